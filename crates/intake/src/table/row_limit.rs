//! Refuses a row that is too long, without holding it.

use std::io::{self, BufRead};

use super::row_end::RowEnd;
use crate::input::Rereadable;
use crate::{Input, Table};

/// From this length on, it is cheaper to read a row twice than to hold it in vain.
const LONG_ROW: usize = 16 << 20;

/// Tells early whether a row is longer than [`Table::MAX_ROW_LEN`].
///
/// In a file, a second reader runs ahead to the end of a long row and keeps none of it. A pipe can
/// be read only once, so there the row is refused when that much of it has been read.
#[derive(Debug)]
pub struct RowLimit {
    delimiter: Option<u8>,
    file: Option<Rereadable>,
    scout: Option<Input>,
    /// The line at whose start the second reader stands.
    scout_line: u64,
}

impl RowLimit {
    /// The limit on the rows of `input`. With a `delimiter`, a quoted cell may hold line breaks.
    pub fn new(input: &Input, delimiter: Option<u8>) -> Self {
        Self {
            delimiter,
            file: input.rereadable(),
            scout: None,
            scout_line: 1,
        }
    }

    /// Whether the row that starts on `line`, of which `len` bytes are read, is too long.
    #[inline]
    pub fn is_passed(&mut self, line: u64, len: usize) -> bool {
        // Any failure of the second reader is met by the first too, which reports it.
        len > Table::MAX_ROW_LEN
            || len > LONG_ROW && line >= self.scout_line && self.scout(line).unwrap_or(false)
    }

    #[cold]
    fn scout(&mut self, line: u64) -> io::Result<bool> {
        if let Some(file) = self.file.take() {
            self.scout = Some(file.open()?);
        }
        let Some(mut input) = self.scout.take() else {
            return Ok(false);
        };
        while self.scout_line < line || input.fill_buf()?.starts_with(b"\n") {
            input.skip_until(b'\n')?;
            self.scout_line += 1;
        }
        let (mut row_end, mut len) = (RowEnd::new(self.delimiter), 0);
        loop {
            let text = input.fill_buf()?;
            let end = row_end.find_in(text);
            let row = &text[..end.unwrap_or(text.len())];
            self.scout_line += memchr::memchr_iter(b'\n', row).count() as u64;
            let count = row.len();
            input.consume(count);
            len += count;
            if len > Table::MAX_ROW_LEN || count == 0 {
                return Ok(count > 0);
            } else if end.is_some() {
                self.scout = Some(input);
                return Ok(false);
            }
        }
    }
}
