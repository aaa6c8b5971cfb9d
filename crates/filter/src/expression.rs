//! The expression language: compiled once, then evaluated for each record.

mod error;
mod evaluate;
mod fault;
mod functions;
mod lexer;
mod number;
mod operators;
mod parser;
mod regexes;
mod scope;
mod tree;
mod value;

use std::str::FromStr;
use std::sync::{Arc, Mutex, PoisonError};

use bumpalo::Bump;
use strandkit_seqio::Record;

pub use error::SyntaxError;
pub use fault::Warning;
pub(crate) use scope::TEXT_ALLOWANCE;

use crate::Error;
use fault::{Cause, Tally};
use regexes::Regexes;
use scope::{Room, Scope};
use tree::Node;

/// A compiled condition on a record, such as `count > 10 && len(sequence) < 120`.
///
/// It holds the memory that it works in, so give each thread a clone. The language is described
/// in `docs/expressions.md`.
///
/// ```
/// use strandkit_filter::Expression;
/// use strandkit_seqio::ReadOptions;
///
/// let mut expression: Expression = "count > 10".parse()?;
/// let mut reader = ReadOptions::new().read("example", &b">a count=12;\nacgt\n>b\nacgt\n"[..])?;
/// assert!(expression.holds(&reader.next_record()?.unwrap())?);
/// assert!(!expression.holds(&reader.next_record()?.unwrap())?);
/// assert_eq!(expression.warnings()[0].part(), "count");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Expression {
    source: Arc<str>,
    root: Arc<Node>,
    regexes: Regexes,
    tally: Tally,
    /// Never locked: the mutex only lets threads share an expression in order to clone it.
    arena: Mutex<Bump>,
}

impl Expression {
    /// Whether the expression is true for a record. It is false where a part of it has no value,
    /// and such records are counted in the [`warnings`](Self::warnings).
    ///
    /// # Errors
    ///
    /// If the expression reads an annotation and the record's title is malformed, or if it builds
    /// too much text.
    pub fn holds(&mut self, record: &Record<'_>) -> Result<bool, Error> {
        let arena = self.arena.get_mut().unwrap_or_else(PoisonError::into_inner);
        arena.reset();
        let mut scope = Scope {
            record,
            arena,
            room: &Room::for_record(record),
            regexes: &mut self.regexes,
        };
        let value = self.root.evaluate(&mut scope);
        match value.and_then(|value| value.truth().map_err(|cause| cause.at(self.root.span))) {
            Ok(holds) => Ok(holds),
            Err(fault) if fault.cause == Cause::BadTitle => {
                Ok(record.annotations().map(|_| false)?)
            }
            Err(fault) if fault.cause == Cause::TooMuchText => {
                Err(Error::TooMuchText(record.place().into()))
            }
            Err(fault) => {
                self.tally.count(fault);
                Ok(false)
            }
        }
    }

    /// The parts that had no value for some records, counted over this expression and every clone
    /// that has been dropped.
    pub fn warnings(&self) -> Vec<Warning> {
        self.tally.warnings(&self.source)
    }
}

impl FromStr for Expression {
    type Err = SyntaxError;

    fn from_str(source: &str) -> Result<Self, SyntaxError> {
        let (root, regexes) = parser::parse(source)?;
        Ok(Self {
            source: source.into(),
            root: root.into(),
            regexes,
            tally: Tally::default(),
            arena: Mutex::default(),
        })
    }
}

impl Clone for Expression {
    fn clone(&self) -> Self {
        Self {
            source: Arc::clone(&self.source),
            root: Arc::clone(&self.root),
            regexes: self.regexes.clone(),
            tally: self.tally.clone(),
            arena: Mutex::default(),
        }
    }
}
