//! One test of a record.

mod alphabet;
mod apply;
mod custom;
mod motif;

use std::ops::{Bound, RangeBounds};
use std::sync::Arc;

use regex::bytes::Regex;
use strandkit_seqio::Record;
use strandkit_taxonomy::TaxonFilter;

use crate::quality::ErrorLimits;
use crate::regexp::{self, Subject};
use crate::{
    Error, Expression, IdList, MotifList, Pattern, RegexError, Strands, SyntaxError, Tolerance,
};
use alphabet::Alphabet;
use custom::Custom;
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
    MaxN(f64),
    Quality(ErrorLimits),
    /// A regular expression that is as plain as a pattern.
    PlainSequence(Motif),
    Motif(Motif),
    Sequence(Regex),
    Expression(Expression),
    Custom(Custom),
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
            .map(Test::PlainSequence)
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

    /// The sequence holds at least one pattern of a list.
    ///
    /// With no errors allowed, all the patterns of plain A, C, G and T are sought in one pass.
    pub fn any_motif(list: &MotifList, tolerance: Tolerance, strands: Strands) -> Self {
        Self(Test::Motif(Motif::any_of(list, tolerance, strands)))
    }

    /// The mean quality is at least this. It is the score of the mean chance of an error, not the
    /// mean of the scores, and is 0 for an empty record.
    ///
    /// ```
    /// # use strandkit_filter::{Criterion, Filter};
    /// // Scores of 40, 40, 40 and 2 give 8.02.
    /// let mut read = strandkit_seqio::RecordBuf::new("r1", b"ACGT", Some(b"III#"))?;
    /// assert!(Filter::new([Criterion::min_quality(8.0)]).keeps(&read.as_record())?);
    /// assert!(!Filter::new([Criterion::min_quality(8.1)]).keeps(&read.as_record())?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn min_quality(least: f64) -> Self {
        Self(Test::Quality(ErrorLimits::min_mean_quality(least)))
    }

    /// There are at most so many [expected errors](crate::expected_errors).
    pub fn max_expected_errors(most: f64) -> Self {
        Self(Test::Quality(ErrorLimits::max_expected_errors(most)))
    }

    /// There are at most so many `N`, in either case. A limit below 1 is a share of the length.
    pub fn max_n(most: f64) -> Self {
        Self(Test::MaxN(most))
    }

    /// A test of your own, which is tried after all the others.
    ///
    /// ```
    /// # use strandkit_filter::{Criterion, Filter};
    /// let in_frame = Criterion::custom(|record| Ok(record.len() % 3 == 0));
    /// let mut gene = strandkit_seqio::RecordBuf::new("g1", b"ATGTAA", None)?;
    /// assert!(Filter::new([in_frame]).keeps(&gene.as_record())?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn custom(
        test: impl Fn(&Record<'_>) -> Result<bool, Error> + Send + Sync + 'static,
    ) -> Self {
        Self(Test::Custom(Custom::new(test)))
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
