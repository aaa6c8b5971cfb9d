//! Opens a table and yields its rows.

use std::io::{self, Read, Write};
use std::path::Path;

use strandkit_intake::{ErrorKind, Input, Table};

use super::columns::{Columns, REQUIRED};
use super::row::write_cell;
use super::{Error, Row};

/// The rows of a table of hits, one at a time. The [module](super) has an example.
///
/// Columns are found by name. Length, Mismatches and Sequence may be absent, and others may be
/// added.
#[derive(Debug)]
pub struct Reader {
    name: String,
    table: Table,
    columns: Columns,
}

impl Reader {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::new(Input::open(path, 1)?)
    }

    /// Reads from any source; `name` stands for it in errors.
    pub fn from_reader(name: &str, reader: impl Read + Send + 'static) -> Result<Self, Error> {
        Self::new(Input::from_reader(name, reader, 1)?)
    }

    /// Reads an input that is already open.
    pub fn new(input: Input) -> Result<Self, Error> {
        let name = input.name().to_owned();
        let table = Table::new(input, &REQUIRED).map_err(|error| match error.kind() {
            ErrorKind::NoHeader(_) => Error::NotATable(name.clone()),
            _ => error.into(),
        })?;
        let columns = Columns::of(&table)?;
        Ok(Self {
            name,
            table,
            columns,
        })
    }

    /// Fails if the table has no Sequence column.
    pub fn require_sequences(&self) -> Result<(), Error> {
        match self.columns.sequence {
            Some(_) => Ok(()),
            None => Err(Error::MissingColumn {
                name: self.name.clone(),
                column: "Sequence",
            }),
        }
    }

    /// The next hit, or `None` at the end of the table.
    pub fn next_row(&mut self) -> Result<Option<Row<'_>>, Error> {
        let Some(cells) = self.table.next_row()? else {
            return Ok(None);
        };
        let row = Row::parse(cells, &self.columns).map_err(|fault| Error::Row {
            name: self.name.clone(),
            line: cells.line(),
            fault,
        })?;
        Ok(Some(row))
    }

    /// Writes the header as one tab-separated line, to stand above [`Row::write`].
    pub fn write_header(&self, output: &mut impl Write) -> io::Result<()> {
        for (column, name) in self.table.header().columns().iter().enumerate() {
            write_cell(column, name, output)?;
        }
        output.write_all(b"\n")
    }
}
