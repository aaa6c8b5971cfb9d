//! A run of whole records, and the bytes that they borrow.

mod origin;
mod span;
mod text;

use std::sync::Arc;

pub(crate) use origin::Origin;
pub(crate) use span::{Layout, Span};
pub(crate) use text::Text;

use crate::record::LazyAnnotations;
use crate::{Annotations, Error, Record};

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
    annotations: LazyAnnotations,
    next: usize,
}

impl Block {
    /// The next record, or `None` when all have been taken.
    #[inline(always)]
    pub fn next_record(&mut self) -> Option<Record<'_>> {
        let span = self.spans.get_mut(self.next)?;
        self.annotations.reset(
            self.built
                .get_mut(self.next)
                .filter(|_| span.has_built_annotations),
        );
        self.next += 1;
        Some(Record::new(
            &mut self.text,
            span,
            &self.origin,
            &mut self.annotations,
        ))
    }

    /// The sequences of the records not yet taken, for work that spans many reads at once.
    pub fn sequences(&self) -> impl ExactSizeIterator<Item = &[u8]> + Clone {
        self.spans[self.next..]
            .iter()
            .map(|span| &self.text[span.sequence.clone()])
    }

    /// The number of records not yet taken.
    pub fn len(&self) -> usize {
        self.spans.len() - self.next
    }

    /// Whether every record has been taken.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn clear(&mut self) {
        self.text.clear();
        self.spans.clear();
        self.failure = None;
        self.next = 0;
    }

    /// Turns the spans as cut into records. A bad one ends the block and becomes its `failure`.
    pub(crate) fn parse(&mut self) {
        let origin = Arc::clone(&self.origin);
        let Some(parser) = &origin.parser else { return };
        let mut index = parser.parse_usual(self, 0);
        while index < self.spans.len() {
            if let Err(error) = parser.parse(self, index) {
                self.spans.truncate(index);
                self.failure = Some(error);
                break;
            }
            index = parser.parse_usual(self, index + 1);
        }
        origin.options.recode(&mut self.text, &self.spans);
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
