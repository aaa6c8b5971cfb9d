//! Seeded pairs that are rich in ties, repeats, indels and odd symbols.

use std::ops::RangeInclusive;

use fastrand::Rng;
use strandkit_dna::alphabet::complement;

use super::plain::Base;
use crate::{Search, Settings};

/// What the pairs of one batch have in common.
#[derive(Debug, Clone)]
pub(super) struct Run {
    pub(super) lengths: RangeInclusive<usize>,
    pub(super) qualities: Vec<u8>,
    /// The chances, for each base, of a substitution, an indel and a symbol other than ACGT.
    pub(super) errors: [f64; 3],
}

impl Run {
    pub(super) fn random(rng: &mut Rng, lengths: RangeInclusive<usize>) -> Self {
        let qualities = match rng.u8(..6) {
            0 => vec![rng.u8(..=93)],
            1 => vec![2, 11, 25, 37],
            2 => (0..6).collect(),
            3 => (0..=93).collect(),
            4 => (80..=93).collect(),
            _ => (20..=41).collect(),
        };
        let mut rate = |most: f64| most * rng.f64() * f64::from(rng.u8(..4).min(1));
        Run {
            lengths,
            qualities,
            errors: [rate(0.12), rate(0.02), rate(0.02)],
        }
    }

    /// Two mates of one amplicon. Beyond its end they read other bases, as they would an adapter.
    pub(super) fn pair(&self, rng: &mut Rng) -> [Vec<Base>; 2] {
        let lengths = [(); 2].map(|()| rng.usize(self.lengths.clone()));
        let longest = lengths[0].max(lengths[1]);
        let len = rng.usize(longest * 2 / 3..=longest * 3 / 2);
        let amplicon = with_repeats(rng, len);
        let opposite = amplicon.iter().rev().filter_map(|&base| complement(base));
        [
            self.read(rng, amplicon.iter().copied(), lengths[0]),
            self.read(rng, opposite, lengths[1]),
        ]
    }

    fn read(&self, rng: &mut Rng, mut strand: impl Iterator<Item = u8>, len: usize) -> Vec<Base> {
        let [substitution, indel, odd] = self.errors;
        let base = |_| {
            let symbol = match rng.f64() {
                chance if chance < indel / 2.0 => None,
                chance if chance < indel => strand.nth(1),
                _ => strand.next().filter(|_| rng.f64() >= substitution),
            };
            let symbol = match symbol {
                _ if rng.f64() < odd => pick(rng, b"nnnnrykmswbdhvu.-xe[*"),
                Some(symbol) => symbol,
                None => pick(rng, b"acgt"),
            };
            (symbol, pick(rng, &self.qualities))
        };
        (0..len).map(base).collect()
    }
}

pub(super) fn settings(rng: &mut Rng) -> Settings {
    let settings = Settings::new()
        .min_overlap(pick(rng, &[0, 5, 20]))
        .min_identity(pick(rng, &[0.0, 0.0, 0.9]))
        .statistics(rng.u8(..8) > 0)
        .trim_overhangs(rng.u8(..4) == 0);
    if rng.bool() {
        return settings;
    }
    settings
        .gap_penalty(pick(rng, &[0.0, 0.05, 0.3, 1.0, 2.0, 7.5, 400.0, 1e9]))
        .penalty_scale(pick(rng, &[0.0, 0.1, 0.6, 1.0, 1.0, 2.5, 300.0]))
        .delta(pick(rng, &[0, 1, 5, 30, usize::MAX]))
        .search(pick(
            rng,
            &[Search::Relative, Search::Absolute, Search::Exact],
        ))
}

fn with_repeats(rng: &mut Rng, len: usize) -> Vec<u8> {
    let (mut bases, rarity) = (Vec::new(), pick(rng, &[1, 6, 1000]));
    while bases.len() < len {
        let unit: Vec<u8> = (0..rng.usize(1..4)).map(|_| pick(rng, b"acgt")).collect();
        let copies = if rng.usize(..rarity) == 0 {
            rng.usize(2..9)
        } else {
            1
        };
        bases.extend(unit.repeat(copies));
    }
    bases.truncate(len);
    bases
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
