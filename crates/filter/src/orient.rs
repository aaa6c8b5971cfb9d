//! Tells from a primer which way a read lies.

use strandkit_align::pattern::Searcher;
use strandkit_seqio::Record;

use crate::expectation::RnaInputs;
use crate::warning::Kind;
use crate::{Pattern, Strands, Tolerance, Warning};

/// Finds the reads that lie the wrong way: those on whose other strand a pattern has fewer errors.
///
/// It holds the memory that it works in, so give each thread a clone.
///
/// ```
/// use strandkit_filter::{Orienter, Tolerance};
///
/// let mut orienter = Orienter::new(&["GATTACA".parse()?], Tolerance::Substitutions(1));
/// let mut read = strandkit_seqio::RecordBuf::new("r1", b"CCTGTAATC", None)?;
/// if orienter.is_reversed(&read.as_record()) {
///     read.as_record().reverse_complement()?;
/// }
/// assert_eq!(read.sequence(), b"GATTACAGG");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Orienter {
    forward: Vec<Searcher>,
    reverse: Vec<Searcher>,
    reads_without_hit: u64,
    pairs_without_hit: u64,
    rna_inputs: RnaInputs,
}

impl Orienter {
    /// A read that lies the right way holds one of these patterns.
    pub fn new(patterns: &[Pattern], tolerance: Tolerance) -> Self {
        let searcher = |pattern: &Pattern| pattern.searcher(tolerance, Strands::Forward);
        Self {
            forward: patterns.iter().map(searcher).collect(),
            reverse: (patterns.iter())
                .map(|pattern| searcher(&pattern.reverse_complement()))
                .collect(),
            reads_without_hit: 0,
            pairs_without_hit: 0,
            rna_inputs: RnaInputs::default(),
        }
    }

    /// Whether a pattern fits the read's reverse complement better than any fits the read.
    #[inline]
    pub fn is_reversed(&mut self, read: &Record<'_>) -> bool {
        self.rna_inputs.look_at(read);
        match fewest_errors(&mut self.forward, read) {
            Some(0) => false,
            forward => {
                let reverse = fewest_errors(&mut self.reverse, read);
                self.reads_without_hit += u64::from(forward.or(reverse).is_none());
                is_better(reverse, forward)
            }
        }
    }

    /// Whether mates should change places: a pattern fits the second better than any fits the first.
    #[inline]
    pub fn are_swapped(&mut self, first: &Record<'_>, second: &Record<'_>) -> bool {
        self.rna_inputs.look_at(first);
        self.rna_inputs.look_at(second);
        match fewest_errors(&mut self.forward, first) {
            Some(0) => false,
            in_first => {
                let in_second = fewest_errors(&mut self.forward, second);
                self.pairs_without_hit += u64::from(in_first.or(in_second).is_none());
                is_better(in_second, in_first)
            }
        }
    }

    /// Takes over what a worker's clone has counted for the [`warnings`](Self::warnings).
    pub fn merge(&mut self, worker: Self) {
        self.reads_without_hit += worker.reads_without_hit;
        self.pairs_without_hit += worker.pairs_without_hit;
        self.rna_inputs.merge(worker.rna_inputs);
    }

    /// How many reads or pairs had no hit, and whether an input looks like RNA.
    pub fn warnings(&self) -> Vec<Warning> {
        let without_hit = [
            Warning::new("", Kind::ReadsNotOriented, self.reads_without_hit),
            Warning::new("", Kind::PairsNotOriented, self.pairs_without_hit),
        ];
        let all = self.rna_inputs.warning().into_iter().chain(without_hit);
        all.filter(|warning| warning.records() > 0).collect()
    }
}

/// Compares numbers of errors. No hit is worse than any hit.
fn is_better(turned: Option<usize>, as_read: Option<usize>) -> bool {
    turned.is_some_and(|turned| as_read.is_none_or(|as_read| turned < as_read))
}

fn fewest_errors(searchers: &mut [Searcher], read: &Record<'_>) -> Option<usize> {
    let searchers = searchers.iter_mut();
    searchers
        .filter_map(|searcher| searcher.fewest_errors(read.sequence()))
        .min()
}
