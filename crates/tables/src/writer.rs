//! The cells and rows of every table: separators, quotes, and the guard against formulas.

pub use strandkit_intake::is_formula;

use crate::Warning;

/// How cells are separated and guarded. The default is [`Dialect::CSV`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialect {
    separator: u8,
    raw_cells: bool,
}

impl Dialect {
    /// Cells between commas.
    pub const CSV: Self = Self {
        separator: b',',
        raw_cells: false,
    };

    /// Cells between tabs.
    pub const TSV: Self = Self {
        separator: b'\t',
        raw_cells: false,
    };

    /// Whether to write text that looks like a formula as it is, without an apostrophe.
    #[must_use]
    pub const fn raw_cells(self, raw_cells: bool) -> Self {
        Self { raw_cells, ..self }
    }
}

impl Default for Dialect {
    fn default() -> Self {
        Self::CSV
    }
}

/// Appends rows to any buffer, so that each thread can have a writer of its own.
///
/// ```
/// use strandkit_tables::{Dialect, TableWriter};
///
/// let (mut table, mut out) = (TableWriter::new(Dialect::CSV), Vec::new());
/// table.row(&mut out).texts(["sample", "reads"]).end();
/// table.row(&mut out).text("soil, north").integer(12).end();
/// table.row(&mut out).text("-ctrl").integer(0).end();
/// assert_eq!(out, b"sample,reads\n\"soil, north\",12\n'-ctrl,0\n");
/// assert!(table.warning().is_some());
/// ```
#[derive(Clone, Debug, Default)]
pub struct TableWriter {
    dialect: Dialect,
    first_formula: Option<String>,
}

impl TableWriter {
    /// A writer that has written nothing.
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            first_formula: None,
        }
    }

    /// Begins a row at the end of `out`.
    #[inline]
    pub fn row<'a>(&'a mut self, out: &'a mut Vec<u8>) -> Row<'a> {
        Row {
            table: self,
            out,
            is_empty: true,
        }
    }

    /// Shows the first cell that got an apostrophe, if one did.
    pub fn warning(&self) -> Option<Warning> {
        self.first_formula.clone().map(Warning::Formula)
    }
}

/// A row that is being written. See [`TableWriter`] for an example.
///
/// A cell is quoted if it holds the separator, a quote or a line end, begins with white space, or
/// begins the row with `#`, which many readers take for a comment.
#[derive(Debug)]
#[must_use = "a row has no line end until `end`"]
pub struct Row<'a> {
    table: &'a mut TableWriter,
    out: &'a mut Vec<u8>,
    is_empty: bool,
}

impl Row<'_> {
    /// Adds a user's text. If a spreadsheet would run it as a formula, an apostrophe goes in front.
    #[inline]
    pub fn text(&mut self, text: &str) -> &mut Self {
        if is_formula(text) && !self.table.dialect.raw_cells {
            return self.formula(text);
        }
        self.literal(text.as_bytes())
    }

    /// Adds a cell of [`text`](Self::text) for each item.
    pub fn texts(&mut self, texts: impl IntoIterator<Item = impl AsRef<str>>) -> &mut Self {
        for text in texts {
            self.text(text.as_ref());
        }
        self
    }

    /// Adds a cell that is quoted if need be but never gets an apostrophe, such as a sequence.
    #[inline]
    pub fn literal(&mut self, cell: &[u8]) -> &mut Self {
        let is_comment = self.is_empty && cell.starts_with(b"#");
        self.separate();
        if is_comment || needs_quotes(cell, self.table.dialect.separator) {
            push_quoted(cell, self.out);
        } else {
            self.out.extend_from_slice(cell);
        }
        self
    }

    /// Adds a sequence, in lower case.
    #[inline]
    pub(crate) fn sequence(&mut self, sequence: &[u8]) {
        let start = self.out.len();
        self.literal(sequence);
        self.out[start..].make_ascii_lowercase();
    }

    /// Adds a whole number of any width.
    #[inline]
    pub fn integer(&mut self, number: impl itoa::Integer) -> &mut Self {
        self.separate();
        self.out
            .extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
        self
    }

    /// Ends the line. Any further cell begins another row.
    #[inline]
    pub fn end(&mut self) {
        self.out.push(b'\n');
        self.is_empty = true;
    }

    #[inline]
    fn separate(&mut self) {
        if !std::mem::take(&mut self.is_empty) {
            self.out.push(self.table.dialect.separator);
        }
    }

    #[cold]
    fn formula(&mut self, text: &str) -> &mut Self {
        self.table
            .first_formula
            .get_or_insert_with(|| text.to_owned());
        self.separate();
        let start = self.out.len();
        if holds_special(text.as_bytes(), self.table.dialect.separator) {
            push_quoted(text.as_bytes(), self.out);
            self.out.insert(start + 1, b'\'');
        } else {
            self.out.push(b'\'');
            self.out.extend_from_slice(text.as_bytes());
        }
        self
    }
}

#[inline]
fn needs_quotes(cell: &[u8], separator: u8) -> bool {
    holds_special(cell, separator)
        || (!cell.first().is_some_and(u8::is_ascii_graphic) && begins_with_space(cell))
}

#[inline]
fn holds_special(cell: &[u8], separator: u8) -> bool {
    let is_special =
        |byte: u8| (byte == separator) | (byte == b'"') | (byte == b'\n') | (byte == b'\r');
    let any_special = |bytes: &[u8]| bytes.iter().fold(false, |any, &it| any | is_special(it));
    // Chunks of a fixed size, of which the last overlaps, let the compiler use vectors throughout.
    match cell.last_chunk::<16>() {
        Some(last) => {
            any_special(last) || cell.as_chunks::<16>().0.iter().any(|it| any_special(it))
        }
        None => any_special(cell),
    }
}

fn begins_with_space(cell: &[u8]) -> bool {
    let first = cell.utf8_chunks().next();
    first.is_some_and(|chunk| chunk.valid().starts_with(char::is_whitespace))
}

fn push_quoted(cell: &[u8], out: &mut Vec<u8>) {
    out.push(b'"');
    for piece in cell.split_inclusive(|&byte| byte == b'"') {
        out.extend_from_slice(piece);
        if piece.ends_with(b"\"") {
            out.push(b'"');
        }
    }
    out.push(b'"');
}
