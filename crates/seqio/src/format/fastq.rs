//! FASTQ: a title after `@`, the sequence, a `+` line, and a quality for each base.

mod cutter;
mod fast_path;
mod separator;

use std::ops::Range;

use memchr::memchr;
use strandkit_dna::ByteSet;
use strandkit_intake::Input;

use super::{Cutter, Parser, SYMBOLS, Syntax, title};
use crate::block::Layout;
use crate::{Block, Error, Problem, ReadOptions, Warning};

pub(super) fn syntax(input: &mut Input, options: &ReadOptions) -> Result<Syntax, Error> {
    let renamed = separator::first_differs(input)?;
    let ignores_separator = renamed.is_some();
    if let Some(place) = renamed {
        options.warn(&Warning::SeparatorIgnored(place));
    }
    Ok(Syntax {
        cutter: Box::new(cutter::FastqCutter::new(ignores_separator)),
        parser: Box::new(FastqParser { ignores_separator }),
        has_qualities: true,
        line: 1,
    })
}

#[derive(Debug)]
struct FastqParser {
    /// The text after a `+` need not be the title's.
    ignores_separator: bool,
}

impl Parser for FastqParser {
    fn parse_fast(&self, block: &mut Block, first: usize) -> usize {
        first
            + block.spans[first..]
                .iter()
                .take_while(|span| span.is_parsed)
                .count()
    }

    /// A line of qualities may start with `@` too, but a title follows it and not a sequence.
    fn guess_start(&self, text: &[u8]) -> Option<(usize, Box<dyn Cutter>)> {
        let mut starts = memchr::memchr_iter(b'\n', text).map(|end| end + 1);
        let mut start = starts.next()?;
        let is_sequence = |line: usize| text.get(line).is_some_and(u8::is_ascii_alphabetic);
        loop {
            let next = starts.next()?;
            if text[start] == b'@' && is_sequence(next) {
                let cutter = cutter::FastqCutter::new(self.ignores_separator);
                return Some((start, Box::new(cutter)));
            }
            start = next;
        }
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
        let mut qualities = span.qualities.clone().unwrap_or_default();
        let separator = text[span.sequence.end..qualities.start].trim_ascii();
        let is_separator_right =
            self.ignores_separator || separator::fits(&separator[1..], &text[span.title.clone()]);
        span.layout = Layout::Intact;
        if is_separator_right
            && SYMBOLS
                .first_outside(&text[span.sequence.clone()])
                .is_none()
            && ByteSet::GRAPHIC
                .first_outside(&text[qualities.clone()])
                .is_none()
        {
            return Ok(());
        }

        // Wrapped, padded or wrong.
        if origin.options.keeps_layout() {
            span.bytes = text.append_within(span.bytes.clone());
        } else {
            span.layout = Layout::Lost;
        }
        let mut line = span.line + 1;
        let joined = join(text, &mut span.sequence, &mut line, &SYMBOLS)
            .map_err(Problem::Symbol)
            .and_then(|()| {
                is_separator_right
                    .then_some(())
                    .ok_or(Problem::SeparatorDiffers)
            })
            .and_then(|()| {
                line += 1;
                join(text, &mut qualities, &mut line, &ByteSet::GRAPHIC).map_err(Problem::Quality)
            });
        span.qualities = Some(qualities);
        joined.map_err(|problem| origin.error(line, &text[span.id.clone()], problem))
    }
}

/// Joins `lines` in place without their trailing space, and counts them in `line`.
/// Fails with the first byte that is not `allowed`.
fn join(
    text: &mut [u8],
    lines: &mut Range<usize>,
    line: &mut u64,
    allowed: &ByteSet,
) -> Result<(), u8> {
    let (mut start, mut joined) = (lines.start, lines.start);
    while start <= lines.end {
        let rest = &text[start..lines.end];
        let whole = &rest[..memchr(b'\n', rest).unwrap_or(rest.len())];
        let (content, next) = (whole.trim_ascii_end(), start + whole.len() + 1);
        if let Some(position) = allowed.first_outside(content) {
            return Err(content[position]);
        }
        let length = content.len();
        text.copy_within(start..start + length, joined);
        (start, joined, *line) = (next, joined + length, *line + 1);
    }
    lines.end = joined;
    Ok(())
}
