//! Finds a table's header row, and with it the delimiter.

use std::collections::HashSet;
use std::io::BufRead;

use super::cell_text;
use super::row_end::RowEnd;
use crate::text::decoded_part;
use crate::{Error, ErrorKind, Input, decode_text};

const DELIMITERS: [u8; 3] = [b';', b'\t', b','];
/// Lines that may stand above the header.
pub(crate) const MAX_PREAMBLE_LINES: usize = 100;

/// The header row of a table.
///
/// ```
/// use strandkit_intake::Header;
///
/// let header = Header::find(b"Run 7\nTaxID;Scientific Name\n", &["taxid"]).unwrap();
/// assert_eq!(header.delimiter(), b';');
/// assert_eq!(header.column("scientific_name"), Some(1));
/// ```
#[derive(Clone, Debug)]
pub struct Header {
    columns: Vec<String>,
    pub(super) delimiter: u8,
    line: u64,
    last_line: u64,
    /// The offset of the line after it.
    end: usize,
    /// Cells that a row needs to reach every required column.
    required_width: usize,
}

impl Header {
    /// How many bytes at the top of a table are searched for the header.
    pub const SEARCH_LEN: usize = 1 << 20;

    /// Consumes `input` up to its first row, for a caller that splits the rows itself.
    pub fn read(input: &mut Input, required: &[&str]) -> Result<Self, Error> {
        input.require_text()?;
        let found = Self::search(input.peek(Self::SEARCH_LEN)?, required);
        let header = found.map_err(|kind| input.error(kind))?;
        if let Some(name) = header.repeated_column() {
            let kind = ErrorKind::RepeatedColumn(name.to_owned());
            return Err(input.error(kind).at_line(header.line));
        }
        input.consume(header.end);
        Ok(header)
    }

    /// Finds the first line of `head` that has all the `required` columns. An Excel `sep=` line
    /// above it sets the delimiter.
    pub fn find(head: &[u8], required: &[&str]) -> Option<Self> {
        Self::search(head, required).ok()
    }

    /// Like [`find`](Self::find), and tells why there is none.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::HeaderTooLong`] or [`ErrorKind::NoHeader`].
    pub fn search(head: &[u8], required: &[&str]) -> Result<Self, ErrorKind> {
        let mut delimiters = &DELIMITERS[..];
        let mut start = 0;
        let lines = head.split_inclusive(|&byte| byte == b'\n');
        for (line, text) in (1..).zip(lines).take(MAX_PREAMBLE_LINES + 1) {
            if let Some(delimiter) = declared_delimiter(text) {
                delimiters = std::slice::from_ref(delimiter);
            } else {
                let candidates = delimiters.iter().filter_map(|&delimiter| {
                    let len = quoted_row_len(&head[start..], delimiter).unwrap_or(text.len());
                    let row = &head[start..start + len];
                    Self::from_row(row, delimiter, line, start + len, required)
                });
                match candidates.max_by_key(|header| header.columns.len()) {
                    Some(header) if header.end < Self::SEARCH_LEN => return Ok(header),
                    Some(_) => return Err(ErrorKind::HeaderTooLong),
                    None => {}
                }
            }
            start += text.len();
        }
        let required = required.iter().map(|&name| name.to_owned());
        Err(ErrorKind::NoHeader(required.collect()))
    }

    fn from_row(
        row: &[u8],
        delimiter: u8,
        line: u64,
        end: usize,
        required: &[&str],
    ) -> Option<Self> {
        if !could_hold(row, required) {
            return None;
        }
        let line_breaks = memchr::memchr_iter(b'\n', &row[..row.len() - 1]).count();
        let mut header = Self {
            columns: split(row, delimiter),
            delimiter,
            line,
            last_line: line + line_breaks as u64,
            end,
            required_width: 1,
        };
        for name in required {
            header.required_width = header.required_width.max(header.column(name)? + 1);
        }
        (!header.columns.is_empty()).then_some(header)
    }

    /// The names of the columns, as written.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// The index of a column. Failing an exact match, letter case, spaces, `_`, `-` and `#` are
    /// ignored.
    pub fn column(&self, name: &str) -> Option<usize> {
        let position =
            |matches: &dyn Fn(&str) -> bool| self.columns.iter().position(|c| matches(c));
        position(&|column| column == name)
            .or_else(|| position(&|column| folded(column).eq(folded(name))))
    }

    /// The byte between cells.
    pub fn delimiter(&self) -> u8 {
        self.delimiter
    }

    /// The line that the header is on, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The line on which it ends, which is a later one if a name holds a line break.
    pub fn last_line(&self) -> u64 {
        self.last_line
    }

    /// Checks a row of `found` cells, of which those after the first `filled` are blank.
    ///
    /// Spreadsheets add and drop empty cells at the end of a row, but a short row that has no line
    /// end has been cut.
    pub fn check_width(
        &self,
        found: usize,
        filled: usize,
        is_ended: bool,
    ) -> Result<(), ErrorKind> {
        let expected = self.columns.len();
        let least = if is_ended {
            self.required_width
        } else {
            expected
        };
        if found < least || filled > expected {
            return Err(ErrorKind::RowWidth { expected, found });
        }
        Ok(())
    }

    fn repeated_column(&self) -> Option<&str> {
        let mut seen = HashSet::new();
        self.columns
            .iter()
            .map(String::as_str)
            .find(|name| !name.is_empty() && !seen.insert(*name))
    }
}

pub(super) fn dialect(delimiter: u8) -> csv::ReaderBuilder {
    let mut builder = csv::ReaderBuilder::new();
    builder
        .delimiter(delimiter)
        .terminator(csv::Terminator::Any(b'\n'));
    builder.has_headers(false).flexible(true);
    builder
}

fn declared_delimiter(line: &[u8]) -> Option<&u8> {
    let (prefix, rest) = line
        .strip_prefix(b"\"")
        .unwrap_or(line)
        .split_at_checked(4)?;
    rest.first().filter(|byte| {
        prefix.eq_ignore_ascii_case(b"sep=") && byte.is_ascii() && !b"\n\"".contains(byte)
    })
}

/// The length of the row that starts `text`, if it is quoted by the rules. A quote that is never
/// closed must not make a name of the rows below.
fn quoted_row_len(text: &[u8], delimiter: u8) -> Option<usize> {
    let mut row_end = RowEnd::new(Some(delimiter));
    let len = row_end
        .find_in(text)
        .or_else(|| row_end.find_in(b"\n").map(|_| text.len()));
    len.filter(|_| !row_end.has_text_after_quote)
}

/// A quick test that spares most lines the parser, which is slow to set up.
fn could_hold(line: &[u8], required: &[&str]) -> bool {
    let line: String = folded(&decode_text(line)).collect();
    required
        .iter()
        .all(|name| line.contains(&folded(name).collect::<String>()))
}

/// The cells of one row, less the empty ones at its end.
fn split(line: &[u8], delimiter: u8) -> Vec<String> {
    let cells = dialect(delimiter)
        .from_reader(line)
        .into_byte_records()
        .flatten()
        .next();
    let mut names: Vec<_> = cells
        .iter()
        .flatten()
        .map(|cell| decoded_part(cell, cell_text).into_owned())
        .collect();
    while names.pop_if(|name| name.is_empty()).is_some() {}
    names
}

fn folded(name: &str) -> impl Iterator<Item = char> {
    name.chars()
        .filter(|c| !matches!(c, ' ' | '_' | '-' | '#'))
        .flat_map(char::to_lowercase)
}
