//! Reads a delimited table as spreadsheets save it.

mod formula;
mod header;
mod row_end;
mod row_limit;
mod source;

use std::borrow::Cow;

pub use formula::{cell_text, is_formula};
pub use header::Header;
pub(crate) use header::MAX_PREAMBLE_LINES;
pub use row_limit::RowLimit;
use source::Source;

use crate::text::{decoded_part, is_blank};
use crate::{Error, ErrorKind, Input};

/// The rows of a table separated by commas, semicolons or tabs.
///
/// Whatever stands above the header is skipped, and so are empty rows and repeats of the header.
/// The [front page](crate) has an example.
#[derive(Debug)]
pub struct Table {
    name: String,
    header: Header,
    reader: csv::Reader<Source>,
    cells: csv::ByteRecord,
}

/// One row of a [`Table`].
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    cells: &'a csv::ByteRecord,
    width: usize,
    line: u64,
}

impl Table {
    /// The longest row that is read, in bytes.
    pub const MAX_ROW_LEN: usize = 1 << 30;

    /// Finds the header: the first line that has all the `required` columns.
    pub fn new(mut input: Input, required: &[&str]) -> Result<Self, Error> {
        let header = Header::read(&mut input, required)?;
        Ok(Self {
            name: input.name().to_owned(),
            reader: header::dialect(header.delimiter)
                .from_reader(Source::new(input, header.delimiter)),
            header,
            cells: csv::ByteRecord::new(),
        })
    }

    /// The name of the input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The header row.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The index of a column; see [`Header::column`].
    pub fn column(&self, name: &str) -> Option<usize> {
        self.header.column(name)
    }

    /// The next row that is not empty.
    pub fn next_row(&mut self) -> Result<Option<Row<'_>>, Error> {
        while let Some(line) = self.read_cells()? {
            let row = Row {
                cells: &self.cells,
                width: self.header.columns().len(),
                line,
            };
            if !self.cells.iter().all(is_blank)
                && !row
                    .cells()
                    .eq(self.header.columns().iter().map(String::as_str))
            {
                self.check_width(line)?;
                return Ok(Some(Row {
                    cells: &self.cells,
                    width: self.header.columns().len(),
                    line,
                }));
            }
        }
        Ok(None)
    }

    /// Reads one row, and returns the line on which it starts.
    fn read_cells(&mut self) -> Result<Option<u64>, Error> {
        let start = self.reader.position();
        let (line, offset) = (self.header.last_line() + start.line(), start.byte());
        self.reader.get_mut().start_row(line, offset);
        let found = self.reader.read_byte_record(&mut self.cells);
        let source = self.reader.get_ref();
        // The reader's own start position is that of any blank lines before the row.
        let inner_lines = memchr::memchr_iter(b'\n', self.cells.as_slice()).count() as u64;
        let end_line = self.header.last_line() + self.reader.position().line();
        match found.map_err(csv::Error::into_kind) {
            Ok(false) => Ok(None),
            Ok(true) if source.is_exhausted() => {
                Err(self.error(ErrorKind::UnclosedQuote, end_line - inner_lines))
            }
            Ok(true) => Ok(Some(end_line - inner_lines - 1)),
            Err(csv::ErrorKind::Io(error)) => Err(Error::from_io(&self.name, error)),
            Err(other) => Err(Error::from_io(
                &self.name,
                std::io::Error::other(format!("{other:?}")),
            )),
        }
    }

    fn check_width(&self, line: u64) -> Result<(), Error> {
        let blank = self.cells.iter().rev().take_while(|cell| is_blank(cell));
        let (found, is_ended) = (self.cells.len(), !self.reader.get_ref().added_line_end());
        (self
            .header
            .check_width(found, found - blank.count(), is_ended))
        .map_err(|kind| self.error(kind, line))
    }

    fn error(&self, kind: ErrorKind, line: u64) -> Error {
        Error::new(&self.name, kind).at_line(line)
    }
}

impl<'a> Row<'a> {
    /// The line on which the row starts, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The [text](cell_text) of a cell. Empty if the row stops short of it.
    #[inline]
    pub fn get(&self, column: usize) -> Cow<'a, str> {
        decoded_part(self.cells.get(column).unwrap_or_default(), cell_text)
    }

    /// One cell for each column of the header.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = Cow<'a, str>> + use<'a> {
        let row = *self;
        (0..self.width).map(move |column| row.get(column))
    }
}
