//! Finds a table's header row, and with it the delimiter.

use std::cmp::Reverse;

use foldhash::HashSet;

use super::SheetProblem;
use super::rows::{Rows, filled};

/// The columns that every table has, in the order of a legacy sheet's fields.
const REQUIRED: [&str; 5] = [
    "experiment",
    "sample",
    "sample_tag",
    "forward_primer",
    "reverse_primer",
];

const DELIMITERS: [char; 3] = [',', ';', '\t'];

#[derive(Debug)]
pub(super) struct Header {
    pub(super) names: Vec<String>,
    pub(super) delimiter: char,
    pub(super) line: u64,
    required: [Option<usize>; 5],
}

impl Header {
    /// The first row with the most required names, if it has two. Otherwise this is no table.
    pub(super) fn find(text: &str) -> Option<Self> {
        let mut rows = Rows::new(text);
        let mut delimiters = DELIMITERS.to_vec();
        let mut best: Option<Self> = None;
        while let Some((line, line_text)) = rows.peek_line()
            && best
                .as_ref()
                .is_none_or(|best| best.found() < REQUIRED.len())
        {
            if let Some(declared) = declared_delimiter(line_text) {
                delimiters = vec![declared];
            }
            let candidates = delimiters.iter().filter_map(|&delimiter| {
                let cells = { rows }.take_cells(delimiter)?;
                let names = filled(&cells).iter().map(|name| name.trim().to_owned());
                Some(Self::new(names.collect(), delimiter, line))
            });
            best = best
                .into_iter()
                .chain(candidates)
                .min_by_key(|header| Reverse(header.found()));
            rows.skip_line();
        }
        best.filter(|header| header.found() >= 2)
    }

    fn new(names: Vec<String>, delimiter: char, line: u64) -> Self {
        let column = |wanted: &str| {
            let exact = names
                .iter()
                .position(|name| name.eq_ignore_ascii_case(wanted));
            exact.or_else(|| {
                names
                    .iter()
                    .position(|name| folded(name).eq(folded(wanted)))
            })
        };
        Self {
            required: REQUIRED.map(column),
            names,
            delimiter,
            line,
        }
    }

    fn found(&self) -> usize {
        self.required.iter().flatten().count()
    }

    /// Where the five required columns are.
    pub(super) fn columns(&self) -> Result<[usize; 5], SheetProblem> {
        let mut seen = HashSet::default();
        for name in self.names.iter().filter(|name| !name.is_empty()) {
            let required = REQUIRED
                .iter()
                .find(|required| name.eq_ignore_ascii_case(required));
            if !seen.insert(required.copied().unwrap_or(name)) {
                return Err(SheetProblem::RepeatedColumn(name.clone()));
            }
        }
        let mut columns = [0; 5];
        for ((column, found), name) in columns.iter_mut().zip(self.required).zip(REQUIRED) {
            *column = found.ok_or(SheetProblem::MissingColumn(name))?;
        }
        Ok(columns)
    }
}

/// The delimiter that a line such as Excel's `sep=|` names.
fn declared_delimiter(line: &str) -> Option<char> {
    let (prefix, rest) = line.trim_matches('"').split_at_checked(4)?;
    rest.parse()
        .ok()
        .filter(|_| prefix.eq_ignore_ascii_case("sep="))
}

/// Makes `Sample Tag` equal to `sample_tag`.
fn folded(name: &str) -> impl Iterator<Item = char> {
    name.chars()
        .filter(|&symbol| !symbol.is_whitespace() && !matches!(symbol, '_' | '-'))
        .map(|symbol| symbol.to_ascii_lowercase())
}
