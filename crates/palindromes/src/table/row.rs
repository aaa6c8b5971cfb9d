//! One row of a table, checked.

use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::Range;

use strandkit_intake::is_formula;

use super::columns::{Columns, NUMBERS};
use super::{Fault, Rings, number};
use crate::COLUMNS;

/// How much of a bad cell an error quotes.
const QUOTED_CHARS: usize = 40;

/// A hit as a table gives it. It borrows from the [`Reader`](super::Reader).
#[derive(Clone, Debug)]
pub struct Row<'a> {
    /// In the order of [`COLUMNS`]; 0 for a column that is absent.
    numbers: [u64; NUMBERS],
    name: Cow<'a, str>,
    sequence: Option<Cow<'a, str>>,
    /// The length of the sequence, if that is known to be a ring.
    pub(super) ring_length: Option<u64>,
    cells: strandkit_intake::Row<'a>,
    columns: &'a Columns,
}

impl<'a> Row<'a> {
    pub(super) fn parse(
        cells: strandkit_intake::Row<'a>,
        columns: &'a Columns,
        rings: Option<&Rings>,
    ) -> Result<Self, Fault> {
        let mut numbers = [0; NUMBERS];
        for ((number, at), column) in numbers.iter_mut().zip(columns.numbers).zip(COLUMNS) {
            let Some(text) = at.map(|at| cells.get(at)) else {
                continue;
            };
            *number = number::parse(&text).ok_or_else(|| Fault::NotANumber {
                column,
                text: text.chars().take(QUOTED_CHARS).collect(),
            })?;
        }
        let mut row = Self {
            numbers,
            name: cells.get(columns.name),
            sequence: columns.sequence.map(|at| cells.get(at)),
            ring_length: None,
            cells,
            columns,
        };
        row.check()?;
        row.ring_length = rings.map(|rings| rings.length_under(&row)).transpose()?;
        Ok(row)
    }

    fn check(&self) -> Result<(), Fault> {
        let [start, end, arm, gap, length, _] = self.numbers;
        let [.., length_column, _] = self.columns.numbers;
        let span = end.checked_sub(start).ok_or(Fault::Backwards)? + 1;
        let found = self
            .sequence
            .as_ref()
            .map_or(span, |bases| bases.len() as u64);
        if self.name.contains('\n') {
            Err(Fault::RunawayName)
        } else if self.columns.is_approximate {
            Ok(())
        } else if length_column.is_some() && length != span {
            Err(Fault::Length { length, span })
        } else if arm + gap >= span {
            Err(Fault::NoRightArm(span))
        } else if found != span {
            Err(Fault::Sequence { found, span })
        } else {
            Ok(())
        }
    }

    /// The name of the sequence that holds the hit.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Both arms and the gap. Unlike the table's End, the range's is excluded.
    pub fn span(&self) -> Range<u64> {
        let [start, end, ..] = self.numbers;
        start..end + 1
    }

    /// The length of the left arm.
    pub fn arm_length(&self) -> u64 {
        let [_, _, arm, ..] = self.numbers;
        arm
    }

    /// How many bases lie between the arms.
    pub fn gap(&self) -> u64 {
        let [_, _, _, gap, ..] = self.numbers;
        gap
    }

    /// The mismatches or edits, if the table has them.
    pub fn mismatches(&self) -> Option<u64> {
        let ([.., column], [.., mismatches]) = (self.columns.numbers, self.numbers);
        column.map(|_| mismatches)
    }

    /// The bases of the left arm and of the right one, if the table has them.
    ///
    /// In the older tool's tables, each is taken to be as long as the approximate arm.
    pub fn arms(&self) -> Option<[&[u8]; 2]> {
        let bases = self.sequence.as_ref()?.as_bytes();
        let within = |length: u64| length.min(bases.len() as u64) as usize;
        let left = within(self.arm_length());
        let right_start = if self.columns.is_approximate {
            bases.len() - left
        } else {
            within(self.arm_length() + self.gap())
        };
        Some([&bases[..left], &bases[right_start..]])
    }

    /// Writes every cell as one tab-separated line, with the hit's numbers in plain digits. A cell
    /// that a spreadsheet would run as a formula has an apostrophe in front.
    pub fn write(&self, output: &mut impl Write) -> io::Result<()> {
        let mut digits = itoa::Buffer::new();
        for (column, cell) in self.cells.cells().enumerate() {
            let number = self
                .columns
                .numbers
                .iter()
                .position(|&at| at == Some(column));
            let text = number.map_or(&*cell, |number| digits.format(self.numbers[number]));
            write_cell(column, text, output)?;
        }
        output.write_all(b"\n")
    }
}

/// Guards a formula, and quotes only a cell that could not be read back otherwise.
pub(super) fn write_cell(column: usize, text: &str, output: &mut impl Write) -> io::Result<()> {
    if column > 0 {
        output.write_all(b"\t")?;
    }
    let guard = if is_formula(text) { "'" } else { "" };
    if text.starts_with('"') || memchr::memchr2(b'\t', b'\n', text.as_bytes()).is_some() {
        write!(output, "\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        output.write_all(guard.as_bytes())?;
        output.write_all(text.as_bytes())
    }
}
