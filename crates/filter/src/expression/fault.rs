//! Why an expression has no value for a record, and the count of such records.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::tree::Span;

/// The longest part of an expression that a warning shows whole.
const SHOWN_CHARACTERS: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// So does passing the limit on text.
    TooMuchText,
}

/// What was asked of the expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Purpose {
    Condition,
    Value,
}

impl Cause {
    pub(super) fn at(self, span: Span) -> Fault {
        Fault { cause: self, span }
    }
}

/// A part of an expression that made it false for some records, because it had no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    part: String,
    cause: Cause,
    purpose: Purpose,
    records: u64,
}

impl Warning {
    /// The part, as it is written in the expression.
    pub fn part(&self) -> &str {
        &self.part
    }

    /// The number of records for which it had no value.
    pub fn records(&self) -> u64 {
        self.records
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { part, records, .. } = self;
        let part = match part.char_indices().nth(SHOWN_CHARACTERS) {
            Some((end, _)) => format!("{}...", &part[..end]),
            None => part.clone(),
        };
        let (noun, pronoun) = if *records == 1 {
            ("record", "it")
        } else {
            ("records", "them")
        };
        let outcome = match self.purpose {
            Purpose::Condition => "was false",
            Purpose::Value => "had no value",
        };
        match self.cause {
            Cause::Invalid(problem) => {
                write!(
                    out,
                    "{part} {problem}, so the expression {outcome} for {records} {noun}"
                )
            }
            _ => write!(
                out,
                "{records} {noun} lacked {part}, so the expression {outcome} for {pronoun}; \
                 check the spelling, or give a default with ??"
            ),
        }
    }
}

/// Counts faults without a lock. A clone starts from nothing, and hands in its counts when it is
/// dropped.
#[derive(Debug, Default)]
pub(super) struct Tally {
    own: Vec<((Fault, Purpose), u64)>,
    handed_in: Arc<Mutex<Vec<((Fault, Purpose), u64)>>>,
}

impl Tally {
    pub(super) fn count(&mut self, fault: Fault, purpose: Purpose) {
        add(&mut self.own, (fault, purpose), 1);
    }

    pub(super) fn merge(&mut self, mut other: Self) {
        for (fault, records) in other.own.drain(..) {
            add(&mut self.own, fault, records);
        }
    }

    pub(super) fn warnings(&self, source: &str) -> Vec<Warning> {
        let mut totals = BTreeMap::new();
        for ((Fault { cause, span }, purpose), records) in self.handed_in().iter().chain(&self.own)
        {
            *totals
                .entry((&source[span.start..span.end], *cause, *purpose))
                .or_default() += records;
        }
        let warning = |((part, cause, purpose), records): ((&str, _, _), _)| Warning {
            part: part.to_owned(),
            cause,
            purpose,
            records,
        };
        totals.into_iter().map(warning).collect()
    }

    fn handed_in(&self) -> MutexGuard<'_, Vec<((Fault, Purpose), u64)>> {
        self.handed_in
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clone for Tally {
    fn clone(&self) -> Self {
        Self {
            own: Vec::new(),
            handed_in: Arc::clone(&self.handed_in),
        }
    }
}

impl Drop for Tally {
    fn drop(&mut self) {
        for &(fault, records) in &self.own {
            add(&mut self.handed_in(), fault, records);
        }
    }
}

fn add(counts: &mut Vec<((Fault, Purpose), u64)>, fault: (Fault, Purpose), records: u64) {
    match counts.iter_mut().find(|(counted, _)| *counted == fault) {
        Some((_, count)) => *count += records,
        None => counts.push((fault, records)),
    }
}
