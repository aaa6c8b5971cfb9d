use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, LazyLock};

use super::{Held, Record, as_id};
use crate::block::{Origin, Span};
use crate::format::{SYMBOLS, check_qualities, split_title};
use crate::{Annotations, Error, Place, Problem};

static MEMORY: LazyLock<Arc<Origin>> = LazyLock::new(Arc::default);

/// A record that owns its bytes: one made from parts, or kept after the reader has moved on.
///
/// Threads can share one. Every setter reuses its buffers, so a worker that keeps one, and
/// overwrites it for each record that it makes, allocates nothing.
///
/// ```
/// use strandkit_seqio::RecordBuf;
///
/// let mut primer = RecordBuf::new("12S forward", b"TTAGATACC", None)?;
/// primer.as_record().reverse_complement()?;
/// primer.set_id("12S_reversed")?;
/// primer.annotations_mut().set_bool("is_checked", true);
/// assert_eq!((primer.id(), primer.sequence()), ("12S_reversed", &b"GGTATCTAA"[..]));
/// # Ok::<_, strandkit_seqio::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct RecordBuf {
    /// The title, id, sequence and qualities, in this order.
    text: Vec<u8>,
    span: Span,
    annotations: Annotations,
    is_title_unreadable: bool,
    origin: SharedOrigin,
}

/// A record only reads its origin, so a panic cannot leave that half changed.
#[derive(Debug, Clone)]
struct SharedOrigin(Arc<Origin>);

impl UnwindSafe for SharedOrigin {}
impl RefUnwindSafe for SharedOrigin {}

impl Default for RecordBuf {
    /// A record with no id, no annotations and an empty sequence.
    fn default() -> Self {
        RecordBuf {
            text: Vec::new(),
            span: Span {
                is_owned: true,
                ..Span::default()
            },
            annotations: Annotations::default(),
            is_title_unreadable: false,
            origin: SharedOrigin(Arc::clone(&MEMORY)),
        }
    }
}

impl RecordBuf {
    /// A record from its title (the id, then any annotations), sequence and qualities.
    ///
    /// # Errors
    ///
    /// If a reader would refuse the same record in a file. As with a reader, annotations that
    /// cannot be parsed are an error only when [`Record::annotations`] asks for them.
    pub fn new(title: &str, sequence: &[u8], qualities: Option<&[u8]>) -> Result<Self, Error> {
        let mut record = RecordBuf::default();
        match record.set_title(title.as_bytes()) {
            Err(error) if !record.is_title_unreadable => return Err(error),
            _ => {}
        }
        record.set_sequence(sequence, qualities)?;
        Ok(record)
    }

    /// Becomes a copy of `record`, and takes its place in the input for messages.
    ///
    /// # Errors
    ///
    /// If the annotations cannot be read.
    #[inline]
    pub fn copy_from(&mut self, record: &Record) -> Result<(), Error> {
        self.copy_subsequence(record, 0..record.len())
    }

    /// Like [`copy_from`](Self::copy_from), with only a range of the sequence and qualities.
    ///
    /// # Panics
    ///
    /// If the range is not within the sequence.
    pub fn copy_subsequence(&mut self, record: &Record, range: Range<usize>) -> Result<(), Error> {
        match record.some_annotations()? {
            Some(annotations) => self.annotations.copy_from(annotations),
            None => self.annotations.clear(),
        }
        self.copy_parts(record, &record.text[record.span.title.clone()], range);
        Ok(())
    }

    /// Like [`copy_subsequence`](Self::copy_subsequence), under a new title that a
    /// [verbatim](crate::WriteOptions::verbatim) writer will copy. The title is not parsed, so it
    /// may hold anything, such as SAM tags, and the record has no annotations.
    ///
    /// # Errors
    ///
    /// If the title holds a line feed.
    pub fn copy_retitled(
        &mut self,
        record: &Record,
        title: &[u8],
        range: Range<usize>,
    ) -> Result<(), Error> {
        if memchr::memchr(b'\n', title).is_some() {
            return Err(Problem::LineBreakInTitle.at(record.place()));
        }
        self.annotations.clear();
        self.copy_parts(record, title, range);
        self.put_id(strandkit_intake::decode_text(&title[split_title(title)]).as_bytes());
        (self.span.has_built_annotations, self.span.may_be_edited) = (false, false);
        Ok(())
    }

    #[inline]
    fn copy_parts(&mut self, record: &Record, title: &[u8], range: Range<usize>) {
        if !Arc::ptr_eq(&self.origin.0, record.origin) {
            self.origin.0 = Arc::clone(record.origin);
        }
        self.text.clear();
        self.is_title_unreadable = false;
        self.span = Span {
            title: self.append(title),
            id: self.append(record.id_bytes()),
            line: record.span.line,
            is_owned: true,
            is_first: record.span.is_first,
            has_built_annotations: record.span.has_built_annotations,
            may_be_edited: record.span.may_be_edited,
            ..Span::default()
        };
        let qualities = record.qualities().map(|all| &all[range.clone()]);
        self.put_sequence(&record.sequence()[range], qualities);
    }

