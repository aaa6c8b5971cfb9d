//! One query against many targets: by length, then by the bit-parallel bound, then exactly.

use fearless_simd::{Level, dispatch};

use super::banded::{self, Candidate};
use super::symbol::{Symbol, symbol};
use super::{Similarity, Targets, bit_parallel};

/// Compares a query with many [`Targets`], a target to each lane of this CPU's vectors.
///
/// Keep one for each thread: once its buffers have grown, it allocates nothing.
///
/// ```
/// use strandkit_strings::lcs_distance::{Comparer, Targets};
///
/// let targets = Targets::from_iter(["gattaca", "catcatcat", "gatnca"]);
/// let mut comparer = Comparer::new();
/// comparer.set_query(b"gattaca");
/// let mut near = Vec::new();
/// comparer.within(&targets, &[0, 1, 2], 2, |number, it| near.push((number, it.distance())));
/// assert_eq!(near, [(0, 0), (2, 1)]);
/// ```
#[derive(Clone, Debug)]
pub struct Comparer {
    level: Level,
    query: Query,
    /// The targets that the bound by length leaves, then those that the bound by matches leaves.
    of_like_length: Vec<usize>,
    candidates: Vec<Candidate>,
    bit_parallel: bit_parallel::Scratch,
    banded: banded::Scratch,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Query {
    pub(super) text: Vec<u8>,
    /// A, C, G and T, then the other symbols of the text.
    pub(super) alphabet: Vec<Symbol>,
    /// The place of each symbol of the text in the alphabet.
    pub(super) ranks: Vec<u8>,
}

impl Comparer {
    /// A comparer whose query is empty.
    pub fn new() -> Self {
        Self::for_query(b"")
    }

    pub(super) fn for_query(query: &[u8]) -> Self {
        let mut comparer = Self {
            level: Level::new(),
            query: Query::default(),
            of_like_length: Vec::new(),
            candidates: Vec::new(),
            bit_parallel: bit_parallel::Scratch::default(),
            banded: banded::Scratch::default(),
        };
        comparer.set_query(query);
        comparer
    }

    /// Replaces the query.
    pub fn set_query(&mut self, sequence: &[u8]) {
        let Query {
            text,
            alphabet,
            ranks,
        } = &mut self.query;
        sequence.clone_into(text);
        [1, 2, 4, 8][..].clone_into(alphabet);
        ranks.clear();
        ranks.extend(sequence.iter().map(|&byte| {
            match symbol(byte) {
                base @ (1 | 2 | 4 | 8) => base.trailing_zeros() as u8,
                rare => alphabet
                    .iter()
                    .position(|&it| it == rare)
                    .unwrap_or_else(|| {
                        alphabet.push(rare);
                        alphabet.len() - 1
                    }) as u8,
            }
        }));
    }

    /// Calls `found`, in the order of `numbers`, for each of those targets whose distance from the
    /// query is at most `limit`.
    ///
    /// The lanes are full, and the time for each target least, with a hundred numbers or more.
    ///
    /// # Panics
    ///
    /// If a number is not that of a target.
    pub fn within(
        &mut self,
        targets: &Targets,
        numbers: &[usize],
        limit: usize,
        mut found: impl FnMut(usize, Similarity),
    ) {
        self.bound(targets, numbers, limit);
        for start in (0..self.candidates.len()).step_by(banded::LANES) {
            let counts = self.count_insertions(targets, start);
            for (candidate, insertions) in self.candidates[start..].iter().zip(counts) {
                if insertions <= candidate.allowed_insertions {
                    let (matches, columns) =
                        (candidate.matches, self.query.text.len() + insertions);
                    found(candidate.number, Similarity { matches, columns });
                }
            }
        }
    }

    /// The length of the longest common subsequence with one target.
    pub(super) fn matches(&mut self, targets: &Targets, number: usize) -> usize {
        self.bound(targets, &[number], usize::MAX);
        self.candidates[0].matches
    }

