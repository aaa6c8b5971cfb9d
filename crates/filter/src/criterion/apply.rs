//! What a filter does with a criterion: order it, test it, and gather its warnings.

use std::ops::RangeBounds;
use std::sync::Arc;

use strandkit_seqio::Record;

use super::{Criterion, Test, TextTest};
use crate::expectation::Wanted;
use crate::{Error, Warning, quality};

impl Criterion {
    /// Orders criteria: those that need only the id, then the title, then every base.
    pub(crate) fn cost(&self) -> u8 {
        match self.0 {
            Test::Length(_) => 0,
            Test::Listed(..) | Test::Id(_) => 1,
            Test::Count(_) | Test::HasAnnotation(_) | Test::Taxon(_) => 2,
            Test::Definition(_) | Test::Annotation(..) => 3,
            Test::Alphabet(_) | Test::MaxN(_) => 4,
            Test::Quality(_) => 5,
            Test::PlainSequence(_) | Test::Motif(_) => 6,
            Test::Sequence(_) => 7,
            Test::Expression(_) => 8,
            Test::Custom(_) => 9,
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
            Test::MaxN(most) => quality::has_at_most_n(record.sequence(), *most),
            Test::Quality(limits) => limits.are_met_by(record.qualities().unwrap_or_default()),
            Test::PlainSequence(motif) | Test::Motif(motif) => {
                motif.is_in(record.sequence(), threads)?
            }
            Test::Sequence(regex) => regex.is_match(record.sequence()),
            Test::Expression(expression) => expression.holds(record)?,
            Test::Custom(custom) => custom.holds(record)?,
        })
    }

    /// Takes over a criterion that can be tested in the same pass, and tells whether it did.
    pub(crate) fn absorb(&mut self, other: &Self) -> bool {
        let (Test::Quality(own), Test::Quality(other)) = (&mut self.0, &other.0) else {
            return false;
        };
        *own = own.and(*other);
        true
    }

    pub(crate) fn needs_qualities(&self) -> bool {
        matches!(self.0, Test::Quality(_))
    }

    pub(crate) fn needs_dna(&self) -> bool {
        matches!(self.0, Test::Motif(_))
    }

    /// What some record must have for this criterion to make sense.
    pub(crate) fn wanted(&self) -> Vec<Wanted> {
        match &self.0 {
            Test::Listed(ids, _) => vec![Wanted::ListedId(Arc::clone(ids))],
            Test::Taxon(filter) => {
                let keys = filter.clade_keys().map(|key| Wanted::CladeKey(key.into()));
                keys.chain([Wanted::Taxid]).collect()
            }
            _ => Vec::new(),
        }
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
