//! The bit-parallel recurrence of Allison, Dix and Hyyrö.
//!
//! Neighbouring cells of a row of the table differ by 0 or 1, so a row is a bit vector, and one
//! addition computes the next. The table is cut into strips a few words wide. A strip's row then
//! stays in registers, and its masks take little room whatever the size of the alphabet.

use std::hash::Hash;

use super::common_ends;
use crate::alphabet::Alphabet;

const STRIP_WORDS: usize = 4;
const STRIP_ITEMS: usize = 64 * STRIP_WORDS;

/// The length of the longest common subsequence, 64 cells of the table at a time.
///
/// Time O(nm / 64), space O(n + m).
///
/// ```
/// use strandkit_strings::common_subsequence;
/// assert_eq!(common_subsequence::length(b"ABCBDAB", b"BDCABA"), 4);
/// ```
pub fn length<T: Eq + Hash>(a: &[T], b: &[T]) -> usize {
    let (prefix, suffix) = common_ends(a, b);
    let (a, b) = (&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix]);
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let alphabet = Alphabet::of(short);
    let mut rows = Rows::new(alphabet.size());
    let steps = rows.last(&alphabet.ranks(short), &alphabet.ranks(long));
    prefix + steps.count() + suffix
}

/// A row of the table: bit `i` is set if the length grows with column `i`.
pub(super) struct Steps(Vec<u64>);

impl Steps {
    pub(super) fn at(&self, column: usize) -> usize {
        usize::from(self.0[column / 64] >> (column % 64) & 1 == 1)
    }

    pub(super) fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }
}

/// Scratch space for computing rows over ranked items.
pub(super) struct Rows {
    /// For each rank, where it stands in the current strip. All zero between strips.
    masks: Vec<[u64; STRIP_WORDS]>,
    /// For each row, the carry from the previous strip.
    carries: Vec<bool>,
}

impl Rows {
    pub(super) fn new(alphabet_size: usize) -> Self {
        Self {
            masks: vec![[0; STRIP_WORDS]; alphabet_size],
            carries: Vec::new(),
        }
    }

    /// The last row of the table of `columns` against `rows`.
    pub(super) fn last(&mut self, columns: &[usize], rows: &[usize]) -> Steps {
        self.carries.clear();
        self.carries.resize(rows.len(), false);
        let mut steps = Vec::with_capacity(columns.len().div_ceil(64));
        for strip in columns.chunks(STRIP_ITEMS) {
            for (column, &rank) in strip.iter().enumerate() {
                self.masks[rank][column / 64] |= 1 << (column % 64);
            }
            match strip.len().div_ceil(64) {
                1 => steps.extend(self.sweep::<1>(rows)),
                2 => steps.extend(self.sweep::<2>(rows)),
                _ => steps.extend(self.sweep::<STRIP_WORDS>(rows)),
            }
            for &rank in strip {
                self.masks[rank] = [0; STRIP_WORDS];
            }
        }
        Steps(steps)
    }

    /// Runs down one strip. In `flat`, a set bit is a column where the length does not grow.
    fn sweep<const WORDS: usize>(&mut self, rows: &[usize]) -> [u64; WORDS] {
        let mut flat = [u64::MAX; WORDS];
        for (&rank, carry) in rows.iter().zip(&mut self.carries) {
            let mask = &self.masks[rank];
            let matched: [u64; WORDS] = std::array::from_fn(|word| flat[word] & mask[word]);
            for (flat, matched) in flat.iter_mut().zip(matched) {
                let sum;
                (sum, *carry) = flat.carrying_add(matched, *carry);
                *flat = sum | (*flat ^ matched);
            }
        }
        flat.map(|word| !word)
    }
}
