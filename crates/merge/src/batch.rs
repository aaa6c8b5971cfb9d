//! Pairs that are searched together, so that lanes can share the work on them.

use std::cmp::Reverse;
use std::ops::Range;

use fearless_simd::Level;

use crate::diagonal::{Diagonal, DiagonalFinder};
use crate::gapless::{Bounds, LANES, Prover};
use crate::reads::{Read, Reads};
use crate::window::Window;
use crate::{Search, Settings};

/// A proof costs about as much as aligning its longest pair this many times.
const PROOF_COST: usize = 3;

/// The symbols of a read, and maybe its qualities.
pub(crate) type Mate<'a> = (&'a [u8], Option<&'a [u8]>);

/// What is left to do for a pair.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Plan {
    /// Nothing, as one read is empty.
    Empty,
    /// To align the whole reads.
    Exact,
    /// To pair the bases off, as all the 4-mers agree.
    Perfect(Diagonal),
    /// To pair the bases off, which is proven to be best.
    Gapless(Diagonal),
    /// To align the bases around the diagonal.
    Align(Diagonal),
}

#[derive(Debug, Clone)]
pub(crate) struct Pair {
    places: [Range<usize>; 2],
    pub(crate) has_qualities: bool,
    pub(crate) plan: Plan,
}

#[derive(Debug, Default, Clone)]
pub(crate) struct Batch {
    reads: Reads,
    pairs: Vec<Pair>,
    finder: DiagonalFinder,
    prover: Prover,
    /// The window's length and the index of each pair that may well have no gaps.
    candidates: Vec<(usize, usize, Diagonal)>,
}

impl Batch {
    pub(crate) fn clear(&mut self) {
        self.reads.clear();
        self.pairs.clear();
    }

    #[inline]
    pub(crate) fn push(&mut self, level: Level, forward: Mate, reverse: Mate) {
        self.pairs.push(Pair {
            places: [
                self.reads.push::<false>(level, forward.0, forward.1),
                self.reads.push::<true>(level, reverse.0, reverse.1),
            ],
            has_qualities: forward.1.or(reverse.1).is_some(),
            plan: Plan::Empty,
        });
    }

    /// A pair, with its forward read and the reverse complement of its reverse read.
    #[inline]
    pub(crate) fn get(&self, index: usize) -> (&Pair, [Read<'_>; 2]) {
        let pair = &self.pairs[index];
        (pair, pair.reads(&self.reads))
    }

    /// Makes the plan of every pair.
    pub(crate) fn plan(&mut self, level: Level, settings: &Settings, bounds: &Bounds) {
        self.candidates.clear();
        for (index, pair) in self.pairs.iter_mut().enumerate() {
            let reads = pair.reads(&self.reads);
            pair.plan = if reads.iter().any(|read| read.len == 0) {
                Plan::Empty
            } else if settings.search == Search::Exact {
                Plan::Exact
            } else {
                let diagonal = self.finder.find(level, &reads, settings.search);
                let window = Window::new(reads, &diagonal, settings.delta);
                if !window.can_be_gapless() {
                    Plan::Align(diagonal)
                } else if diagonal.fills(window.overlap()) {
                    Plan::Perfect(diagonal)
                } else {
                    self.candidates.push((window.len(), index, diagonal));
                    Plan::Align(diagonal)
                }
            };
        }
        self.prove_gapless(level, settings.delta, bounds);
    }

    /// Takes the candidates by length, since each proof costs what its longest pair does.
    fn prove_gapless(&mut self, level: Level, delta: usize, bounds: &Bounds) {
        self.candidates
            .sort_unstable_by_key(|&(len, ..)| Reverse(len));
        let mut rest = &self.candidates[..];
        while let Some(&(longest, ..)) = rest.first() {
            let group = &rest[..rest.len().min(LANES)];
            let cells: usize = group.iter().map(|(len, ..)| len * len).sum();
            if cells < PROOF_COST * longest * longest {
                rest = &rest[1..];
                continue;
            }
            let claims: [_; LANES] = std::array::from_fn(|lane| {
                let (_, index, diagonal) = &group[lane.min(group.len() - 1)];
                Window::new(self.pairs[*index].reads(&self.reads), diagonal, delta).claim()
            });
            let proven = self.prover.prove(level, bounds, &claims[..group.len()]);
            for (lane, &(_, index, diagonal)) in group.iter().enumerate() {
                if proven >> lane & 1 == 1 {
                    self.pairs[index].plan = Plan::Gapless(diagonal);
                }
            }
            rest = &rest[group.len()..];
        }
    }
}

impl Pair {
    #[inline]
    fn reads<'a>(&self, reads: &'a Reads) -> [Read<'a>; 2] {
        [reads.get(&self.places[0]), reads.get(&self.places[1])]
    }
}
