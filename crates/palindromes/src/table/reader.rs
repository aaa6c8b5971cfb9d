//! Opens a table and yields its rows.

use std::io::{self, Read, Write};
use std::path::Path;

use strandkit_intake::{ErrorKind, Input, Table};

use super::columns::{Columns, REQUIRED};
use super::row::write_cell;
use super::{Error, Rings, Row};

/// The rows of a table of hits, one at a time. The [module](super) has an example.
///
/// Columns are found by name. Length, Mismatches and Sequence may be absent, and others may be
/// added.
#[derive(Debug)]
pub struct Reader {
    name: String,
    table: Table,
    columns: Columns,
    rings: Option<Rings>,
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
            rings: None,
        })
    }

    /// Puts the hits on rings, so that coverage and overlaps go round the origin. A hit that is
    /// on none of them is then an error.
    ///
    /// ```
    /// use strandkit_palindromes::table::{Coverage, Reader, Rings};
    ///
    /// let mut rings = Rings::default();
    /// rings.insert("plasmid", 100);
    /// let text = "Start,End,Arm-Length,Gap,Seq-name\n0,9,5,0,plasmid\n90,109,10,0,plasmid\n";
    /// let mut table = Reader::from_reader("hits.csv", text.as_bytes())?.on_rings(rings);
    /// let mut coverage = Coverage::default();
    /// while let Some(row) = table.next_row()? {
    ///     coverage.add(&row);
    /// }
    /// assert_eq!(coverage.bases(), 20);
    /// # Ok::<(), strandkit_palindromes::table::Error>(())
    /// ```
    #[must_use]
    pub fn on_rings(mut self, rings: Rings) -> Self {
        self.rings = Some(rings);
        self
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
        let row = Row::parse(cells, &self.columns, self.rings.as_ref());
        let row = row.map_err(|fault| Error::Row {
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
