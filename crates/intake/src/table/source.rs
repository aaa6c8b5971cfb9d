//! Feeds the CSV parser, and notices what it lets pass.

use std::io::{self, Read};

use crate::{ErrorKind, Input, RowLimit, Table, check_memory};

/// The input, always with a last line end. Only an open quote can then carry a row past the end.
#[derive(Debug)]
pub(super) struct Source {
    input: Input,
    limit: RowLimit,
    /// The bytes given to the parser.
    given: u64,
    /// The line and the offset at which the current row starts.
    row_start: (u64, u64),
    /// The length of row up to which memory has been checked.
    checked_len: usize,
    at_line_start: bool,
    added_line_end: bool,
    exhausted: bool,
}

impl Source {
    pub(super) fn new(input: Input, delimiter: u8) -> Self {
        Self {
            limit: RowLimit::new(&input, Some(delimiter)),
            input,
            given: 0,
            row_start: (0, 0),
            checked_len: 1,
            at_line_start: true,
            added_line_end: false,
            exhausted: false,
        }
    }

    pub(super) fn start_row(&mut self, line: u64, offset: u64) {
        self.row_start = (line, offset);
    }

    /// Checks the row that the parser is in, and gives how many more bytes it may have.
    fn room_in_row(&mut self) -> Result<usize, ErrorKind> {
        let (line, start) = self.row_start;
        let len = (self.given - start) as usize;
        // The parser asks only for a row that is not whole, so it has at least one byte more.
        if self.limit.is_passed(line, len + 1) {
            return Err(ErrorKind::LineTooLong(Table::MAX_ROW_LEN));
        }
        if len > self.checked_len {
            // The parser doubles its buffer when it is full, and aborts if it cannot.
            self.checked_len = len.next_power_of_two();
            check_memory(Table::MAX_ROW_LEN.min(2 * self.checked_len))?;
        }
        Ok(Table::MAX_ROW_LEN - len)
    }

    pub(super) fn added_line_end(&self) -> bool {
        self.added_line_end
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.exhausted
    }
}

impl Read for Source {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let room = self
            .room_in_row()
            .map_err(|kind| self.input.error(kind).at_line(self.row_start.0))?;
        let room = room.min(out.len());
        let mut count = self.input.read(&mut out[..room])?;
        if count == 0 && !self.at_line_start {
            self.added_line_end = true;
            count = b"\n".as_slice().read(out)?;
        }
        match out[..count].last() {
            Some(&last) => self.at_line_start = last == b'\n',
            None => self.exhausted = true,
        }
        self.given += count as u64;
        Ok(count)
    }
}
