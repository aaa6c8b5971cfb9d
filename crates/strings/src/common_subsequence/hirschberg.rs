//! Hirschberg's divide and conquer, on bit-parallel rows.
//!
//! One row computed from each end shows where a best path crosses the middle of the table. The
//! two corners that are left are solved in the same way, so the depth is logarithmic.

use std::hash::Hash;

use super::bit_parallel::Rows;
use super::common_ends;
use crate::alphabet::Alphabet;

/// One longest common subsequence, in linear space.
///
/// Time O(nm / 64 + (n + m) log(n + m)), space O(n + m).
///
/// ```
/// use strandkit_strings::common_subsequence;
/// assert_eq!(common_subsequence::longest(b"AGGTAB", b"GXTXAYB"), b"GTAB");
/// ```
pub fn longest<T: Eq + Hash + Clone>(a: &[T], b: &[T]) -> Vec<T> {
    let pairs = positions(a, b);
    pairs.into_iter().map(|(i, _)| a[i].clone()).collect()
}

/// Where the items of [`longest`] stand in `a` and in `b`, in order: the unchanged lines of a diff.
///
/// ```
/// use strandkit_strings::common_subsequence;
/// let (old, new) = (["fn", "a", "end"], ["fn", "b", "c", "end"]);
/// assert_eq!(common_subsequence::positions(&old, &new), [(0, 0), (2, 3)]);
/// ```
pub fn positions<T: Eq + Hash>(a: &[T], b: &[T]) -> Vec<(usize, usize)> {
    let alphabet = Alphabet::of(a);
    let mut solver = Solver {
        rows: Rows::new(alphabet.size()),
        pairs: Vec::new(),
    };
    solver.solve(&alphabet.ranks(a), &alphabet.ranks(b), (0, 0));
    solver.pairs
}

struct Solver {
    rows: Rows,
    pairs: Vec<(usize, usize)>,
}

impl Solver {
    /// Appends the pairs of `a` and `b`, which begin at `(i, j)` of the whole input.
    fn solve(&mut self, a: &[usize], b: &[usize], (i, j): (usize, usize)) {
        let (prefix, suffix) = common_ends(a, b);
        self.pairs.extend((0..prefix).map(|k| (i + k, j + k)));
        let (i, j) = (i + prefix, j + prefix);
        let (a, b) = (&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix]);

        if let [only] = b {
            let found = a.iter().position(|rank| rank == only);
            self.pairs.extend(found.map(|k| (i + k, j)));
        } else if !a.is_empty() && !b.is_empty() {
            let (top, bottom) = b.split_at(b.len() / 2);
            let (left, right) = a.split_at(self.crossing(a, top, bottom));
            self.solve(left, top, (i, j));
            self.solve(right, bottom, (i + left.len(), j + top.len()));
        }

        let (i, j) = (i + a.len(), j + b.len());
        self.pairs.extend((0..suffix).map(|k| (i + k, j + k)));
    }

    /// How much of `a` a best path spends on `top`.
    fn crossing(&mut self, a: &[usize], top: &[usize], bottom: &[usize]) -> usize {
        let reversed = |ranks: &[usize]| ranks.iter().rev().copied().collect::<Vec<_>>();
        let forward = self.rows.last(a, top);
        let backward = self.rows.last(&reversed(a), &reversed(bottom));

        let mut length = backward.count();
        let (mut best, mut crossing) = (length, 0);
        for column in 0..a.len() {
            length = length + forward.at(column) - backward.at(a.len() - 1 - column);
            if length > best {
                (best, crossing) = (length, column + 1);
            }
        }
        crossing
    }
}
