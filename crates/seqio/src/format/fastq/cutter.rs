use std::mem;

use strandkit_dna::lines;

use crate::block::Span;
use crate::format::{Cursor, Cutter, title};
use crate::{Block, Error, Problem};

/// Walks the lines from the start of the block.
///
/// A quality line may start with `@` or `+`, and any record may be wrapped, so looking back from
/// the end of a block could only guess. Counting bases and qualities is exact.
#[derive(Debug, Default)]
pub(super) struct FastqCutter {
    line_ends: Vec<usize>,
    /// A record whose end is not found yet.
    open: Option<Open>,
}

#[derive(Debug)]
struct Open {
    span: Span,
    /// The line on which `span.bytes` ends.
    last_line: u64,
    bases: usize,
    qualities: usize,
}

impl Cutter for FastqCutter {
    fn cut(&mut self, block: &mut Block, cursor: &mut Cursor, most: usize) -> Result<(), Error> {
        if cursor.scanned == 0 {
            self.open = None;
        }
        let mut line_ends = mem::take(&mut self.line_ends);
        line_ends.clear();
        lines::find_ends(&block.text, cursor.scanned, &mut line_ends);
        cursor.scanned = block.text.len();

        let mut ends = &line_ends[..];
        while block.spans.len() < most {
            if self.open.is_none()
                && let Some((four, rest)) = ends.split_first_chunk()
                && let Some(span) = four_line_record(&block.text, cursor, four)
            {
                (cursor.cut, cursor.line, ends) = (span.bytes.end, cursor.line + 4, rest);
                block.spans.push(span);
            } else if let Some((&end, rest)) = ends.split_first() {
                if self.take_line(block, cursor, end)? {
                    ends = rest;
                }
            } else {
                self.check_rest(block, cursor)?;
                break;
            }
        }
        self.line_ends = line_ends;
        Ok(())
    }
}

/// The usual record: four lines, with no trailing space.
#[inline]
fn four_line_record(text: &[u8], cursor: &Cursor, ends: &[usize; 4]) -> Option<Span> {
    let [title_end, sequence_end, separator_end, end] = *ends;
    let is_usual = text[cursor.cut] == b'@'
        && text[sequence_end + 1] == b'+'
        && sequence_end - title_end == end - separator_end
        && text[sequence_end - 1] > b' '
        && text[end - 1] > b' ';
    is_usual.then(|| Span {
        bytes: cursor.cut..end + 1,
        line: cursor.line,
        title: cursor.cut + 1..title_end,
        sequence: title_end + 1..sequence_end,
        qualities: Some(separator_end + 1..end),
        ..Span::default()
    })
}

impl FastqCutter {
    /// Takes the line that ends at `end`, unless it turns out to belong to the next record.
    fn take_line(
        &mut self,
        block: &mut Block,
        cursor: &mut Cursor,
        end: usize,
    ) -> Result<bool, Error> {
        let Some(open) = &mut self.open else {
            self.open = Open::start(block, cursor, end)?;
            return Ok(true);
        };
        let content = block.text[open.span.bytes.end..end].trim_ascii_end();
        let may_be_title = content.starts_with(b"@");
        match &mut open.span.qualities {
            None if content.starts_with(b"+") => open.span.qualities = Some(end + 1..end + 1),
            None if may_be_title => return Err(open.error(block, 1, Problem::NoSeparator)),
            None => (open.span.sequence.end, open.bases) = (end, open.bases + content.len()),
            Some(_) if open.bases == 0 && may_be_title => {
                self.close(block, cursor);
                return Ok(false);
            }
            Some(_) if open.qualities + content.len() > open.bases => {
                return Err(open.miscount(block, content));
            }
            Some(qualities) => {
                (qualities.end, open.qualities) = (end, open.qualities + content.len());
                if open.qualities == open.bases {
                    open.extend_to(end);
                    self.close(block, cursor);
                    return Ok(true);
                }
            }
        }
        open.extend_to(end);
        Ok(true)
    }

    /// Judges what follows the last whole line.
    fn check_rest(&mut self, block: &mut Block, cursor: &mut Cursor) -> Result<(), Error> {
        let Some(open) = &self.open else {
            return title::check_length(&block.text[cursor.cut..], cursor.line, &block.origin);
        };
        if !cursor.at_end {
            return match &block.text[open.span.bytes.end..] {
                [b'+', title @ ..] if open.span.qualities.is_none() => {
                    title::check_length(title, open.last_line + 1, &block.origin)
                }
                _ => Ok(()),
            };
        }
        let Open {
            bases, qualities, ..
        } = *open;
        match open.span.qualities {
            None => return Err(open.error(block, 0, Problem::Truncated)),
            Some(_) if bases == 0 => self.close(block, cursor),
            Some(_) => {
                return Err(open.error(block, 0, Problem::QualityCount { bases, qualities }));
            }
        }
        Ok(())
    }

    fn close(&mut self, block: &mut Block, cursor: &mut Cursor) {
        if let Some(Open {
            span, last_line, ..
        }) = self.open.take()
        {
            (cursor.cut, cursor.line) = (span.bytes.end, last_line + 1);
            block.spans.push(span);
        }
    }
}

impl Open {
    /// Opens a record at a title, or passes a blank line.
    fn start(block: &Block, cursor: &mut Cursor, end: usize) -> Result<Option<Open>, Error> {
        let line = &block.text[cursor.cut..end];
        if line.trim_ascii_end().is_empty() {
            (cursor.cut, cursor.line) = (end + 1, cursor.line + 1);
            return Ok(None);
        }
        if !line.starts_with(b"@") {
            return Err(block.origin.error(cursor.line, b"", Problem::NoTitle('@')));
        }
        let span = Span {
            bytes: cursor.cut..end + 1,
            line: cursor.line,
            title: cursor.cut + 1..end,
            sequence: end + 1..end + 1,
            ..Span::default()
        };
        Ok(Some(Open {
            span,
            last_line: cursor.line,
            bases: 0,
            qualities: 0,
        }))
    }

    fn extend_to(&mut self, line_end: usize) {
        self.span.bytes.end = line_end + 1;
        self.last_line += 1;
    }

    /// The likeliest cause when the next line holds more qualities than are missing.
    fn miscount(&self, block: &Block, next_line: &[u8]) -> Error {
        let Open {
            bases, qualities, ..
        } = *self;
        if qualities > 0 && next_line.starts_with(b"@") {
            self.error(block, 0, Problem::QualityCount { bases, qualities })
        } else {
            let qualities = qualities + next_line.len();
            self.error(block, 1, Problem::QualityCount { bases, qualities })
        }
    }

    fn error(&self, block: &Block, lines_after: u64, problem: Problem) -> Error {
        let title = &block.text[self.span.title.clone()];
        block
            .origin
            .error(self.last_line + lines_after, title, problem)
    }
}
