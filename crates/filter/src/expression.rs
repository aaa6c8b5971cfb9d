//! The expression language: compiled once, then evaluated for each record.

mod bases;
mod constants;
mod error;
mod evaluate;
mod export;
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
pub(crate) use scope::TEXT_ALLOWANCE;

use crate::tally::Tally;
use crate::warning::Purpose;
use crate::{Error, Warning};
use fault::{Cause, Fault};
use regexes::Regexes;
use scope::{Room, Scope};
use tree::Node;
use value::Value;

/// A compiled condition on a record, such as `count > 10 && len(sequence) < 120`, or a value to
/// compute from one.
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
    tally: Tally<(Fault, Purpose)>,
    /// Never locked: the mutex only lets threads share an expression in order to clone it.
    arena: Mutex<Bump>,
    /// The last value that was given out.
    exported: Vec<u8>,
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
        let truth = self.evaluate(record, Purpose::Condition, |value, _| value.truth())?;
        Ok(truth.unwrap_or(false))
    }

    /// The value for a record, as JSON that keeps its type and can be stored as an annotation.
    ///
    /// A number that is only copied keeps its digits. `None` means that there is no value, as
    /// for a missing key or `1/0`; such records are counted in the [`warnings`](Self::warnings).
    ///
    /// ```
    /// # use strandkit_filter::Expression;
    /// let mut read = strandkit_seqio::RecordBuf::new("r1 count=7; score=0.90;", b"ACGT", None)?;
    /// let mut read = read.as_record();
    /// let mut expression: Expression = "[count / 2, score, sequence]".parse()?;
    /// let json = expression.json(&read)?.unwrap();
    /// assert_eq!(json, r#"[3.5,0.90,"acgt"]"#);
    /// read.annotations_mut()?.set_json("parts", json)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`holds`](Self::holds).
    pub fn json(&mut self, record: &Record<'_>) -> Result<Option<&str>, Error> {
        self.export(record, export::write_json)
    }

    /// The value for a record as plain text, as for an id. Otherwise like [`json`](Self::json).
    ///
    /// ```
    /// # use strandkit_filter::Expression;
    /// let mut read = strandkit_seqio::RecordBuf::new("r1 site=lake;", b"ACGT", None)?;
    /// let mut expression: Expression = "site + '_' + sequence.Len()".parse()?;
    /// assert_eq!(expression.text(&read.as_record())?, Some("lake_4"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`holds`](Self::holds).
    pub fn text(&mut self, record: &Record<'_>) -> Result<Option<&str>, Error> {
        self.export(record, export::write_text)
    }

    /// Takes over what a worker's clone has counted for the [`warnings`](Self::warnings).
    pub fn merge(&mut self, worker: Self) {
        if worker.source == self.source {
            self.tally.merge(worker.tally);
        }
    }

    /// The parts that had no value for some records, counted over this expression and every clone
    /// that has been [merged](Self::merge) or dropped.
    pub fn warnings(&self) -> Vec<Warning> {
        fault::warnings(&self.tally, &self.source)
    }

    fn export(
        &mut self,
        record: &Record<'_>,
        write: fn(Value<'_>, &mut Vec<u8>) -> Result<(), Cause>,
    ) -> Result<Option<&str>, Error> {
        self.exported.clear();
        let written = self.evaluate(record, Purpose::Value, write)?;
        Ok(written.map(|()| str::from_utf8(&self.exported).expect("values are UTF-8")))
    }

    #[inline]
    fn evaluate<T>(
        &mut self,
        record: &Record<'_>,
        purpose: Purpose,
        convert: impl FnOnce(Value<'_>, &mut Vec<u8>) -> Result<T, Cause>,
    ) -> Result<Option<T>, Error> {
        let arena = self.arena.get_mut().unwrap_or_else(PoisonError::into_inner);
        arena.reset();
        let mut scope = Scope {
            record,
            arena,
            room: &Room::for_record(record),
            regexes: &mut self.regexes,
        };
        let converted = self.root.evaluate(&mut scope).and_then(|value| {
            convert(value, &mut self.exported).map_err(|cause| cause.at(self.root.span))
        });
        match converted {
            Ok(converted) => Ok(Some(converted)),
            Err(fault) if fault.cause == Cause::BadTitle => {
                Ok(record.annotations().map(|_| None)?)
            }
            Err(fault) if fault.cause == Cause::TooMuchText => {
                Err(Error::TooMuchText(record.place().into()))
            }
            Err(fault) => {
                self.tally.count((fault, purpose));
                Ok(None)
            }
        }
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
            exported: Vec::new(),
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
            exported: Vec::new(),
            arena: Mutex::default(),
        }
    }
}
