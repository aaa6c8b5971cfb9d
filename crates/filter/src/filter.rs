//! Criteria combined into one decision on a record or a pair.

use strandkit_seqio::Record;

use crate::{Criterion, Error, Warning};

/// Keeps the records that meet all of some criteria, which it tests from the cheapest up.
///
/// It holds the memory that it works in, so give each thread a clone. See the
/// [crate's page](crate) for an example.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    criteria: Vec<Criterion>,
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
        Self {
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
    /// If a criterion reads an annotation and the record's title is malformed, or an expression
    /// builds too much text.
    #[inline]
    pub fn keeps(&mut self, record: &Record<'_>) -> Result<bool, Error> {
        for criterion in &mut self.criteria {
            if !criterion.holds(record, self.threads)? {
                return Ok(self.inverted);
            }
        }
        Ok(!self.inverted || self.criteria.is_empty())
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
        Ok(match mode {
            _ if self.criteria.is_empty() => true,
            PairedMode::Forward => self.keeps(first)?,
            PairedMode::Reverse => self.keeps(second)?,
            PairedMode::And => self.keeps(first)? && self.keeps(second)?,
            PairedMode::Or => self.keeps(first)? || self.keeps(second)?,
            PairedMode::AndNot => self.keeps(first)? && !self.keeps(second)?,
            PairedMode::Xor => self.keeps(first)? != self.keeps(second)?,
        })
    }

    /// Takes over what a worker's clone has seen, for the [`warnings`](Self::warnings).
    pub fn merge(&mut self, worker: Self) {
        for (own, other) in self.criteria.iter_mut().zip(worker.criteria) {
            own.merge(other);
        }
    }

    /// The [warnings](crate::Expression::warnings) of all its expressions.
    pub fn warnings(&self) -> Vec<Warning> {
        self.criteria.iter().flat_map(Criterion::warnings).collect()
    }
}
