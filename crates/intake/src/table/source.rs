//! Feeds the CSV parser, and notices what it lets pass.

use std::io::{self, Read};

use crate::{ErrorKind, Input, Table};

/// The input, always with a last line end. Only an open quote can then carry a row past the end.
#[derive(Debug)]
pub(super) struct Source {
    input: Input,
    row_len: usize,
    at_line_start: bool,
    added_line_end: bool,
    exhausted: bool,
}

impl Source {
    pub(super) fn new(input: Input) -> Self {
        Self {
            input,
            row_len: 0,
            at_line_start: true,
            added_line_end: false,
            exhausted: false,
        }
    }

    pub(super) fn start_row(&mut self) {
        self.row_len = 0;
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
        if self.row_len > Table::MAX_ROW_LEN {
            return Err(ErrorKind::LineTooLong(Table::MAX_ROW_LEN).into_io());
        }
        let mut count = self.input.read(out)?;
        if count == 0 && !self.at_line_start {
            self.added_line_end = true;
            count = b"\n".as_slice().read(out)?;
        }
        match out[..count].last() {
            Some(&last) => self.at_line_start = last == b'\n',
            None => self.exhausted = true,
        }
        self.row_len += count;
        Ok(count)
    }
}
