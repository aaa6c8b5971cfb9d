//! One test of a record.

mod alphabet;
mod motif;

use std::ops::{Bound, RangeBounds};
use std::sync::Arc;

use regex::bytes::Regex;
use strandkit_seqio::Record;
use strandkit_taxonomy::TaxonFilter;

use crate::regexp::{self, Subject};
use crate::{
    Error, Expression, IdList, Pattern, RegexError, Strands, SyntaxError, Tolerance, Warning,
};
use alphabet::Alphabet;
use motif::Motif;

/// One test of a record, for a [`Filter`](crate::Filter).
///
/// Regular expressions have Go's syntax, and may match any part of their subject.
///
/// ```
/// use strandkit_filter::{Criterion, Filter, Strands, Tolerance};
/// use strandkit_seqio::RecordBuf;
///
/// let primer = "TTAGATACCY".parse()?;
/// let mut filter = Filter::new([
///     Criterion::count(2..),
///     Criterion::annotation("sample", "^29")?,
///     Criterion::pattern(&primer, Tolerance::Substitutions(1), Strands::Both),
/// ]);
/// let mut read = RecordBuf::new("r1 count=3; sample=29a;", b"ccTTAGATGCCCgt", None)?;
/// assert!(filter.keeps(&read.as_record())?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Criterion(Test);

type Bounds<T> = (Bound<T>, Bound<T>);

#[derive(Clone, Debug)]
enum Test {
    Length(Bounds<usize>),
    /// With the place in the list where the next id is likely to be.
    Listed(Arc<IdList>, usize),
    Id(Regex),
    Count(Bounds<i64>),
    HasAnnotation(String),
    Taxon(Arc<TaxonFilter>),
    /// A missing definition is an empty one.
    Definition(TextTest),
    Annotation(String, TextTest),
    Alphabet(Alphabet),
    Motif(Motif),
    Sequence(Regex),
    Expression(Expression),
}

/// A regular expression, and room for a value that has to be turned into text for it.
#[derive(Clone, Debug)]
struct TextTest {
    regex: Regex,
    buffer: String,
}

impl Criterion {
    /// The number of bases is in this range.
    pub fn length(range: impl RangeBounds<usize>) -> Self {
        Self(Test::Length(bounds(range)))
    }

    /// The number of reads that the record [stands for](strandkit_seqio::Annotations::count) is in this range.
    pub fn count(range: impl RangeBounds<i64>) -> Self {
        Self(Test::Count(bounds(range)))
    }

    /// The id is in this list.
    pub fn listed(ids: impl Into<Arc<IdList>>) -> Self {
        Self(Test::Listed(ids.into(), 0))
    }

    /// The id matches a regular expression, in any case.
    pub fn id(regex: &str) -> Result<Self, RegexError> {
        regexp::compile(regex, Subject::TextInAnyCase).map(|regex| Self(Test::Id(regex)))
    }

    /// The title's free text, which may be empty, matches a regular expression, in any case.
    pub fn definition(regex: &str) -> Result<Self, RegexError> {
        TextTest::new(regex, Subject::TextInAnyCase).map(|test| Self(Test::Definition(test)))
    }

    /// The sequence matches a regular expression, in any case.
    pub fn sequence(regex: &str) -> Result<Self, RegexError> {
        let faster = Motif::from_regex(regex)
            .map(Test::Motif)
            .or_else(|| Alphabet::from_regex(regex).map(Test::Alphabet));
        Ok(Self(match faster {
            Some(test) => test,
            None => Test::Sequence(regexp::compile(regex, Subject::Sequence)?),
        }))
    }

    /// There is an annotation with this key.
    pub fn has_annotation(key: impl Into<String>) -> Self {
        Self(Test::HasAnnotation(key.into()))
    }

    /// The annotation with this key, as text, matches a regular expression. Case counts.
    pub fn annotation(key: impl Into<String>, regex: &str) -> Result<Self, RegexError> {
        TextTest::new(regex, Subject::Text).map(|test| Self(Test::Annotation(key.into(), test)))
    }

    /// The sequence holds an approximate pattern.
    pub fn pattern(pattern: &Pattern, tolerance: Tolerance, strands: Strands) -> Self {
        Self(Test::Motif(Motif::new(pattern, tolerance, strands)))
    }

    /// The taxid passes this filter.
    pub fn taxon(filter: TaxonFilter) -> Self {
        Self(Test::Taxon(filter.into()))
    }

    /// This [`Expression`] is true.
    pub fn expression(source: &str) -> Result<Self, SyntaxError> {
        source
            .parse()
            .map(|expression| Self(Test::Expression(expression)))
    }

    /// Orders criteria: those that need only the id, then the title, then every base.
    pub(crate) fn cost(&self) -> u8 {
        match self.0 {
            Test::Length(_) => 0,
            Test::Listed(..) | Test::Id(_) => 1,
            Test::Count(_) | Test::HasAnnotation(_) | Test::Taxon(_) => 2,
            Test::Definition(_) | Test::Annotation(..) => 3,
            Test::Alphabet(_) | Test::Motif(_) => 4,
            Test::Sequence(_) => 5,
            Test::Expression(_) => 6,
        }
    }

    /// `threads` may share the search of a chromosome.
    #[inline]
    pub(crate) fn holds(&mut self, record: &Record<'_>, threads: usize) -> Result<bool, Error> {
        match &self.0 {
            // A call would cost more than this test.
            Test::Length(range) => Ok(range.contains(&record.len())),
            _ => self.test(record, threads),
        }
    }

    #[inline(never)]
    fn test(&mut self, record: &Record<'_>, threads: usize) -> Result<bool, Error> {
        Ok(match &mut self.0 {
            Test::Length(range) => range.contains(&record.len()),
            Test::Listed(ids, next) => ids.contains_from(next, record.id_bytes()),
            Test::Id(regex) => regex.is_match(record.id_bytes()),
            Test::Count(range) => range.contains(&record.annotations()?.count(record.id())),
            Test::HasAnnotation(key) => record.annotations()?.get(key).is_some(),
            Test::Taxon(filter) => filter.keeps(record.annotations()?),
            Test::Definition(TextTest { regex, buffer }) => {
                let definition = record.annotations()?.definition();
                regex.is_match(
                    definition
                        .map_or("", |text| text.decode_in(buffer))
                        .as_bytes(),
                )
            }
            Test::Annotation(key, TextTest { regex, buffer }) => {
                let value = record.annotations()?.get(key);
                value.is_some_and(|value| regex.is_match(value.text(buffer).as_bytes()))
            }
            Test::Alphabet(alphabet) => alphabet.is_match(record.sequence()),
            Test::Motif(motif) => motif.is_in(record.sequence(), threads),
            Test::Sequence(regex) => regex.is_match(record.sequence()),
            Test::Expression(expression) => expression.holds(record)?,
        })
    }

    pub(crate) fn merge(&mut self, worker: Self) {
        if let (Test::Expression(own), Test::Expression(other)) = (&mut self.0, worker.0) {
            own.merge(other);
        }
    }

    pub(crate) fn warnings(&self) -> Vec<Warning> {
        match &self.0 {
            Test::Expression(expression) => expression.warnings(),
            _ => Vec::new(),
        }
    }
}

impl TextTest {
    fn new(regex: &str, subject: Subject) -> Result<Self, RegexError> {
        regexp::compile(regex, subject).map(|regex| Self {
            regex,
            buffer: String::new(),
        })
    }
}

fn bounds<T: Copy>(range: impl RangeBounds<T>) -> Bounds<T> {
    (range.start_bound().cloned(), range.end_bound().cloned())
}
