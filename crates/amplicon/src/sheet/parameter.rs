//! The `@param` rows of a table.

use std::borrow::Cow;

use super::builder::{SIDE_NAMES, compact};
use super::{Matching, SheetProblem, Side};

#[derive(Debug)]
pub(super) struct Parameter {
    pub(super) scope: Scope,
    pub(super) setting: Setting,
}

/// The primers that a setting is for.
#[derive(Debug)]
pub(super) enum Scope {
    All,
    Side(usize),
    Primer(String),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Setting {
    Mismatches(usize),
    Indels(bool),
    Matching(Matching),
    Spacer(usize),
    TagDelimiter(Option<u8>),
    TagIndels(usize),
}

/// Reads a value in lower case.
type ValueParser = fn(&str) -> Option<Setting>;

const COUNT: &str = "a whole number, 0 or more";

impl Parameter {
    /// Reads the cells after `@param`. `None` if the name is unknown.
    pub(super) fn parse(cells: &[Cow<str>]) -> Result<Option<Self>, SheetProblem> {
        let cells: Vec<_> = cells
            .iter()
            .map(|cell| cell.trim().to_lowercase())
            .collect();
        let (name, values) = cells.split_first().ok_or(SheetProblem::ParameterCells)?;
        let sided = SIDE_NAMES
            .iter()
            .enumerate()
            .find_map(|(side, prefix)| Some((side, name.strip_prefix(prefix)?.strip_prefix('_')?)));
        let stem = match sided {
            Some((_, "mismatches")) => "primer_mismatches",
            Some((_, stem)) => stem,
            None => name,
        };
        let Some((parse, expected)) = value_parser(stem) else {
            return Ok(None);
        };
        let (scope, value) = match (sided, values) {
            (None, [value]) => (Scope::All, value),
            (Some((side, _)), [value]) => (Scope::Side(side), value),
            (None, [primer, value]) if !primer.is_empty() => {
                (Scope::Primer(compact(primer)), value)
            }
            _ => return Err(SheetProblem::ParameterCells),
        };
        let setting = parse(value).ok_or_else(|| SheetProblem::ParameterValue {
            name: name.clone(),
            value: value.clone(),
            expected,
        })?;
        Ok(Some(Self { scope, setting }))
    }
}

/// The parser for a setting's values, and what it expects.
fn value_parser(name: &str) -> Option<(ValueParser, &'static str)> {
    Some(match name {
        "primer_mismatches" => (|value| value.parse().ok().map(Setting::Mismatches), COUNT),
        "spacer" => (|value| value.parse().ok().map(Setting::Spacer), COUNT),
        "tag_indels" => (|value| value.parse().ok().map(Setting::TagIndels), COUNT),
        "indels" | "primer_indels" => (
            |value| value.parse().ok().map(Setting::Indels),
            "true or false",
        ),
        "matching" => (parse_matching, "strict, hamming or indel"),
        "tag_delimiter" => (parse_delimiter, "a, c, g, t, or 0 for none"),
        _ => return None,
    })
}

fn parse_matching(value: &str) -> Option<Setting> {
    let matching = Matching::ALL
        .into_iter()
        .find(|matching| matching.name() == value);
    matching.map(Setting::Matching)
}

fn parse_delimiter(value: &str) -> Option<Setting> {
    match *value.as_bytes() {
        [b'0'] => Some(Setting::TagDelimiter(None)),
        [base @ (b'a' | b'c' | b'g' | b't')] => Some(Setting::TagDelimiter(Some(base))),
        _ => None,
    }
}

impl Scope {
    pub(super) fn covers(&self, index: usize, side: &Side) -> bool {
        match self {
            Self::All => true,
            Self::Side(wanted) => *wanted == index,
            Self::Primer(primer) => primer == side.primer.as_str(),
        }
    }
}

impl Setting {
    pub(super) fn apply(self, side: &mut Side) {
        match self {
            Self::Mismatches(count) => side.mismatches = count,
            Self::Indels(are_allowed) => side.has_indels = are_allowed,
            Self::Matching(matching) => side.matching = matching,
            Self::Spacer(length) => side.layout.spacer = length,
            Self::TagDelimiter(base) => side.layout.delimiter = base,
            Self::TagIndels(count) => side.layout.indels = count,
        }
    }
}
