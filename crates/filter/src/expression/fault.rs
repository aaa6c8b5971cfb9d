//! Why an expression has no value for a record.

use std::collections::BTreeMap;

use super::tree::Span;
use crate::Warning;
use crate::tally::Tally;
use crate::warning::{Kind, Purpose};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fault {
    pub(super) cause: Cause,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cause {
    MissingKey,
    /// Completes a sentence that begins with the part of the expression.
    Invalid(&'static str),
    /// The title cannot be parsed, which ends the run.
    BadTitle,
    /// The limit on text is passed, which ends the run.
    TooMuchText,
}

impl Cause {
    pub(super) fn at(self, span: Span) -> Fault {
        Fault { cause: self, span }
    }
}

/// One warning for each cause and part, however often the part is written in `source`.
pub(super) fn warnings(faults: &Tally<(Fault, Purpose)>, source: &str) -> Vec<Warning> {
    let mut totals = BTreeMap::new();
    for ((Fault { cause, span }, purpose), records) in faults.totals() {
        let kind = match cause {
            Cause::Invalid(problem) => Kind::Invalid(purpose, problem),
            _ => Kind::MissingKey(purpose),
        };
        *totals
            .entry((&source[span.start..span.end], kind))
            .or_default() += records;
    }
    let totals = totals.into_iter();
    totals
        .map(|((part, kind), records)| Warning::new(part, kind, records))
        .collect()
}
