mod buf;
mod lazy;
mod reverse_complement;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

pub use buf::RecordBuf;
pub(crate) use lazy::{Held, LazyAnnotations};

use crate::block::{Layout, Origin, Span};
use crate::format::split_title;
use crate::{Annotations, Error, Place, Problem};

/// One sequence with its id, annotations and qualities, borrowed from the block that was read.
///
/// ```
/// # use strandkit_seqio::ReadOptions;
/// let mut reader = ReadOptions::new().read("example", &b"@r1 count=3;\nAACgt\n+\nABCDE\n"[..])?;
/// let mut record = reader.next_record()?.unwrap();
/// assert_eq!((record.id(), record.sequence()), ("r1", &b"AACgt"[..]));
/// assert!(record.annotations()?.get("count").is_some());
///
/// record.reverse_complement()?;
/// assert_eq!((record.sequence(), record.qualities()), (&b"acGTT"[..], Some(&b"EDCBA"[..])));
/// # Ok::<_, strandkit_seqio::Error>(())
/// ```
pub struct Record<'a> {
    pub(crate) text: &'a mut [u8],
    pub(crate) span: &'a mut Span,
    pub(crate) origin: &'a Arc<Origin>,
    annotations: Held<'a>,
}

impl<'a> Record<'a> {
    #[inline]
    pub(crate) fn new(
        text: &'a mut [u8],
        span: &'a mut Span,
        origin: &'a Arc<Origin>,
        annotations: Held<'a>,
    ) -> Self {
        Record {
            text,
            span,
            origin,
            annotations,
        }
    }

    /// The first word of the title.
    #[inline]
    pub fn id(&self) -> &str {
        as_id(self.id_bytes())
    }

    /// The same as [`id`](Self::id), a little faster where bytes will do.
    #[inline]
    pub fn id_bytes(&self) -> &[u8] {
        &self.text[self.span.id.clone()]
    }

    /// The title line as read, without its `>` or `@`. Formats that have none give the id.
    #[inline]
    pub fn title(&self) -> &[u8] {
        if self.span.title.is_empty() {
            self.id_bytes()
        } else {
            &self.text[self.span.title.clone()]
        }
    }

    /// The symbols, in the letter case in which they were read.
    #[inline]
    pub fn sequence(&self) -> &[u8] {
        &self.text[self.span.sequence.clone()]
    }

    /// One character for each symbol: its Phred score plus 33.
    #[inline]
    pub fn qualities(&self) -> Option<&[u8]> {
        self.span.qualities.clone().map(|range| &self.text[range])
    }

    /// The number of symbols.
    #[inline]
    pub fn len(&self) -> usize {
        self.span.sequence.len()
    }

    /// Whether the sequence is empty.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.span.sequence.is_empty()
    }

    /// The annotations. The title is parsed on the first call, and not at all without one.
    #[inline]
    pub fn annotations(&self) -> Result<&Annotations, Error> {
        self.annotations
            .get_or_read(|annotations| {
                annotations.read(
                    after_id(self.text, self.span),
                    self.origin.options.title_syntax,
                )
            })
            .map_err(|cause| Problem::Annotations(cause).at(self.place()))
    }

    /// The annotations, to change what is written.
    #[inline]
    pub fn annotations_mut(&mut self) -> Result<&mut Annotations, Error> {
        self.annotations()?;
        self.span.may_be_edited = true;
        Ok(self.annotations.get_mut())
    }

    /// Cuts the sequence and the qualities down to a range, without copying. The title stays.
    ///
    /// # Panics
    ///
    /// If the range is not within the sequence.
    pub fn keep_subsequence(&mut self, range: Range<usize>) {
        assert!(range.start <= range.end && range.end <= self.len());
        let part = |whole: &Range<usize>| whole.start + range.start..whole.start + range.end;
        let (sequence, qualities) = (&self.span.sequence, &self.span.qualities);
        let (mut sequence, mut qualities) = (part(sequence), qualities.as_ref().map(part));
        if self.span.is_owned {
            // A `RecordBuf` keeps its parts side by side.
            let mut end = self.span.sequence.start;
            for part in [&mut sequence].into_iter().chain(&mut qualities) {
                self.text.copy_within(part.clone(), end);
                (*part, end) = (end..end + range.len(), end + range.len());
            }
        }
        (self.span.sequence, self.span.qualities) = (sequence, qualities);
        self.span.layout = Layout::Lost;
    }

    /// Whether this is the first record of its file.
    #[inline]
    pub fn is_first(&self) -> bool {
        self.span.is_first
    }

    /// Reverse-complements the sequence, and with it the qualities and `pairing_mismatches`.
    ///
    /// # Errors
    ///
    /// If a symbol is not a nucleotide code. The record is then unchanged.
    #[inline]
    pub fn reverse_complement(&mut self) -> Result<(), Error> {
        let is_annotated = self.some_annotations()?.is_some();
        reverse_complement::apply(
            &mut self.text[self.span.sequence.clone()],
            self.origin.options.threads,
        )
        .map_err(|cause| Problem::NotNucleotide(cause).at(self.place()))?;
        if let Some(qualities) = self.span.qualities.clone() {
            strandkit_dna::reverse(&mut self.text[qualities]);
        }
        if is_annotated {
            self.annotations
                .get_mut()
                .turn_round(self.span.sequence.len());
        }
        self.span.layout = Layout::Lost;
        Ok(())
    }

    /// The file, line and id, for a message about this record.
    pub fn place(&self) -> Place {
        Place::new(&self.origin.name, self.span.line, self.id_bytes())
    }

    /// The annotations, or `None` if there are none, which a bare id shows without any parsing.
    #[inline(always)]
    pub fn some_annotations(&self) -> Result<Option<&Annotations>, Error> {
        if self.span.is_bare && !self.annotations.is_read() {
            return Ok(None);
        }
        self.annotations()
            .map(|annotations| Some(annotations).filter(|all| !all.is_empty()))
    }

    /// Whether the title, as read, still says what the annotations do.
    #[inline]
    pub(crate) fn is_title_current(&self) -> bool {
        let is_unchanged = || {
            let (title, mut as_read) = (after_id(self.text, self.span), Annotations::default());
            as_read
                .read(title, self.origin.options.title_syntax)
                .is_ok()
                && self.annotations().is_ok_and(|now| *now == as_read)
        };
        !self.span.has_built_annotations && (!self.span.may_be_edited || is_unchanged())
    }

    /// Fills annotations that are held as read, unless a parser has built them.
    pub(crate) fn read_title_again(&mut self) -> Result<(), Error> {
        if self.span.has_built_annotations {
            return Ok(());
        }
        let title = after_id(self.text, self.span);
        self.annotations
            .get_mut()
            .read(title, self.origin.options.title_syntax)
            .map_err(|cause| Problem::Annotations(cause).at(self.place()))
    }
}

#[inline]
fn after_id<'a>(text: &'a [u8], Span { title, id, .. }: &Span) -> &'a [u8] {
    let whole = &text[title.clone()];
    let is_id_in_place = title.start <= id.start && id.end <= title.end;
    let id_end = if is_id_in_place {
        id.end - title.start
    } else {
        split_title(whole).end
    };
    whole[id_end..].trim_ascii()
}

#[inline]
fn as_id(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).expect("parsers store ids as UTF-8")
}

impl fmt::Debug for Record<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Record")
            .field("id", &self.id())
            .field("len", &self.len())
            .finish_non_exhaustive()
    }
}
