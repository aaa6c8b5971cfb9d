//! Moves records that are cut, and not yet parsed, within a block or to another.

use std::ops::Range;
use std::sync::Arc;

use super::{Block, Span, Text};

/// What must be added to spans that were cut before their place in the file was known.
#[derive(Debug)]
pub(crate) struct Shift {
    pub(crate) spans: Range<usize>,
    pub(crate) bytes: usize,
    pub(crate) lines: u64,
}

impl Block {
    /// Applies any shift. It waits until now so that all threads can do this at once.
    pub(super) fn settle(&mut self) {
        if let Some(shift) = self.shift.take() {
            for span in &mut self.spans[shift.spans] {
                span.move_by(|offset| offset + shift.bytes);
                span.line += shift.lines;
            }
        }
    }

    /// Overwrites `rest` with the records from `index` on, and with any failure after them.
    pub(crate) fn split_off(&mut self, index: usize, rest: &mut Block) {
        self.start_giving_to(rest);
        rest.position += index as u64;
        for span in self.spans.drain(index..) {
            rest.push_copy(&self.text, span);
        }
        rest.failure = self.failure.take();
    }

    /// Overwrites `seconds` with every other record. Takes and gives whose turn it is.
    pub(crate) fn deal(&mut self, seconds: &mut Block, mut is_second_next: bool) -> bool {
        self.start_giving_to(seconds);
        self.spans.retain(|span| {
            if is_second_next {
                seconds.push_copy(&self.text, span.clone());
            }
            is_second_next = !is_second_next;
            is_second_next
        });
        if is_second_next {
            seconds.failure = self.failure.take();
        }
        is_second_next
    }

    fn start_giving_to(&mut self, other: &mut Block) {
        self.settle();
        other.clear();
        other.position = self.position;
        other.origin = Arc::clone(&self.origin);
    }

    fn push_copy(&mut self, text: &Text, mut span: Span) {
        let from = span.bytes.start;
        let to = self.text.append(&text[span.bytes.clone()]).start;
        // A part that the cutter has not found yet is an empty range before the record.
        span.move_by(|offset| offset.saturating_sub(from) + to);
        self.spans.push(span);
    }
}

impl Span {
    #[inline(always)]
    fn move_by(&mut self, moved: impl Fn(usize) -> usize) {
        let apply = |range: &mut Range<usize>| *range = moved(range.start)..moved(range.end);
        apply(&mut self.bytes);
        apply(&mut self.title);
        apply(&mut self.id);
        apply(&mut self.sequence);
        if let Some(qualities) = &mut self.qualities {
            apply(qualities);
        }
    }
}
