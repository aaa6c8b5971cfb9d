//! Finds the tag of the sheet that is nearest to one seen in a read.
//!
//! Most tags are read without error and are found by hashing. Any other is compared with all the
//! tags at once, each in one lane of a vector.

use fearless_simd::{Level, dispatch, prelude::*, u8x32};
use fearless_simd_macros::simd;
use foldhash::HashSet;

use crate::SampleSheet;
use crate::sheet::Matching;

const LANES: usize = 32;

/// The distinct tags of one side of a marker. All have the same length.
#[derive(Debug)]
pub(super) struct TagSet {
    tags: Vec<String>,
    exact: HashSet<Box<[u8]>>,
    length: usize,
    /// For each group of [`LANES`] tags, their first bases, then their second, and so on. The last
    /// tag fills the lanes that are left over.
    bases: Vec<[u8; LANES]>,
    level: Level,
}

impl TagSet {
    pub(super) fn new(tags: &[String]) -> Self {
        let mut tags = tags.to_vec();
        tags.sort_unstable();
        tags.dedup();
        let length = tags[0].len();
        let transposed = tags.chunks(LANES).flat_map(|group| {
            let tag = |lane: usize| group[lane.min(group.len() - 1)].as_bytes();
            (0..length).map(move |place| std::array::from_fn(|lane| tag(lane)[place]))
        });
        Self {
            bases: transposed.collect(),
            exact: tags.iter().map(|tag| tag.as_bytes().into()).collect(),
            tags,
            length,
            level: Level::new(),
        }
    }

    /// The tag proposed for `seen`, which is not empty, and its distance. The tag is empty if two
    /// are equally near.
    pub(super) fn propose<'a>(&'a self, seen: &'a [u8], matching: Matching) -> (&'a [u8], usize) {
        if matching == Matching::Strict || self.exact.contains(seen) {
            return (seen, 0);
        }
        let (index, distance) = if matching == Matching::Hamming && seen.len() != self.length {
            (
                (self.tags.len() == 1).then_some(0),
                seen.len().max(self.length),
            )
        } else {
            dispatch!(self.level, simd => nearest(simd, self, seen, matching))
        };
        (
            index.map_or(&[], |index| self.tags[index].as_bytes()),
            distance,
        )
    }
}

/// The index of the nearest tag if it is the only one, and its distance.
#[simd]
fn nearest<S: Simd>(
    simd: S,
    set: &TagSet,
    seen: &[u8],
    matching: Matching,
) -> (Option<usize>, usize) {
    let (mut least, mut only) = (u8::MAX, None);
    let mut column = [[0; LANES]; SampleSheet::MAX_TAG_LEN];
    for (group, bases) in set.bases.chunks_exact(set.length).enumerate() {
        let scores = match matching {
            Matching::Indel => edit_scores(simd, bases, seen, &mut column[..set.length]),
            _ => differing_places(simd, bases, seen),
        };
        if scores.simd_le(least).to_bitmask() == 0 {
            continue;
        }
        let used = LANES.min(set.tags.len() - group * LANES);
        let score = scores.reduce_min();
        let lanes = scores.simd_eq(score).to_bitmask() & (u64::MAX >> (64 - used));
        let is_alone = score < least && lanes.is_power_of_two();
        only = is_alone.then_some(group * LANES + lanes.trailing_zeros() as usize);
        least = score;
    }
    (only, usize::from(least) + seen.len() - set.length)
}

#[inline(always)]
fn differing_places<S: Simd>(simd: S, bases: &[[u8; LANES]], seen: &[u8]) -> u8x32<S> {
    let mut count = u8x32::splat(simd, 0);
    for (bases, &base) in bases.iter().zip(seen) {
        count = u8x32::load_array_ref(simd, bases)
            .simd_eq(base)
            .select(count, count + 1);
    }
    count
}

/// The edit distances, less the length of `seen`, plus that of the tags. So shifted, every cell of
/// the table lies between 0 and twice the tags' length, and fits a byte however long `seen` is.
#[inline(always)]
fn edit_scores<S: Simd>(
    simd: S,
    bases: &[[u8; LANES]],
    seen: &[u8],
    column: &mut [[u8; LANES]],
) -> u8x32<S> {
    let top = u8x32::splat(simd, bases.len() as u8);
    let mut cell = top;
    for stored in &mut *column {
        cell += 1;
        cell.store_slice(stored);
    }
    for &base in seen {
        let mut diagonal = top;
        cell = top;
        for (bases, stored) in bases.iter().zip(&mut *column) {
            let left = u8x32::load_array_ref(simd, stored);
            let is_equal = u8x32::load_array_ref(simd, bases).simd_eq(base);
            cell = is_equal
                .select(diagonal - 1, diagonal)
                .min(left)
                .min(cell + 1);
            cell.store_slice(stored);
            diagonal = left;
        }
    }
    cell
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    fn random(rng: &mut Rng, symbols: &[u8], length: usize) -> String {
        (0..length)
            .map(|_| char::from(symbols[rng.usize(..symbols.len())]))
            .collect()
    }

    #[test]
    fn every_level_agrees_with_comparing_each_tag() {
        let rng = &mut Rng::with_seed(1);
        for round in 0..120 {
            let is_extreme = round % 40 == 0;
            let length = if is_extreme {
                SampleSheet::MAX_TAG_LEN
            } else {
                rng.usize(1..9)
            };
            let count = rng.usize(1..if is_extreme { 4 } else { 100 });
            let tags: Vec<_> = (0..count).map(|_| random(rng, b"acgt", length)).collect();
            let mut set = TagSet::new(&tags);
            for seen_length in [length, length + 1, rng.usize(1..=3 * length)] {
                let seen = random(rng, b"acgtacgtn", seen_length);
                for matching in [Matching::Hamming, Matching::Indel] {
                    let distance = |tag: &str| match matching {
                        Matching::Indel => strsim::levenshtein(tag, &seen),
                        _ => strsim::hamming(tag, &seen).unwrap_or(length.max(seen_length)),
                    };
                    let least = tags.iter().map(|tag| distance(tag)).min().unwrap();
                    let near: HashSet<_> =
                        tags.iter().filter(|tag| distance(tag) == least).collect();
                    let only = near.iter().next().filter(|_| near.len() == 1);
                    let expected = (only.map_or(&[][..], |tag| tag.as_bytes()), least);
                    for level in strandkit_dna::simd::levels() {
                        set.level = level;
                        assert_eq!(
                            set.propose(seen.as_bytes(), matching),
                            expected,
                            "{seen} {level:?}"
                        );
                    }
                }
            }
        }
    }
}