    /// Keeps as candidates the targets that neither bound puts past the limit.
    fn bound(&mut self, targets: &Targets, numbers: &[usize], limit: usize) {
        let (query, scratch) = (&self.query, &mut self.bit_parallel);
        let length = query.text.len();
        let is_like = |&&number: &&usize| targets.sequence(number).len().abs_diff(length) <= limit;
        self.of_like_length.clear();
        self.of_like_length.extend(numbers.iter().filter(is_like));
        self.candidates.clear();
        for numbers in self.of_like_length.chunks(bit_parallel::LANES) {
            let counts = dispatch!(self.level, simd => {
                bit_parallel::count_matches(simd, query, targets, numbers, limit, scratch)
            });
            for (&number, matches) in numbers.iter().zip(counts) {
                let unmatched_in_target = targets.sequence(number).len() - matches;
                if unmatched_in_target.max(length - matches) <= limit {
                    self.candidates.push(Candidate {
                        number,
                        matches,
                        allowed_insertions: unmatched_in_target.min(limit - (length - matches)),
                    });
                }
            }
        }
    }

    /// Aligns one vector of candidates, from `start` on.
    fn count_insertions(&mut self, targets: &Targets, start: usize) -> [usize; banded::LANES] {
        let end = self.candidates.len().min(start + banded::LANES);
        let (query, candidates) = (&self.query, &self.candidates[start..end]);
        let scratch = &mut self.banded;
        dispatch!(self.level, simd => {
            banded::count_insertions(simd, query, targets, candidates, scratch)
        })
    }
}

impl Default for Comparer {
    fn default() -> Self {
        Self::new()
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::lcs_distance::two_rows;

    /// Up to `edits` changes, of which some insert or delete a long stretch.
    fn relative(rng: &mut Rng, sequence: &[u8], letters: &[u8], edits: usize) -> Vec<u8> {
        let mut copy = sequence.to_vec();
        for _ in 0..rng.usize(..=edits) {
            let start = rng.usize(..=copy.len());
            let [removed, added] = [(); 2].map(|()| match rng.u8(..40) {
                0 => rng.usize(..90),
                _ => rng.usize(..2),
            });
            let added = Vec::from_iter((0..added).map(|_| letters[rng.usize(..letters.len())]));
            copy.splice(start..copy.len().min(start + removed), added);
        }
        copy
    }

    fn assert_agrees(
        query: &[u8],
        targets: &Targets,
        limits: impl Fn(&[Similarity]) -> Vec<usize>,
    ) {
        let numbers = Vec::from_iter(0..targets.len());
        let plain = |&number: &usize| two_rows::compare(query, targets.sequence(number));
        let all = Vec::from_iter(numbers.iter().map(plain));
        for level in strandkit_dna::simd::levels() {
            let mut comparer = Comparer::for_query(query);
            comparer.level = level;
            for limit in limits(&all) {
                let mut found = Vec::new();
                comparer.within(targets, &numbers, limit, |at, it| found.push((at, it)));
                let expected = all.iter().copied().enumerate();
                let expected = Vec::from_iter(expected.filter(|(_, it)| it.distance() <= limit));
                assert_eq!(found, expected, "{} within {limit}", query.escape_ascii());
            }
        }
    }

    #[test]
    fn every_level_finds_exactly_the_targets_within_a_limit() {
        let mut rng = Rng::with_seed(15);
        let alphabets: [&[u8]; 4] = [b"acgt", b"at", b"acgtACGUnryv", b"acgtn-xX\0"];
        for (case, length) in [0, 1, 5, 9, 20, 33, 62, 63, 64, 90, 126, 140]
            .into_iter()
            .enumerate()
        {
            let letters = alphabets[case % 4];
            let query = Vec::from_iter((0..length).map(|_| letters[rng.usize(..letters.len())]));
            let relatives = (0..19).map(|edits| relative(&mut rng, &query, letters, edits));
            assert_agrees(&query, &relatives.collect(), |all| {
                let edge = all[12].distance();
                vec![0, 2, edge.saturating_sub(1), edge, usize::MAX]
            });
        }
    }

    #[test]
    fn every_level_widens_its_cells_for_costs_past_sixteen_bits() {
        let query = [&b"ac".repeat(130)[..], b"gggg"].concat();
        let target = [b"gg", &b"t".repeat(280)[..], b"ca"].concat();
        assert_agrees(&query, &Targets::from_iter([target]), |_| vec![usize::MAX]);
    }
}
