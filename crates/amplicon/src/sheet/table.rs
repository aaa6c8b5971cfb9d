//! Reads a sheet that is a table: settings and titles, a header, then samples.

use std::borrow::Cow;

use strandkit_annotations::Annotations;

use super::builder::{Builder, compact};
use super::error::Doubt;
use super::header::Header;
use super::rows::{Rows, filled};
use super::{SheetError, SheetProblem};
use crate::Primer;

/// No word of a title is this long and made only of nucleotide codes.
const UNMISTAKABLE_PRIMER_LEN: usize = 10;

struct Table<'a> {
    header: &'a Header,
    /// Where the required columns are.
    columns: [usize; 5],
    /// The first column with a name. Those before it are a margin.
    first_column: usize,
}

pub(super) fn read(text: &str, header: &Header, builder: &mut Builder) -> Result<(), SheetError> {
    builder.line = header.line;
    let table = Table {
        header,
        columns: header.columns().map_err(|problem| builder.error(problem))?,
        first_column: header
            .names
            .iter()
            .take_while(|name| name.is_empty())
            .count(),
    };
    let mut rows = Rows::new(text);
    while let Some((line, line_text)) = rows.peek_line() {
        builder.line = line;
        let outcome = match rows.take_cells(header.delimiter) {
            Some(cells) => table.read_row(filled(&cells), cells.len(), builder),
            None if line < header.line && is_free_text(line_text, header.delimiter) => {
                rows.skip_line();
                Ok(())
            }
            None => Err(SheetProblem::UnclosedQuote),
        };
        outcome.map_err(|problem| builder.error(problem))?;
    }
    if !text.ends_with('\n') {
        builder.check_last_primer();
    }
    Ok(())
}

/// Whether a line with a stray quote can be neither a setting nor a sample.
fn is_free_text(line: &str, delimiter: char) -> bool {
    !line.contains('@') && !line.split(delimiter).any(is_primer)
}

fn is_primer(cell: &str) -> bool {
    let primer = compact(cell).parse::<Primer>();
    primer.is_ok_and(|primer| primer.pattern.length() >= UNMISTAKABLE_PRIMER_LEN)
}

impl Table<'_> {
    /// `cells` stops at the last that is not blank, of the `width` that the row has.
    fn read_row(
        &self,
        cells: &[Cow<str>],
        width: usize,
        builder: &mut Builder,
    ) -> Result<(), SheetProblem> {
        let Some(start) = cells.iter().position(|cell| !cell.is_empty()) else {
            return Ok(());
        };
        let first = cells[start].trim_end();
        let is_comment = first.starts_with('#') && start <= self.first_column;
        if first.eq_ignore_ascii_case("@param") {
            builder.add_parameter(&cells[start + 1..])
        } else if is_comment || self.is_header(cells) {
            Ok(())
        } else if builder.line < self.header.line {
            self.check_title(first, cells, builder)
        } else {
            self.read_sample(cells, width, builder)
        }
    }

    fn is_header(&self, cells: &[Cow<str>]) -> bool {
        let names = &self.header.names;
        cells.len() == names.len()
            && cells
                .iter()
                .zip(names)
                .all(|(cell, name)| cell.trim().eq_ignore_ascii_case(name))
    }

    /// A title is skipped, unless that would lose a setting or a sample.
    fn check_title(
        &self,
        first: &str,
        cells: &[Cow<str>],
        builder: &mut Builder,
    ) -> Result<(), SheetProblem> {
        let has_primer = |&column: &usize| cells.get(column).is_some_and(|cell| is_primer(cell));
        if first.starts_with('@') {
            return Err(SheetProblem::NotParameter(first.to_owned()));
        }
        if self.columns[3..].iter().all(has_primer) {
            return Err(SheetProblem::SampleAboveHeader);
        }
        if first.to_ascii_lowercase().ends_with("param") {
            builder.warn(builder.line, Doubt::NearlyParameter(first.to_owned()));
        }
        Ok(())
    }

    fn read_sample(
        &self,
        cells: &[Cow<str>],
        width: usize,
        builder: &mut Builder,
    ) -> Result<(), SheetProblem> {
        let expected = self.header.names.len();
        if width < expected || cells.len() > expected {
            let found = if width < expected { width } else { cells.len() };
            return Err(SheetProblem::RowWidth { expected, found });
        }
        let cell = |column: usize| cells.get(column).map_or("", |cell| cell);
        let mut annotations = Annotations::default();
        for (column, name) in self.header.names.iter().enumerate() {
            let is_margin = name.is_empty() && cell(column).is_empty();
            if !is_margin && !self.columns.contains(&column) {
                annotations.set_string(name, cell(column));
            }
        }
        builder.add_sample(self.columns.map(|column| cell(column).trim()), annotations)
    }
}
