use std::sync::LazyLock;

use super::{LazyAnnotations, Record, as_id};
use crate::block::{Origin, Span, Text};
use crate::format::{SYMBOLS, check_qualities, split_title};
use crate::{Error, Problem};

static MEMORY: LazyLock<Origin> = LazyLock::new(Origin::default);

/// A record that owns its bytes: one made from parts, or kept after the reader has moved on.
///
/// ```
/// use strandkit_seqio::RecordBuf;
///
/// let mut primer = RecordBuf::new("12S forward", b"TTAGATACC", None)?;
/// primer.as_record().reverse_complement()?;
/// assert_eq!((primer.id(), primer.sequence()), ("12S", &b"GGTATCTAA"[..]));
/// # Ok::<_, strandkit_seqio::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct RecordBuf {
    text: Text,
    span: Span,
    annotations: LazyAnnotations,
}

impl RecordBuf {
    /// A record from its title (the id, then any annotations), sequence and qualities.
    ///
    /// # Errors
    ///
    /// If a reader would refuse the same record in a file.
    pub fn new(title: &str, sequence: &[u8], qualities: Option<&[u8]>) -> Result<Self, Error> {
        let title = title.as_bytes();
        match check(title, sequence, qualities) {
            Ok(()) => Ok(Self::from_parts(
                title,
                &title[split_title(title)],
                sequence,
                qualities,
            )),
            Err(problem) => Err(MEMORY.error(0, title, problem)),
        }
    }

    /// The record as readers give it, to read its annotations, change it, test it or write it.
    pub fn as_record(&mut self) -> Record<'_> {
        Record::new(
            &mut self.text,
            &mut self.span,
            &MEMORY,
            &mut self.annotations,
        )
    }

    /// The first word of the title.
    pub fn id(&self) -> &str {
        as_id(&self.text[self.span.id.clone()])
    }

    /// The symbols.
    pub fn sequence(&self) -> &[u8] {
        &self.text[self.span.sequence.clone()]
    }

    /// One character for each symbol: its Phred score plus 33.
    pub fn qualities(&self) -> Option<&[u8]> {
        self.span.qualities.clone().map(|range| &self.text[range])
    }

    fn from_parts(title: &[u8], id: &[u8], sequence: &[u8], qualities: Option<&[u8]>) -> Self {
        let mut text = Text::default();
        let span = Span {
            title: text.append(title),
            id: text.append(id),
            sequence: text.append(sequence),
            qualities: qualities.map(|qualities| text.append(qualities)),
            ..Span::default()
        };
        RecordBuf {
            text,
            span,
            annotations: LazyAnnotations::default(),
        }
    }
}

impl Record<'_> {
    /// A copy that outlives the block.
    ///
    /// # Errors
    ///
    /// If the annotations cannot be read.
    pub fn to_buf(&self) -> Result<RecordBuf, Error> {
        self.annotations()?;
        let title = &self.text[self.span.title.clone()];
        let parts =
            RecordBuf::from_parts(title, self.id_bytes(), self.sequence(), self.qualities());
        Ok(RecordBuf {
            annotations: self.annotations.clone(),
            ..parts
        })
    }
}

fn check(title: &[u8], sequence: &[u8], qualities: Option<&[u8]>) -> Result<(), Problem> {
    if memchr::memchr2(b'\n', b'\r', title).is_some() {
        return Err(Problem::LineBreakInTitle);
    }
    if let Some(position) = SYMBOLS.first_outside(sequence) {
        return Err(Problem::Symbol(sequence[position]));
    }
    qualities.map_or(Ok(()), |qualities| {
        check_qualities(qualities, sequence.len())
    })
}
