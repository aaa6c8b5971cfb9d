//! Walks along a sequence that is folded back on itself.

mod repeat;

use std::cell::RefCell;

use fearless_simd::{Simd, dispatch};
use fearless_simd_macros::simd;
use strandkit_dna::planes::{Ambiguity, PairRule};
use strandkit_dna::simd::Level;

use super::Search;
use super::ring::Ring;
use repeat::{Repeat, Repeats};

/// How many positions [`Pairing::word`] compares.
pub(crate) const WORD: usize = 32;

/// Most runs end within this many positions, before a vector would pay.
const SHORT_RUN: usize = 4;

/// The inner ends of two arms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Fold {
    pub(crate) left_end: usize,
    pub(crate) right_start: usize,
}

impl Fold {
    #[inline]
    pub(crate) fn new(left_end: usize, right_start: usize) -> Self {
        Self {
            left_end,
            right_start,
        }
    }

    #[inline]
    pub(crate) fn gap(self) -> usize {
        self.right_start - self.left_end
    }

    #[inline]
    pub(crate) fn outward(self, steps: usize) -> Self {
        Self::new(self.left_end - steps, self.right_start + steps)
    }

    #[inline]
    pub(crate) fn inward(self, steps: usize) -> Self {
        Self::new(self.left_end + steps, self.right_start - steps)
    }
}

/// A sequence with the rule by which its bases pair.
pub(crate) struct Pairing<'a> {
    pub(crate) sequence: &'a [u8],
    pub(crate) ambiguity: Ambiguity,
    pub(crate) wobble: bool,
    pub(crate) level: Level,
    /// The ring of which the sequence is the unrolled line.
    pub(crate) ring: Option<Ring>,
    rule: PairRule,
    repeats: RefCell<Repeats>,
}

impl<'a> Pairing<'a> {
    pub(crate) fn new(search: &Search, sequence: &'a [u8], ring: Option<Ring>) -> Self {
        Self {
            sequence,
            ambiguity: search.settings.ambiguity,
            wobble: search.settings.wobble,
            level: search.level,
            ring,
            rule: search.settings.pair_rule(),
            repeats: Default::default(),
        }
    }

    /// The most bases that a hit can span.
    #[inline]
    pub(crate) fn longest_hit(&self) -> usize {
        self.ring.map_or(self.sequence.len(), |ring| ring.len)
    }

    /// How long the arms can grow before they meet at the far side of a ring, or span a line.
    #[inline]
    pub(crate) fn room_in_hit(&self, fold: Fold) -> usize {
        (self.longest_hit() - fold.gap()) / 2
    }

    /// How long the arms can grow before one leaves the sequence.
    #[inline]
    pub(crate) fn room(&self, fold: Fold) -> usize {
        fold.left_end.min(self.sequence.len() - fold.right_start)
    }

    /// Whether the arms' innermost bases pair. There must be [room](Self::room) for them.
    #[inline]
    pub(crate) fn pairs(&self, fold: Fold) -> bool {
        let sequence = self.sequence;
        self.rule
            .pair(sequence[fold.left_end - 1], sequence[fold.right_start])
    }

    /// Whether the gap's outermost bases pair, and have at least `min_gap` between them.
    #[inline]
    pub(crate) fn pairs_inside(&self, fold: Fold, min_gap: usize) -> bool {
        fold.gap() >= min_gap + 2 && self.pairs(fold.inward(1))
    }

    /// One bit for each of the next positions outward, set if it pairs.
    #[inline(always)]
    pub(crate) fn word<S: Simd>(&self, simd: S, fold: Fold) -> u32 {
        let left = &self.sequence[..fold.left_end];
        let right = &self.sequence[fold.right_start..];
        if let (Some(left), Some(right)) = (left.last_chunk(), right.first_chunk()) {
            return self.rule.fold(simd, left, right);
        }
        let room = self.room(fold);
        let (mut padded_left, mut padded_right) = ([0; WORD], [0; WORD]);
        padded_left[WORD - room..].copy_from_slice(&left[left.len() - room..]);
        padded_right[..room].copy_from_slice(&right[..room]);
        self.rule.fold(simd, &padded_left, &padded_right)
    }

    /// How many positions in a row pair, going outward.
    #[inline]
    pub(crate) fn run_outward(&self, fold: Fold) -> usize {
        match self.short_run(fold.left_end, fold.right_start) {
            Some(length) => length,
            None => self.long_run_outward(fold),
        }
    }

    /// How many positions in a row pair, going inward, before the arms meet.
    #[inline]
    pub(crate) fn run_inward(&self, fold: Fold) -> usize {
        let room = fold.gap() / 2;
        if let Some(length) = self.short_run(fold.right_start, fold.left_end) {
            return length.min(room);
        }
        (0..room)
            .find(|&step| !self.pairs(fold.inward(step + 1)))
            .unwrap_or(room)
    }

    /// The pairs in a row, reading down from `end` and up from `start`, if they are few. Where
    /// such a run stops is a matter of chance, so it is found without a branch.
    #[inline(always)]
    fn short_run(&self, end: usize, start: usize) -> Option<usize> {
        let down: &[u8; SHORT_RUN] = self.sequence[..end].last_chunk()?;
        let up: &[u8; SHORT_RUN] = self.sequence[start..].first_chunk()?;
        let mut paired = 0;
        for step in 0..SHORT_RUN {
            paired |= u32::from(self.rule.pair(down[SHORT_RUN - 1 - step], up[step])) << step;
        }
        Some(paired.trailing_ones() as usize).filter(|&length| length < SHORT_RUN)
    }

    #[inline(never)]
    fn long_run_outward(&self, fold: Fold) -> usize {
        dispatch!(self.level, simd => run_by_words(simd, self, fold))
    }

    /// How many more positions are sure to pair, given that the last [`Repeat::EVIDENCE`] did.
    ///
    /// Where both arms are in tandem repeats of one period, so is their pairing. Without this
    /// leap, the work on (AT)n would grow with the square of its length.
    #[cold]
    fn leap(&self, fold: Fold) -> usize {
        let mut repeats = self.repeats.borrow_mut();
        if let Some(left) = repeats.around(self.sequence, fold.left_end)
            && let Some(right) = repeats.around(self.sequence, fold.right_start - Repeat::EVIDENCE)
            && left.keeps_step_with(right)
        {
            (fold.left_end - left.start).min(right.end - fold.right_start)
        } else {
            0
        }
    }
}

#[simd]
fn run_by_words<S: Simd>(simd: S, pairing: &Pairing, fold: Fold) -> usize {
    let (mut length, mut next_leap) = (0, Repeat::EVIDENCE);
    loop {
        let paired = pairing.word(simd, fold.outward(length)).trailing_ones() as usize;
        length += paired;
        if paired < WORD {
            return length;
        }
        if length >= next_leap {
            let leap = pairing.leap(fold.outward(length));
            next_leap = length + if leap == 0 { length } else { leap + WORD };
            length += leap;
        }
    }
}
