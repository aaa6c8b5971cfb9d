//! Seeds from exact k-mers, for wide gaps.
//!
//! By pigeonhole, `length` positions with `m` mismatches hold a run of `length / (m + 1)` pairs.
//! Such runs are looked up in a hash index, and the seeds are then found just inside them.
//!
//! With wobble a base has two partners, but a purine still pairs only with a pyrimidine. K-mers
//! are then looked up by that difference alone, and each match is checked.

use std::ops::Range;

use strandkit_dna::planes::Ambiguity;

use super::{Batch, Wanted};
use crate::search::pairing::{Fold, Pairing};

/// The longest k-mer whose code fits a `u32`.
const LONGEST: usize = 16;

/// The bits of a code that tell purines from pyrimidines.
const PYRIMIDINE_BITS: u32 = 0x5555_5555;

/// The k of the k-mers; 0 if a seed need hold no run at all.
pub(super) fn length(wanted: Wanted) -> usize {
    (wanted.length / wanted.mismatches.saturating_add(1)).min(LONGEST)
}

/// Long enough that reading on for a gap's width adds little, short enough to bound the index.
pub(super) fn piece_len(wanted: Wanted) -> usize {
    wanted.gap_range().saturating_mul(4).clamp(1 << 17, 1 << 19)
}

/// The k-mers that end in a piece, in chains from the latest back. Entries count from 1.
#[derive(Default)]
pub(super) struct Index {
    heads: Vec<u32>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    code: u32,
    previous: u32,
    /// The latest earlier entry with another code or followed by another symbol. In a repeat this
    /// passes at once over all the k-mers that lie in the middle of a run of pairs.
    previous_unlike: u32,
}

struct Task<'a> {
    pairing: &'a Pairing<'a>,
    wanted: Wanted,
    k: usize,
    /// How far apart the arms can be where a seed's first run of `k` pairs begins.
    widest: usize,
    left_ends: Range<usize>,
    right_starts: Range<usize>,
}

impl Index {
    /// Finds the seeds whose first run of k pairs has its left end in the piece.
    pub(super) fn find(
        &mut self,
        pairing: &Pairing,
        wanted: Wanted,
        piece: Range<usize>,
        batch: &mut Batch,
    ) {
        let k = length(wanted);
        let widest = wanted.gap + 2 * k * wanted.mismatches;
        let start = piece.start.max(k);
        let last_start = (piece.end + widest).min(pairing.sequence.len() + 1 - k);
        let task = Task {
            pairing,
            wanted,
            k,
            widest,
            left_ends: start..piece.end.min(last_start - wanted.min_gap.min(last_start)),
            right_starts: start + wanted.min_gap..last_start,
        };
        if task.left_ends.is_empty() || task.right_starts.is_empty() {
            return;
        }
        if pairing.wobble {
            self.match_plain_kmers::<true>(&task, batch);
        } else {
            self.match_plain_kmers::<false>(&task, batch);
        }
        if pairing.ambiguity == Ambiguity::EachBase {
            task.match_ambiguous_kmers(batch);
        }
    }

    fn match_plain_kmers<const WOBBLE: bool>(&mut self, task: &Task, batch: &mut Batch) {
        let (sequence, k, start) = (task.pairing.sequence, task.k, task.left_ends.start);
        let (min_gap, piece_end) = (task.wanted.min_gap, task.left_ends.end);
        let gap_range = task.widest - min_gap;
        let significant = if WOBBLE { PYRIMIDINE_BITS } else { u32::MAX };
        let buckets = (16 * gap_range.min(task.left_ends.len())).clamp(2, 1 << 20);
        let shift = u32::BITS - buckets.ilog2();
        let bucket = |code: u32| (code.wrapping_mul(0x9e37_79b1) >> shift) as usize;
        self.heads.clear();
        self.heads.resize(1 << buckets.ilog2(), 0);
        self.entries.clear();
        self.entries
            .resize(task.left_ends.len() + 1, Entry::default());

        let (heads, entries) = (&mut self.heads[..], &mut self.entries[..]);
        let mut left = Kmer::of(&sequence[start - k..start - 1]);
        let mut right = Kmer::of(&sequence[task.right_starts.start..][..k - 1]);
        let entering_right =
            &sequence[task.right_starts.start + k - 1..][..task.right_starts.len()];
        let entering = sequence[start - 1..].iter().zip(entering_right);
        for (position, (&left_base, &right_base)) in (start..).zip(entering) {
            let too_far = (position - start).saturating_sub(gap_range);
            left.push(left_base);
            if position < piece_end && left.plain >= k {
                let (code, number) = (left.code(k) & significant, position - start + 1);
                let previous = std::mem::replace(&mut heads[bucket(code)], number as u32);
                let alike = previous as usize > too_far
                    && entries[previous as usize].code == code
                    && sequence[start + previous as usize - 1] == sequence[position];
                entries[number] = Entry {
                    code,
                    previous,
                    previous_unlike: match alike {
                        true => entries[previous as usize].previous_unlike,
                        false => previous,
                    },
                };
            }
            right.push(right_base);
            if right.plain < k {
                continue;
            }
            let code = right.reverse_complement_code(k) & significant;
            let mut number = heads[bucket(code)] as usize;
            while number > too_far {
                let entry = entries[number];
                let run = Fold::new(start + number - 1, position + min_gap);
                number = if entry.code == code && !task.pairs_inside(run) {
                    if !WOBBLE || task.pairing.run_outward(run) >= k {
                        task.report_seeds_of(run, batch);
                    }
                    entry.previous as usize
                } else {
                    entry.previous_unlike as usize
                };
            }
        }
    }
}