    /// The record as readers give it, to test it, reverse-complement it or write it.
    #[inline]
    pub fn as_record(&mut self) -> Record<'_> {
        let annotations = match self.is_title_unreadable {
            true => Held::Unreadable(&mut self.annotations),
            false => Held::Read(&mut self.annotations),
        };
        Record::new(&mut self.text, &mut self.span, &self.origin.0, annotations)
    }

    /// The first word of the title.
    #[inline]
    pub fn id(&self) -> &str {
        as_id(&self.text[self.span.id.clone()])
    }

    /// The symbols.
    #[inline]
    pub fn sequence(&self) -> &[u8] {
        &self.text[self.span.sequence.clone()]
    }

    /// One character for each symbol: its Phred score plus 33.
    #[inline]
    pub fn qualities(&self) -> Option<&[u8]> {
        self.span.qualities.clone().map(|range| &self.text[range])
    }

    /// The annotations.
    #[inline]
    pub fn annotations(&self) -> &Annotations {
        &self.annotations
    }

    /// The annotations, to change what is written.
    #[inline]
    pub fn annotations_mut(&mut self) -> &mut Annotations {
        (self.span.may_be_edited, self.is_title_unreadable) = (true, false);
        &mut self.annotations
    }

    /// The file and line that the record was copied from, and its id, for a message.
    pub fn place(&self) -> Place {
        Place::new(&self.origin.0.name, self.span.line, self.id().as_bytes())
    }

    /// Changes the id, in the title too. An id with white space is written as it is given, and
    /// so reads back as its first word.
    ///
    /// # Errors
    ///
    /// If the id holds a line break. Nothing is changed then.
    pub fn set_id(&mut self, id: &str) -> Result<(), Error> {
        self.check_one_line(id.as_bytes())?;
        if !self.span.title.is_empty() {
            let title = &self.text[self.span.title.clone()];
            let held = &self.text[self.span.id.clone()];
            let old = match title.starts_with(held) {
                true => 0..held.len(),
                false => split_title(title),
            };
            self.span.title.end = self.replace(old, id.as_bytes(), self.span.title.end);
        }
        self.put_id(id.as_bytes());
        Ok(())
    }

    /// Changes the whole title, and takes the id and the annotations from it.
    ///
    /// # Errors
    ///
    /// If the title holds a line break, or its annotations cannot be read.
    pub fn set_title(&mut self, title: &[u8]) -> Result<(), Error> {
        self.check_one_line(title)?;
        let (id, origin) = (split_title(title), Arc::clone(&self.origin.0));
        self.span.title.end = self.replace(self.span.title.clone(), title, self.span.title.end);
        self.put_id(strandkit_intake::decode_text(&title[id.clone()]).as_bytes());
        (self.span.has_built_annotations, self.span.may_be_edited) = (false, false);
        let syntax = origin.options.title_syntax;
        let outcome = self.annotations.read(title[id.end..].trim_ascii(), syntax);
        self.is_title_unreadable = outcome.is_err();
        outcome.map_err(|cause| Problem::Annotations(cause).at(self.place()))
    }

    /// Changes the sequence and the qualities.
    ///
    /// # Errors
    ///
    /// If a reader would refuse them in a file. Nothing is changed then.
    pub fn set_sequence(&mut self, sequence: &[u8], qualities: Option<&[u8]>) -> Result<(), Error> {
        let checked = match (SYMBOLS.first_outside(sequence), qualities) {
            (Some(position), _) => Err(Problem::Symbol(sequence[position])),
            (None, Some(qualities)) => check_qualities(qualities, sequence.len()),
            (None, None) => Ok(()),
        };
        checked.map_err(|problem| problem.at(self.place()))?;
        self.put_sequence(sequence, qualities);
        Ok(())
    }

    fn check_one_line(&self, title: &[u8]) -> Result<(), Error> {
        match memchr::memchr2(b'\n', b'\r', title) {
            Some(_) => Err((self.origin.0).error(self.span.line, title, Problem::LineBreakInTitle)),
            None => Ok(()),
        }
    }

    fn put_sequence(&mut self, sequence: &[u8], qualities: Option<&[u8]>) {
        self.text.truncate(self.span.id.end);
        self.span.sequence = self.append(sequence);
        self.span.qualities = qualities.map(|qualities| self.append(qualities));
    }

    /// Replaces the id, and finds the parts after the title, whose length may have changed.
    fn put_id(&mut self, id: &[u8]) {
        let (start, bases) = (self.span.title.end, self.span.sequence.len());
        let old = start..start + self.span.id.len();
        let end = self.replace(old.clone(), id, old.end);
        (self.span.id, self.span.sequence) = (start..end, end..end + bases);
        if let Some(qualities) = &mut self.span.qualities {
            *qualities = end + bases..end + 2 * bases;
        }
    }

    /// Replaces a part of the text, and says where an offset after that part has gone.
    fn replace(&mut self, part: Range<usize>, bytes: &[u8], offset: usize) -> usize {
        let (old_len, new_end) = (self.text.len(), part.start + bytes.len());
        let new_len = old_len - part.len() + bytes.len();
        self.text.resize(old_len.max(new_len), 0);
        self.text.copy_within(part.end..old_len, new_end);
        self.text[part.start..new_end].copy_from_slice(bytes);
        self.text.truncate(new_len);
        offset - part.end + new_end
    }

    fn append(&mut self, bytes: &[u8]) -> Range<usize> {
        self.text.extend_from_slice(bytes);
        self.text.len() - bytes.len()..self.text.len()
    }
}

impl Record<'_> {
    /// A copy that outlives the block.
    ///
    /// # Errors
    ///
    /// If the annotations cannot be read.
    pub fn to_buf(&self) -> Result<RecordBuf, Error> {
        let mut copy = RecordBuf::default();
        copy.copy_from(self)?;
        Ok(copy)
    }
}
