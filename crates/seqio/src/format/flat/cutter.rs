use memchr::{memchr, memmem};

use super::Dialect;
use crate::block::Span;
use crate::format::{Cursor, Cutter, count_lines};
use crate::{Block, Error, Problem};

const TERMINATOR: &[u8] = b"\n//";

/// Bounds on what stands between entries, so that a file of another kind is refused at once.
const LONGEST_OTHER_LINE: usize = 4096;
const RELEASE_HEADER_LINES: usize = 20;

/// Cuts after each `//` that starts a line. A span stops short of it.
pub(super) struct FlatCutter {
    dialect: &'static Dialect,
    terminator: memmem::Finder<'static>,
    /// How many more lines may belong to the header of a release file.
    header_lines: usize,
}

impl Cutter for FlatCutter {
    fn cut(&mut self, block: &mut Block, cursor: &mut Cursor) -> Result<(), Error> {
        while self.reach_entry(block, cursor)? {
            let text = &block.text[..];
            let from = cursor
                .scanned
                .saturating_sub(TERMINATOR.len())
                .max(cursor.cut);
            let Some(offset) = self.terminator.find(&text[from..]) else {
                cursor.scanned = text.len();
                if cursor.at_end {
                    let id = self.dialect.id(&text[cursor.cut..]);
                    return Err(block.origin.error(cursor.line, id, Problem::Truncated));
                }
                break;
            };
            let bytes = cursor.cut..from + offset + 1;
            let lines = count_lines(&text[bytes.clone()]);
            block.spans.push(Span {
                bytes,
                line: cursor.line,
                ..Span::default()
            });
            (cursor.cut, cursor.line) = (from + offset + TERMINATOR.len(), cursor.line + lines);
        }
        Ok(())
    }
}

impl FlatCutter {
    pub(super) fn new(dialect: &'static Dialect) -> Self {
        FlatCutter {
            dialect,
            terminator: memmem::Finder::new(TERMINATOR),
            header_lines: 0,
        }
    }

    /// Passes blank lines and release headers. `false` if the text ends before an entry starts.
    fn reach_entry(&mut self, block: &Block, cursor: &mut Cursor) -> Result<bool, Error> {
        let refuse = |line, problem| Err(block.origin.error(line, b"", problem));
        loop {
            let rest = &block.text[cursor.cut..];
            let indent = rest.iter().take(LONGEST_OTHER_LINE);
            let indent = indent.take_while(|&&byte| byte == b' ').count();
            if self.dialect.opens_entry(&rest[indent..]) {
                (cursor.cut, self.header_lines) = (cursor.cut + indent, 0);
                return Ok(true);
            }
            let line = match memchr(b'\n', &rest[..rest.len().min(LONGEST_OTHER_LINE)]) {
                Some(length) => &rest[..length],
                None if rest.len() >= LONGEST_OTHER_LINE => break,
                None if cursor.at_end && self.header_lines > 0 => {
                    return refuse(cursor.line - 1, Problem::Truncated);
                }
                None => return Ok(false),
            };
            if self.dialect.is_banner(line) {
                self.header_lines = RELEASE_HEADER_LINES;
            } else if !line.trim_ascii().is_empty() {
                if self.header_lines <= 1 || line.starts_with(b"//") {
                    break;
                }
                self.header_lines -= 1;
            }
            (cursor.cut, cursor.line) = (cursor.cut + line.len() + 1, cursor.line + 1);
        }
        refuse(cursor.line, Problem::NoEntry(self.dialect.entry.trim_end()))
    }
}
