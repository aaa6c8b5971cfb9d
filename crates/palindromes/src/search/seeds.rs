//! Finds the folds at which a hit may begin, by the cheaper of two methods.

mod kmers;
mod scan;

use std::ops::Range;

use super::SearchBuilder;
use super::pairing::{Fold, Pairing};

/// Seeds are handed over this many at a time.
const BATCH: usize = 1024;

/// The costs that choose the method, in nanoseconds. Only their ratios matter.
const COST_OF_SCANNED_FOLD: f64 = 0.014;
const COST_OF_KMER: f64 = 13.0;
const COST_OF_KMER_MATCH: f64 = 80.0;
const COST_OF_AMBIGUOUS_FOLD: f64 = 4.0;

/// About how many bases are sampled for a sequence's composition.
const SAMPLE: usize = 1 << 16;

/// The folds wanted: from `min_gap` to `gap` wide, the first such of a run of pairs, and with at
/// most `mismatches` in their first `length` positions. Each comes once, among some that fail the
/// last test.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted {
    pub(crate) length: usize,
    pub(crate) min_gap: usize,
    pub(crate) gap: usize,
    pub(crate) mismatches: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// Tests every fold, hundreds at a time. Its cost grows with the gap.
    Scan,
    /// Looks up k-mers, whatever the gap. Its cost grows as mismatches make them short.
    Kmers,
}

impl Wanted {
    /// How much wider than the narrowest a fold may be. The work depends on this, not on `gap`.
    fn gap_range(self) -> usize {
        self.gap - self.min_gap
    }

    /// The method that should be faster on this sequence.
    pub(crate) fn cheapest_method(self, sequence: &[u8], settings: &SearchBuilder) -> Method {
        let mean_gap = self.gap_range().min(sequence.len() / 2) as f64;
        let scanning = mean_gap * COST_OF_SCANNED_FOLD;
        let k = kmers::length(self);
        if k == 0 || scanning < COST_OF_KMER {
            return Method::Scan;
        }
        let (pair_chance, ambiguous_share) = composition(sequence, settings);
        let passes = 1.0 + mean_gap / kmers::piece_len(self) as f64;
        let per_fold = pair_chance.powi(k as i32) * COST_OF_KMER_MATCH
            + ambiguous_share * 2.0 * k as f64 * COST_OF_AMBIGUOUS_FOLD;
        if passes * COST_OF_KMER + mean_gap * per_fold < scanning {
            Method::Kmers
        } else {
            Method::Scan
        }
    }

    /// How much of a sequence makes one task for a thread.
    pub(crate) fn piece_len(self, method: Method) -> usize {
        match method {
            Method::Scan => scan::piece_len(self),
            Method::Kmers => kmers::piece_len(self),
        }
    }
}

/// The chance that two plain bases match in a k-mer, and the share of codes that stand for several.
fn composition(sequence: &[u8], settings: &SearchBuilder) -> (f64, f64) {
    let sample = sequence.iter().step_by(sequence.len() / SAMPLE + 1);
    let (mut shares, weight) = ([0.0; 16], 1.0 / sample.len() as f64);
    for &symbol in sample {
        shares[usize::from(settings.ambiguity.bases(symbol))] += weight;
    }
    let [a, c, g, t] = [1, 2, 4, 8].map(|base| shares[base]);
    let one_way = if settings.wobble {
        (a + g) * (c + t)
    } else {
        a * t + c * g
    };
    (2.0 * one_way, 1.0 - (shares[0] + a + c + g + t))
}

/// One thread's memory for finding seeds.
#[derive(Default)]
pub(crate) struct Seeder {
    scanner: scan::Scanner,
    index: kmers::Index,
    seeds: Vec<Fold>,
}

impl Seeder {
    /// Gives `take` the seeds that belong to a piece. Under one method, pieces that cover the
    /// sequence share its seeds between them, though each reads beyond its borders.
    pub(crate) fn find(
        &mut self,
        pairing: &Pairing,
        (mut wanted, method): (Wanted, Method),
        piece: Range<usize>,
        take: &mut dyn FnMut(&[Fold]),
    ) {
        let widest = (pairing.longest_hit()).checked_sub(wanted.length.saturating_mul(2));
        let Some(widest) = widest.filter(|&widest| widest >= wanted.min_gap) else {
            return;
        };
        wanted.gap = wanted.gap.min(widest);
        let seeds = &mut self.seeds;
        let mut batch = Batch { seeds, take };
        match method {
            Method::Scan => self.scanner.find(pairing, wanted, piece, &mut batch),
            Method::Kmers => self.index.find(pairing, wanted, piece, &mut batch),
        }
        batch.flush();
    }
}

struct Batch<'a> {
    seeds: &'a mut Vec<Fold>,
    take: &'a mut dyn FnMut(&[Fold]),
}

impl Batch<'_> {
    #[inline]
    fn push(&mut self, seed: Fold) {
        self.seeds.push(seed);
        if self.seeds.len() == BATCH {
            self.flush();
        }
    }

    fn flush(&mut self) {
        if !self.seeds.is_empty() {
            (self.take)(self.seeds);
            self.seeds.clear();
        }
    }
}
