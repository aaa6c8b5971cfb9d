//! Splits a sheet into lines and cells.
//!
//! A general CSV reader forgives a stray quote by swallowing the rows that follow. Here that would
//! lose a sample, and give its reads to another, so a quote must close where its cell ends.

use std::borrow::Cow;

/// A place in the text, always at the start of a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rows<'a> {
    rest: &'a str,
    /// The number of the line that `rest` starts.
    line: u64,
}

pub(super) type Cells<'a> = Vec<Cow<'a, str>>;

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            line: 1,
        }
    }

    /// Moves on to a line that is neither blank nor a comment, and gives its number and text.
    pub(super) fn peek_line(&mut self) -> Option<(u64, &'a str)> {
        loop {
            let text = self.rest.lines().next()?.trim();
            if !text.is_empty() && !text.starts_with('#') {
                return Some((self.line, text));
            }
            self.skip_line();
        }
    }

    pub(super) fn skip_line(&mut self) {
        self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
        self.line += 1;
    }

    /// Reads a row, which spans several lines if a quoted cell does. Cells lose their leading white
    /// space, and the last its trailing too. Stays in place if a quote is not closed.
    pub(super) fn take_cells(&mut self, delimiter: char) -> Option<Cells<'a>> {
        let is_border = |symbol: char| symbol == delimiter || symbol == '\n';
        let is_padding = |symbol: char| symbol.is_whitespace() && !is_border(symbol);
        let (mut cells, mut rest) = (Cells::new(), self.rest);
        loop {
            rest = rest.trim_start_matches(is_padding);
            let (cell, after) = match rest.strip_prefix('"') {
                Some(inside) => split_quoted(inside)?,
                None => {
                    let (cell, after) = rest.split_at(rest.find(is_border).unwrap_or(rest.len()));
                    let is_last = !after.starts_with(delimiter);
                    (
                        Cow::from(if is_last { cell.trim_end() } else { cell }),
                        after,
                    )
                }
            };
            cells.push(cell);
            rest = after.trim_start_matches(is_padding);
            match rest.strip_prefix(delimiter) {
                Some(next) => rest = next,
                None if rest.is_empty() || rest.starts_with('\n') => break,
                None => return None,
            }
        }
        let row = &self.rest[..self.rest.len() - rest.len()];
        self.line += row.matches('\n').count() as u64;
        self.rest = rest;
        self.skip_line();
        Some(cells)
    }
}

/// Splits what follows an opening quote into the cell and what follows its closing quote.
fn split_quoted(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let mut end = text.find('"')?;
    while let Some(after_pair) = text[end..].strip_prefix("\"\"") {
        end += 2 + after_pair.find('"')?;
    }
    let cell = text[..end].trim_start().replace("\"\"", "\"");
    Some((cell.into(), &text[end + 1..]))
}

/// The cells less the blank ones at their end.
pub(super) fn filled<'a, 'b>(cells: &'a [Cow<'b, str>]) -> &'a [Cow<'b, str>] {
    let last = cells.iter().rposition(|cell| !cell.is_empty());
    &cells[..last.map_or(0, |last| last + 1)]
}
