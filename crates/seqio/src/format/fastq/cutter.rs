use memchr::memchr;
use strandkit_dna::simd::Level;

use super::fast_path;
use crate::block::Span;
use crate::format::{Cursor, Cutter, title};
use crate::{Block, Error, Problem};

/// Walks the lines from the start of the block.
///
/// A quality line may start with `@` or `+`, and any record may be wrapped, so looking back from
/// the end of a block could only guess. Counting bases and qualities is exact.
#[derive(Debug)]
pub(super) struct FastqCutter {
    ignores_separator: bool,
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
    fn cut(&mut self, block: &mut Block, cursor: &mut Cursor) -> Result<(), Error> {
        if cursor.scanned == 0 {
            self.open = None;
        }
        loop {
            if cursor.scanned == cursor.cut {
                fast_path::cut(Level::new(), block, cursor, self.ignores_separator);
            }
            if !self.cut_by_lines(block, cursor)? {
                return Ok(());
            }
        }
    }
}

impl FastqCutter {
    pub(super) fn new(ignores_separator: bool) -> Self {
        Self {
            ignores_separator,
            open: None,
        }
    }

    /// Takes one record of any layout, or a blank line. `false` if the text ends first.
    pub(super) fn cut_by_lines(
        &mut self,
        block: &mut Block,
        cursor: &mut Cursor,
    ) -> Result<bool, Error> {
        while let Some(offset) = memchr(b'\n', &block.text[cursor.scanned..]) {
            let end = cursor.scanned + offset;
            self.take_line(block, cursor, end)?;
            if self.open.is_none() {
                cursor.scanned = cursor.cut;
                return Ok(true);
            }
            cursor.scanned = end + 1;
        }
        cursor.scanned = block.text.len();
        self.check_rest(block, cursor).map(|()| false)
    }

    /// Takes the line that ends at `end`, unless it turns out to belong to the next record.
    fn take_line(
        &mut self,
        block: &mut Block,
        cursor: &mut Cursor,
        end: usize,
    ) -> Result<(), Error> {
        let Some(open) = &mut self.open else {
            self.open = Open::start(block, cursor, end)?;
            return Ok(());
        };
        let content = block.text[open.span.bytes.end..end].trim_ascii_end();
        let may_be_title = content.starts_with(b"@");
        match &mut open.span.qualities {
            None if content.starts_with(b"+") => open.span.qualities = Some(end + 1..end + 1),
            None if may_be_title => return Err(open.error(block, 1, Problem::NoSeparator)),
            None => (open.span.sequence.end, open.bases) = (end, open.bases + content.len()),
            Some(_) if open.bases == 0 && may_be_title => {
                self.close(block, cursor);
                return Ok(());
            }
            Some(_) if open.qualities + content.len() > open.bases => {
                return Err(open.miscount(block, content));
            }
            Some(qualities) => {
                (qualities.end, open.qualities) = (end, open.qualities + content.len());
                if open.qualities == open.bases {
                    open.extend_to(end);
                    self.close(block, cursor);
                    return Ok(());
                }
            }
        }
        open.extend_to(end);
        Ok(())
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
