//! The two layouts of a motif list: FASTA, and a pattern a line.

use std::io;

use strandkit_intake::{self as intake, Input, Lines};

use super::MotifList;
use crate::PatternError;
use crate::list_cell::{self, SEPARATORS, first_word};

/// Why a file is not a [`MotifList`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum MotifListError {
    /// The file cannot be read as text.
    #[error(transparent)]
    Read(#[from] intake::Error),
    /// A line does not hold a pattern.
    #[error("{file}, line {line}: {cause}")]
    #[non_exhaustive]
    Pattern {
        /// The path as given.
        file: String,
        /// The line, counted from 1.
        line: u64,
        /// What is wrong with it.
        cause: PatternError,
    },
    /// The file of this name has only comments and blank lines.
    #[error("{0} lists no patterns; check that it is the right file")]
    Empty(String),
}

pub(super) fn read(input: Input, is_csv: bool) -> Result<MotifList, MotifListError> {
    let mut lines = Lines::new(input)?;
    let file = lines.name().to_owned();
    let bad = |(line, cause)| MotifListError::Pattern {
        file: file.clone(),
        line,
        cause,
    };
    let too_large = |_| intake::Error::from_io(&file, io::ErrorKind::OutOfMemory.into());

    let mut list = MotifList::default();
    let mut record: Option<FastaRecord> = None;
    while let Some(line) = lines.next_line()? {
        let text = &*line.text;
        let pending = record.as_ref().map_or(0, |record| record.pattern.len());
        let needed = pending + text.len() + 1;
        list.plain.try_reserve(needed).map_err(too_large)?;
        if text.starts_with(['#', ';']) {
            continue;
        }
        if text.starts_with('>') {
            if let Some(whole) = record.replace(FastaRecord::new(line.number)) {
                whole.add_to(&mut list).map_err(bad)?;
            }
        } else if let Some(record) = &mut record {
            record.continue_with(line.number, text);
        } else if let Some(word) = first_cell(text, is_csv) {
            list.push(word).map_err(|cause| bad((line.number, cause)))?;
        }
    }
    if let Some(last) = record {
        last.add_to(&mut list).map_err(bad)?;
    }
    if list.is_empty() {
        return Err(MotifListError::Empty(file));
    }
    Ok(list)
}

/// `None` for a comment in quotes, and for a row of empty cells.
fn first_cell(line: &str, is_csv: bool) -> Option<&str> {
    if line.chars().all(|symbol| ",;\" \t".contains(symbol)) {
        return None;
    }
    let cell = match list_cell::quoted(line) {
        Some(cell) => cell,
        None if is_csv => line.split(SEPARATORS).next()?,
        None => line,
    };
    (!cell.starts_with('#')).then(|| first_word(cell))
}

/// A pattern that may be wrapped over several lines.
struct FastaRecord {
    pattern: String,
    /// The number of each line, title first, and how many characters of the pattern precede it.
    lines: Vec<(u64, usize)>,
    characters: usize,
}

impl FastaRecord {
    fn new(title_line: u64) -> Self {
        Self {
            pattern: String::new(),
            lines: vec![(title_line, 0)],
            characters: 0,
        }
    }

    fn continue_with(&mut self, line: u64, text: &str) {
        self.lines.push((line, self.characters));
        for word in text.split_whitespace() {
            // Position numbers are skipped, as in any FASTA file.
            if !word.bytes().all(|byte| byte.is_ascii_digit()) {
                self.pattern.push_str(word);
                self.characters += word.chars().count();
            }
        }
    }

    /// An error comes with the line at fault.
    fn add_to(self, list: &mut MotifList) -> Result<(), (u64, PatternError)> {
        list.push(&self.pattern).map_err(|cause| {
            let column = match cause {
                PatternError::Unexpected { column, .. } => column,
                _ => usize::MAX,
            };
            let reached = self.lines.partition_point(|&(_, before)| before < column);
            (self.lines[reached - 1].0, cause)
        })
    }
}
