//! Quotes as in RFC 4180. One that does not start a cell is an ordinary character.
//!
//! The `csv` crate, to which the tests hold this, cannot find the end of a row without copying it.

use memchr::{memchr, memchr2};

/// Stands between the cells of an unquoted row. Text input never holds it.
pub(super) const CELL_END: u8 = b'\r';

/// A search for the end of one row, which can go on when more text has come.
#[derive(Debug, Default)]
pub(super) struct RowSearch {
    scanned: usize,
    is_quoted: bool,
    /// A quote here opens the cell again: it starts the row, or is the second of a pair.
    reopens_at: usize,
}

impl RowSearch {
    /// The length of the row that starts `text`, with its newline.
    pub(super) fn find_end(&mut self, text: &[u8], delimiter: u8) -> Option<usize> {
        loop {
            let rest = &text[self.scanned..];
            let found = if self.is_quoted {
                memchr(b'"', rest)
            } else {
                memchr2(b'"', b'\n', rest)
            };
            let Some(at) = found.map(|offset| self.scanned + offset) else {
                self.scanned = text.len();
                return None;
            };
            self.scanned = at + 1;
            if text[at] == b'\n' {
                *self = RowSearch::default();
                return Some(at + 1);
            } else if self.is_quoted {
                (self.is_quoted, self.reopens_at) = (false, at + 1);
            } else {
                self.is_quoted = at == self.reopens_at || text[at - 1] == delimiter;
            }
        }
    }
}

/// Drops a row's quotes and puts [`CELL_END`] for its delimiters, in place. Returns the new length.
pub(super) fn unquote(row: &mut [u8], delimiter: u8) -> usize {
    let (mut read, mut written) = (0, 0);
    loop {
        if row.get(read) == Some(&b'"') {
            loop {
                read += 1;
                move_until(b'"', row, &mut read, &mut written);
                read = row.len().min(read + 1);
                if row.get(read) != Some(&b'"') {
                    break;
                }
                row[written] = b'"';
                written += 1;
            }
        }
        move_until(delimiter, row, &mut read, &mut written);
        if read == row.len() {
            return written;
        }
        row[written] = CELL_END;
        (read, written) = (read + 1, written + 1);
    }
}

#[inline]
fn move_until(stop: u8, row: &mut [u8], read: &mut usize, written: &mut usize) {
    let length = memchr(stop, &row[*read..]).unwrap_or(row.len() - *read);
    if written < read {
        row.copy_within(*read..*read + length, *written);
    }
    (*read, *written) = (*read + length, *written + length);
}
