//! FASTA: a title after `>`, then any number of sequence lines.

mod body;
mod cutter;
mod fast_path;

use std::ops::Range;

pub(super) use body::{Body, is_comment};

use strandkit_dna::simd::Level;

use super::{Cursor, Cutter, Parser, SYMBOLS, Syntax, count_lines, title};
use crate::block::{Layout, Span};
use crate::{Block, Error, Problem};

pub(super) fn syntax() -> Syntax {
    let cutter = Box::new(cutter::FastaCutter::default());
    Syntax {
        cutter,
        parser: Box::new(FastaParser),
        has_qualities: false,
        line: 1,
    }
}

/// The record from the cursor to `end`, as cut. Its sequence is empty until it is joined.
#[inline]
fn span(cursor: &Cursor, title_end: usize, end: usize) -> Span {
    Span {
        bytes: cursor.cut..end,
        line: cursor.line,
        title: cursor.cut + 1..title_end,
        sequence: title_end + 1..title_end + 1,
        ..Span::default()
    }
}

#[derive(Debug)]
struct FastaParser;

impl Parser for FastaParser {
    fn parse_fast(&self, block: &mut Block, first: usize) -> usize {
        if block.origin.options.keeps_layout() {
            return first;
        }
        first + fast_path::parse(Level::new(), &mut block.text, &mut block.spans[first..])
    }

    fn guess_start(&self, text: &[u8]) -> Option<(usize, Box<dyn Cutter>)> {
        let mut marks = memchr::memchr_iter(b'>', text);
        let start = marks.find(|&mark| text[..mark].ends_with(b"\n"))?;
        Some((start, Box::new(cutter::FastaCutter::default())))
    }

    fn parse(&self, block: &mut Block, index: usize) -> Result<(), Error> {
        let Block {
            text,
            spans,
            origin,
            ..
        } = block;
        let span = &mut spans[index];
        title::find_id(text, span, origin)?;
        let is_joined_by_cutter = span.sequence.end == span.bytes.end;
        if is_joined_by_cutter && !span.sequence.is_empty() {
            return Ok(());
        }
        let lines = span.sequence.start..span.bytes.end;
        if origin.options.keeps_layout() {
            // Regular lines are cheaper to write again than to copy, above all for a chromosome.
            span.layout = regular_width(text, lines.clone()).map_or_else(
                || {
                    span.bytes = text.append_within(span.bytes.clone());
                    Layout::Intact
                },
                Layout::Wrapped,
            );
        }
        let mut body = Body::new(lines.start, span.line + 1);
        body.join(text, lines).map_err(|symbol| {
            origin.error(body.line, &text[span.id.clone()], Problem::Symbol(symbol))
        })?;
        span.sequence.end = body.end;
        body.finish(&text[span.sequence.clone()])
            .map_err(|problem| origin.error(span.line, &text[span.id.clone()], problem))
    }
}

/// The width of the lines, if they hold only symbols and only the last is shorter.
fn regular_width(text: &[u8], lines: Range<usize>) -> Option<u32> {
    let lines = &text[lines];
    let width = memchr::memchr(b'\n', lines)?;
    let is_whole_line =
        |line: &[u8]| line.len() > 1 && SYMBOLS.first_outside(line) == Some(line.len() - 1);
    let line_count = lines.len().div_ceil(width + 1) as u64;
    let is_regular = count_lines(lines) == line_count && lines.chunks(width + 1).all(is_whole_line);
    u32::try_from(width).ok().filter(|_| is_regular)
}
