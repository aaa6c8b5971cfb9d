//! The transitions of a suffix automaton. No edge leads to the root, so 0 stands for "none".

use std::num::NonZeroUsize;

use foldhash::HashMap;

/// Up to this alphabet, such as DNA's, an array is smaller than a hash table.
const SMALL_ALPHABET: usize = 8;
/// Up to this many cells an array is used for any alphabet, as it is quicker.
const SMALL_TABLE: usize = 1 << 21;

pub(super) enum Edges {
    Dense {
        targets: Vec<usize>,
        width: usize,
    },
    Sparse {
        targets: HashMap<(usize, usize), Edge>,
        /// For each state, the rank of its newest edge, which heads a list of them all.
        newest: Vec<Option<NonZeroUsize>>,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    target: usize,
    older: Option<NonZeroUsize>,
}

impl Edges {
    pub(super) fn new(states: usize, alphabet_size: usize) -> Self {
        let cells = states.saturating_mul(alphabet_size);
        if alphabet_size <= SMALL_ALPHABET || cells <= SMALL_TABLE {
            Self::Dense {
                targets: vec![0; cells],
                width: alphabet_size,
            }
        } else {
            Self::Sparse {
                targets: HashMap::with_capacity_and_hasher(states, Default::default()),
                newest: vec![None; states],
            }
        }
    }

    #[inline]
    pub(super) fn get(&self, state: usize, rank: usize) -> Option<usize> {
        match self {
            Self::Dense { targets, width } => {
                Some(targets[state * width + rank]).filter(|&target| target != 0)
            }
            Self::Sparse { targets, .. } => targets.get(&(state, rank)).map(|edge| edge.target),
        }
    }

    pub(super) fn set(&mut self, state: usize, rank: usize, target: usize) {
        match self {
            Self::Dense { targets, width } => targets[state * *width + rank] = target,
            Self::Sparse { targets, newest } => {
                let edge = targets.entry((state, rank)).or_insert_with(|| Edge {
                    target,
                    older: std::mem::replace(&mut newest[state], NonZeroUsize::new(rank)),
                });
                edge.target = target;
            }
        }
    }

    /// Gives the new state `to` all the edges of `from`.
    pub(super) fn copy(&mut self, from: usize, to: usize) {
        match self {
            Self::Dense { targets, width } => {
                targets.copy_within(from * *width..(from + 1) * *width, to * *width);
            }
            Self::Sparse { targets, newest } => {
                newest[to] = newest[from];
                let mut next = newest[from];
                while let Some(rank) = next {
                    let edge = targets[&(from, rank.get())];
                    targets.insert((to, rank.get()), edge);
                    next = edge.older;
                }
            }
        }
    }
}
