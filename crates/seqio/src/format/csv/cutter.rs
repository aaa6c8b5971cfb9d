use memchr::memchr;
use strandkit_intake::{ErrorKind, Header, Input, RowLimit, cell_text, decode_text};

use super::quoting::{CELL_END, RowSearch, unquote};
use crate::block::Span;
use crate::format::{Cursor, Cutter, check_open_row, count_lines};
use crate::{Block, Error, Place, Problem, Warning};

/// Cuts after each row, and passes comments, empty rows and repeats of the header.
///
/// A span holds the row's newline, unless the file ended without one.
pub(super) struct CsvCutter {
    header: Header,
    search: RowSearch,
    limit: RowLimit,
    has_warned: bool,
}

impl Cutter for CsvCutter {
    fn cut(&mut self, block: &mut Block, cursor: &mut Cursor) -> Result<(), Error> {
        while cursor.cut < block.text.len() {
            let rest = &block.text[cursor.cut..];
            let Some(length) = self.row_length(rest, cursor) else {
                if cursor.at_end {
                    let problem = Problem::Table(ErrorKind::UnclosedQuote);
                    return Err(block.origin.error(cursor.line, b"", problem));
                }
                return check_open_row(&mut self.limit, rest.len(), cursor.line, &block.origin);
            };
            let (row, line) = (&rest[..length], cursor.line);
            let is_unended = cursor.added_newline && length == rest.len();
            let bytes = cursor.cut..cursor.cut + length - usize::from(is_unended);
            (cursor.cut, cursor.line) = (cursor.cut + length, line + count_lines(row));
            if self.is_empty_or_header(row) {
                continue;
            }
            if !row.starts_with(b"#") {
                block.spans.push(Span {
                    bytes,
                    line,
                    ..Span::default()
                });
            } else if !self.has_warned && row.contains(&self.header.delimiter()) {
                self.has_warned = true;
                let place = Place::new(&block.origin.name, line, b"");
                block.origin.options.warn(&Warning::RowIsComment(place));
            }
        }
        Ok(())
    }
}

impl CsvCutter {
    pub(super) fn new(header: Header, input: &Input) -> Self {
        CsvCutter {
            limit: RowLimit::new(input, Some(header.delimiter())),
            header,
            search: RowSearch::default(),
            has_warned: false,
        }
    }

    fn row_length(&mut self, rest: &[u8], cursor: &mut Cursor) -> Option<usize> {
        if !rest.starts_with(b"#") {
            return self.search.find_end(rest, self.header.delimiter());
        }
        // Quotes mean nothing in a comment.
        let scanned = cursor.scanned.saturating_sub(cursor.cut);
        let length = memchr(b'\n', &rest[scanned..]).map(|offset| scanned + offset + 1);
        cursor.scanned = cursor.cut + length.unwrap_or(rest.len());
        length
    }

    #[inline]
    fn is_empty_or_header(&self, row: &[u8]) -> bool {
        let (delimiter, names) = (self.header.delimiter(), self.header.columns());
        // Nearly every row is told from both by its first few letters.
        fn letters(bytes: &[u8]) -> impl Iterator<Item = &u8> {
            bytes.iter().filter(|byte| byte.is_ascii_alphanumeric())
        }
        let mut header = names.iter().flat_map(|name| letters(name.as_bytes()));
        if !letters(row).all(|letter| header.next() == Some(letter)) {
            return false;
        }
        let mut row = row.to_vec();
        let length = unquote(&mut row, delimiter);
        let row = decode_text(&row[..length]);
        let cells = row.trim_end().split(char::from(CELL_END)).map(cell_text);
        row.trim().is_empty() || cells.eq(names.iter().map(String::as_str))
    }
}