impl Task<'_> {
    #[inline]
    fn pairs_inside(&self, fold: Fold) -> bool {
        self.pairing.pairs_inside(fold, self.wanted.min_gap)
    }

    /// A k-mer with an ambiguous code has no one code to look up, so it is tried at every distance.
    fn match_ambiguous_kmers(&self, batch: &mut Batch) {
        let (pairing, k, min_gap) = (self.pairing, self.k, self.wanted.min_gap);
        let is_ambiguous = |start: usize| {
            let mut symbols = pairing.sequence[start..start + k].iter();
            symbols.any(|&symbol| pairing.ambiguity.bases(symbol).count_ones() > 1)
        };
        let begins_run = |run: &Fold| !self.pairs_inside(*run) && pairing.run_outward(*run) >= k;
        for left_end in self.left_ends.clone().filter(|end| is_ambiguous(end - k)) {
            (left_end + min_gap..self.right_starts.end.min(left_end + self.widest + 1))
                .map(|right_start| Fold::new(left_end, right_start))
                .filter(begins_run)
                .for_each(|run| self.report_seeds_of(run, batch));
        }
        for right_start in self.right_starts.clone().filter(|&at| is_ambiguous(at)) {
            let furthest = right_start.saturating_sub(self.widest);
            (self.left_ends.start.max(furthest)..self.left_ends.end.min(right_start - min_gap + 1))
                .map(|left_end| Fold::new(left_end, right_start))
                .filter(|run| begins_run(run) && !is_ambiguous(run.left_end - k))
                .for_each(|run| self.report_seeds_of(run, batch));
        }
    }

    /// Reports the seeds for which `run` is the first run of k pairs, so that none comes twice.
    fn report_seeds_of(&self, run: Fold, batch: &mut Batch) {
        let (mut seed, mut mismatches) = (run, 0);
        loop {
            if seed.gap() <= self.wanted.gap {
                batch.push(seed);
            }
            while !self.pairs_inside(seed) {
                if seed.gap() < self.wanted.min_gap + 2 || mismatches == self.wanted.mismatches {
                    return;
                }
                (seed, mismatches) = (seed.inward(1), mismatches + 1);
            }
            let mut pairs = 0;
            while self.pairs_inside(seed) {
                (seed, pairs) = (seed.inward(1), pairs + 1);
                if pairs == self.k {
                    return;
                }
            }
        }
    }
}

/// The latest bases read, at two bits each, on both strands.
#[derive(Default)]
struct Kmer {
    forward: u32,
    reverse: u32,
    /// How many of them in a row were A, C, G or T.
    plain: usize,
}

impl Kmer {
    fn of(symbols: &[u8]) -> Self {
        let mut kmer = Self::default();
        symbols.iter().for_each(|&symbol| kmer.push(symbol));
        kmer
    }

    #[inline]
    fn push(&mut self, symbol: u8) {
        let base = Ambiguity::NoBase.bases(symbol);
        let code = base.trailing_zeros() & 3;
        self.forward = self.forward << 2 | code;
        self.reverse = self.reverse >> 2 | !code << 30;
        self.plain = if base == 0 { 0 } else { self.plain + 1 };
    }

    #[inline]
    fn code(&self, k: usize) -> u32 {
        self.forward & u32::MAX >> (2 * (LONGEST - k))
    }

    #[inline]
    fn reverse_complement_code(&self, k: usize) -> u32 {
        self.reverse >> (2 * (LONGEST - k))
    }
}
