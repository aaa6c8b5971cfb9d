//! Criteria combined into one decision on a record or a pair.

use strandkit_seqio::Record;

use crate::expectation::{Expectation, RnaInputs};
use crate::{Criterion, Error, Warning};

/// Keeps the records that meet all of some criteria, which it tests from the cheapest up.
///
/// It holds the memory that it works in, so give each thread a clone. See the
/// [crate's page](crate) for an example.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    criteria: Vec<Criterion>,
    needs_qualities: bool,
    expectations: Vec<Expectation>,
    /// `None` without a pattern criterion.
    rna_inputs: Option<RnaInputs>,
    inverted: bool,
    threads: usize,
}

/// Which mates must pass a [`Filter`] for their pair to be kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PairedMode {
    /// The first.
    #[default]
    Forward,
    /// The second.
    Reverse,
    /// Both.
    And,
    /// At least one.
    Or,
    /// The first, and not the second.
    AndNot,
    /// Exactly one.
    Xor,
}

impl Filter {
    /// With no criteria, every record and pair is kept, whatever the inversion or mode.
    pub fn new(criteria: impl IntoIterator<Item = Criterion>) -> Self {
        let mut criteria: Vec<_> = criteria.into_iter().collect();
        criteria.sort_by_key(Criterion::cost);
        criteria.dedup_by(|later, kept| kept.absorb(later));
        let wanted = criteria.iter().flat_map(Criterion::wanted);
        Self {
            needs_qualities: criteria.iter().any(Criterion::needs_qualities),
            expectations: wanted.map(Expectation::new).collect(),
            rna_inputs: (criteria.iter().any(Criterion::needs_dna)).then(RnaInputs::default),
            criteria,
            inverted: false,
            threads: 1,
        }
    }

    /// Sets whether to keep, instead, the records that fail at least one criterion.
    #[must_use]
    pub fn inverted(self, inverted: bool) -> Self {
        Self { inverted, ..self }
    }

    /// Lets so many threads share the search for a pattern in a record of many megabases.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// A clone of this filter, as the step that a worker of [`sift`](strandkit_seqio::Reader::sift) runs.
    ///
    /// ```
    /// use strandkit_filter::{Criterion, Filter};
    /// use strandkit_seqio::{Pipeline, Reader, Writer};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let (input, output) = (folder.path().join("in.fasta"), folder.path().join("out.fasta"));
    /// # std::fs::write(&input, ">a\nGATTACA\n>b\nGGCC\n")?;
    /// let filter = Filter::new([Criterion::expression("gc(sequence) > 0.5")?]);
    /// let mut writer = Writer::create(&output)?;
    /// Reader::open(&input)?.sift(&Pipeline::default(), || filter.step(), &mut writer, None)?;
    /// writer.commit()?;
    /// assert_eq!(std::fs::read_to_string(&output)?, ">b \nggcc\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn step(&self) -> impl FnMut(&mut Record<'_>) -> Result<bool, Error> + use<> {
        let mut filter = self.clone();
        move |record| filter.keeps(record)
    }

    /// Whether a record is kept.
    ///
    /// # Errors
    ///
    /// If a criterion reads an annotation and the record's title is malformed, if it tests qualities
    /// and there are none, or if an expression builds too much text.
    #[inline]
    pub fn keeps(&mut self, record: &Record<'_>) -> Result<bool, Error> {
        self.check_premises(record)?;
        self.passes(record)
    }

    /// Whether a pair is kept. Inversion applies to each mate alone, before `mode` combines them.
    ///
    /// # Errors
    ///
    /// As for [`keeps`](Self::keeps).
    #[inline]
    pub fn keeps_pair(
        &mut self,
        first: &Record<'_>,
        second: &Record<'_>,
        mode: PairedMode,
    ) -> Result<bool, Error> {
        self.check_premises(first)?;
        self.check_premises(second)?;
        Ok(match mode {
            _ if self.criteria.is_empty() => true,
            PairedMode::Forward => self.passes(first)?,
            PairedMode::Reverse => self.passes(second)?,
            PairedMode::And => self.passes(first)? && self.passes(second)?,
            PairedMode::Or => self.passes(first)? || self.passes(second)?,
            PairedMode::AndNot => self.passes(first)? && !self.passes(second)?,
            PairedMode::Xor => self.passes(first)? != self.passes(second)?,
        })
    }

    /// Takes over what a worker's clone has seen, for the [`warnings`](Self::warnings).
    pub fn merge(&mut self, worker: Self) {
        for (own, other) in self.criteria.iter_mut().zip(worker.criteria) {
            own.merge(other);
        }
        for (own, other) in self.expectations.iter_mut().zip(worker.expectations) {
            own.merge(other);
        }
        if let (Some(own), Some(other)) = (&mut self.rna_inputs, worker.rna_inputs) {
            own.merge(other);
        }
    }

    /// Signs that the filter did not do what was meant, over the records that it and its merged or
    /// dropped clones have seen:
    ///
    /// - a part of an [expression](crate::Expression::warnings) had no value;
    /// - no record had a listed id, a taxid, or the annotation that was named as a clade;
    /// - a pattern was sought in an input that begins with RNA.
    pub fn warnings(&self) -> Vec<Warning> {
        let of_expressions = self.criteria.iter().flat_map(Criterion::warnings);
        of_expressions
            .chain(self.expectations.iter().filter_map(Expectation::warning))
            .chain(self.rna_inputs.iter().filter_map(RnaInputs::warning))
            .collect()
    }

    #[inline]
    fn check_premises(&mut self, record: &Record<'_>) -> Result<(), Error> {
        if self.needs_qualities && record.qualities().is_none() && !record.is_empty() {
            return Err(Error::NoQualities(record.place().into()));
        }
        for expectation in &mut self.expectations {
            expectation.look_at(record);
        }
        if let Some(rna_inputs) = &mut self.rna_inputs {
            rna_inputs.look_at(record);
        }
        Ok(())
    }

    #[inline]
    fn passes(&mut self, record: &Record<'_>) -> Result<bool, Error> {
        for criterion in &mut self.criteria {
            if !criterion.holds(record, self.threads)? {
                return Ok(self.inverted);
            }
        }
        Ok(!self.inverted || self.criteria.is_empty())
    }
}
