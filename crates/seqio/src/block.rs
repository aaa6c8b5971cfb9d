//! A run of whole records, and the bytes that they borrow.

mod moving;
mod origin;
mod span;
mod text;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use moving::Shift;
pub(crate) use origin::Origin;
pub(crate) use span::{Layout, Span};
pub(crate) use text::{Room, Slot, Text};

use crate::reader::Preparation;
use crate::record::{Held, LazyAnnotations};
use crate::{Annotations, Batch, Error, Record};

/// Consecutive records of one file: the batch that a worker of [`Reader::run`](crate::Reader::run) gets.
#[derive(Debug, Default)]
pub struct Block {
    pub(crate) text: Text,
    pub(crate) spans: Vec<Span>,
    /// One for each span, in formats that have no title to read them from. Recycled.
    pub(crate) built: Vec<Annotations>,
    pub(crate) origin: Arc<Origin>,
    /// What is wrong with the input right after the last span.
    pub(crate) failure: Option<Error>,
    /// The number of records that the reader has before this block.
    pub(crate) position: u64,
    pub(crate) shift: Option<Shift>,
    annotations: LazyAnnotations,
    /// All annotations are in `built`, because the reader's options have had them prepared.
    is_prepared: bool,
    /// The records that a worker is shown at once.
    window: Range<usize>,
    next: usize,
}

impl Block {
    /// The next record, or `None` when all have been taken.
    #[inline(always)]
    pub fn next_record(&mut self) -> Option<Record<'_>> {
        if self.next >= self.window.end {
            return None;
        }
        self.next += 1;
        Some(self.record(self.next - 1))
    }

    /// Goes back to the first record, for a second pass. A record's sequence stays as the first
    /// pass left it, but changes to its annotations may not.
    pub fn rewind(&mut self) {
        self.next = self.window.start;
    }

    /// The sequences of the records not yet taken, for work that spans many reads at once.
    #[inline]
    pub fn sequences(&self) -> impl ExactSizeIterator<Item = &[u8]> + Clone {
        self.left().map(|span| &self.text[span.sequence.clone()])
    }

    /// The qualities that go with the [`sequences`](Self::sequences).
    #[inline]
    pub fn qualities(&self) -> impl ExactSizeIterator<Item = Option<&[u8]>> + Clone {
        self.left()
            .map(|span| span.qualities.clone().map(|range| &self.text[range]))
    }

    /// The number of records not yet taken.
    #[inline]
    pub fn len(&self) -> usize {
        self.window.end - self.next
    }

    /// Whether every record has been taken.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = &[u8]> {
        self.left().map(|span| &self.text[span.id.clone()])
    }

    #[inline]
    fn left(&self) -> std::slice::Iter<'_, Span> {
        self.spans[self.next..self.window.end].iter()
    }

    #[inline(always)]
    fn record(&mut self, index: usize) -> Record<'_> {
        let span = &mut self.spans[index];
        let annotations = if span.has_built_annotations || self.is_prepared {
            Held::Read(&mut self.built[index])
        } else {
            self.annotations.reset();
            Held::Lazy(&mut self.annotations)
        };
        Record::new(&mut self.text, span, &self.origin, annotations)
    }

    /// The number of records that the reader has before the next one.
    pub(crate) fn next_position(&self) -> u64 {
        self.position + self.next as u64
    }

    /// Shows up to `most` of the records after those last shown, and says how many.
    pub(crate) fn open_window(&mut self, most: usize) -> usize {
        self.next = self.window.end;
        self.window = self.next..self.next + most.min(self.spans.len() - self.next);
        self.len()
    }

    /// Shows only the first `count` of the records not yet taken.
    pub(crate) fn shorten_window(&mut self, count: usize) {
        self.window = self.next..self.next + count;
    }

    pub(crate) fn clear(&mut self) {
        self.text.clear();
        self.spans.clear();
        (self.failure, self.shift, self.is_prepared) = (None, None, false);
        (self.window, self.next) = (0..0, 0);
    }

    /// Turns the spans as cut into records. A bad one ends the block and becomes its `failure`.
    pub(crate) fn parse(&mut self) {
        self.settle();
        let origin = Arc::clone(&self.origin);
        let Some(parser) = &origin.parser else { return };
        let mut index = parser.parse_fast(self, 0);
        while index < self.spans.len() {
            if let Err(error) = parser.parse(self, index) {
                self.fail_at(index, error);
                break;
            }
            index = parser.parse_fast(self, index + 1);
        }
        if let Err((index, error)) = origin.options.recode(&mut self.text, &self.spans, &origin) {
            self.fail_at(index, error);
        }
        if let Some(prepare) = origin.options.preparation() {
            self.prepare(prepare);
        }
    }

    fn prepare(&mut self, prepare: &Preparation) {
        let count = self.spans.len().max(self.built.len());
        self.built.resize_with(count, Annotations::default);
        self.is_prepared = true;
        for index in 0..self.spans.len() {
            if let Err(error) = self.record(index).read_title_again() {
                self.fail_at(index, error);
                break;
            }
        }
        let position = self.position;
        if self.open_window(usize::MAX) > 0
            && let Err(error) = prepare(&mut Batch::new(self, None, position))
        {
            self.fail_at(self.next.saturating_sub(1), error);
        }
        (self.window, self.next) = (0..0, 0);
        for span in &mut self.spans {
            span.may_be_edited = false;
        }
    }

    fn fail_at(&mut self, index: usize, error: Error) {
        self.spans.truncate(index);
        self.failure = Some(error);
    }

    /// What a parser works on when it builds a record's annotations, which start empty.
    pub(crate) fn parts_to_build(
        &mut self,
        index: usize,
    ) -> (&mut Text, &mut Span, &mut Annotations, &Origin) {
        if self.built.len() <= index {
            self.built.resize_with(index + 1, Annotations::default);
        }
        let (span, annotations) = (&mut self.spans[index], &mut self.built[index]);
        span.has_built_annotations = true;
        annotations.clear();
        (&mut self.text, span, annotations, &self.origin)
    }

    pub(crate) fn take_failure(&mut self) -> Result<(), Error> {
        self.failure.take().map_or(Ok(()), Err)
    }
}
