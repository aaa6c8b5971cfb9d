//! Finds all pairs of sequences that are one edit apart, without comparing all pairs.
//!
//! If the one edit lies in the left half of two sequences, their right halves are equal, and the
//! other way round. So the sequences are grouped by each half in turn, and each group is searched
//! in the same way within the other half, until it is small enough to compare directly.
//!
//! A variant stays in a group only along the way to its own few errors. So n variants of length l
//! take about n log l hashes of ever shorter pieces, and memory in proportion to n.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;
use strandkit_pipeline::Pipeline;

use super::edit::Edit;
use crate::progress::{Progress, Step};
use crate::{Error, parallel};

/// Sequences are numbered below this, which leaves a bit to mark the longer ones of a group.
pub(super) const MOST_SEQUENCES: usize = LONGER as usize;

const LONGER: u32 = 1 << 31;

/// A group with at most this many shorter sequences is compared directly.
const FEW: usize = 4;

/// A group of this size leaves its large subgroups for any thread to take.
const SHARED_GROUP: usize = if cfg!(test) { 64 } else { 8192 };
const SHARED_SUBGROUP: usize = SHARED_GROUP / 16;

/// A sequence in a group: the hash of a piece of it, then [`LONGER`] if it is, then its index.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Member(u64);

/// Where a group is searched. Its sequences have `length` letters or one more, and are equal
/// outside `positions`, which count along the shorter ones.
#[derive(Debug, Clone)]
struct Window {
    length: usize,
    positions: Range<usize>,
}

/// The numbers of its sequences follow the window, the shorter first, the others marked [`LONGER`].
type Group = (Window, Vec<u32>);

/// Each pair once, among the `distinct` ones of the `sequences`.
pub(super) fn pairs(
    sequences: &[&[u8]],
    distinct: impl Iterator<Item = u32>,
    pipeline: &Pipeline,
    progress: &Progress,
) -> Result<Vec<[u32; 2]>, Error> {
    let hasher = RandomState::default();
    let (mut groups, mut pairs) = (groups_by_length(sequences, distinct), Vec::new());
    // Each round halves the windows, so their number is known only roughly.
    let longest = groups.last().map_or(0, |(window, _)| window.length);
    let advance = progress.start(Step::Comparing, u64::from((longest + 1).ilog2() + 2));
    while !groups.is_empty() {
        groups.sort_by_key(|(_, members)| std::cmp::Reverse(members.len()));
        let search = |text: &mut Vec<u8>, (window, numbers): Group| {
            // Copying the group's sequences together keeps all further passes in the cache.
            let stride = window.length + 1;
            text.resize(text.len().max(numbers.len() * stride), 0);
            for (copy, number) in text.chunks_exact_mut(stride).zip(&numbers) {
                let length = window.length + usize::from(number & LONGER != 0);
                copy[..length].copy_from_slice(sequences[(number & !LONGER) as usize]);
            }
            let member = |(number, index): (&u32, u32)| Member(u64::from(number & LONGER | index));
            let mut members = Vec::from_iter(numbers.iter().zip(0..).map(member));
            let mut search = Search {
                text,
                length: window.length,
                numbers: &numbers,
                hasher: &hasher,
                pairs: Vec::new(),
                left_over: Vec::new(),
            };
            search.within(window.positions, &mut members);
            Ok((search.pairs, search.left_over))
        };
        let round = std::mem::take(&mut groups).into_iter();
        parallel::map(
            pipeline,
            round,
            Vec::new,
            search,
            |(mut found, mut left_over)| {
                pairs.append(&mut found);
                groups.append(&mut left_over);
                Ok(())
            },
        )?;
        advance(1);
    }
    Ok(pairs)
}

/// For each length, its sequences and then those with one letter more.
fn groups_by_length(sequences: &[&[u8]], distinct: impl Iterator<Item = u32>) -> Vec<Group> {
    let mut by_length: BTreeMap<usize, Vec<u32>> = BTreeMap::new();
    for number in distinct {
        let length = sequences[number as usize].len();
        by_length.entry(length).or_default().push(number);
    }
    let group = |(&length, shorter): (&usize, &Vec<u32>)| {
        let longer = by_length.get(&(length + 1)).into_iter().flatten();
        let numbers = shorter.iter().copied().chain(longer.map(|it| it | LONGER));
        let positions = 0..length + 1;
        (Window { length, positions }, numbers.collect())
    };
    by_length.iter().map(group).collect()
}

/// The search of one group, and of its subgroups.
struct Search<'a> {
    /// The group's sequences, each in `length + 1` bytes.
    text: &'a [u8],
    length: usize,
    numbers: &'a [u32],
    hasher: &'a RandomState,
    pairs: Vec<[u32; 2]>,
    left_over: Vec<Group>,
}

impl<'a> Search<'a> {
    /// Finds the pairs that first differ within `positions`. The shorter members come first.
    fn within(&mut self, positions: Range<usize>, members: &mut [Member]) {
        let shorter = members.partition_point(|member| !member.is_longer());
        if shorter <= FEW || positions.len() == 1 {
            return self.compare(positions, members, shorter);
        }
        let Range { start, end } = positions;
        let middle = start.midpoint(end);
        for (searched, equal) in [(start..middle, middle..end), (middle..end, start..middle)] {
            for member in members.iter_mut() {
                let sequence = self.sequence(*member);
                // After an inserted letter, the longer sequence is one position ahead.
                let shift = usize::from(member.is_longer() && searched.start == start);
                let piece = &sequence[equal.start + shift..sequence.len().min(equal.end + shift)];
                member.set_hash(self.hasher.hash_one(piece));
            }
            members.sort_unstable();
            for group in members.chunk_by_mut(|a, b| a.hash() == b.hash()) {
                match group.len() {
                    1 => {}
                    SHARED_SUBGROUP.. if self.numbers.len() >= SHARED_GROUP => {
                        let (length, positions) = (self.length, searched.clone());
                        let numbers = group.iter().map(|it| self.numbers[it.index()]).collect();
                        self.left_over.push((Window { length, positions }, numbers));
                    }
                    _ => self.within(searched.clone(), group),
                }
            }
        }
    }

    /// Whole sequences are compared, so a clash of hashes can neither add nor repeat a pair.
    fn compare(&mut self, positions: Range<usize>, members: &[Member], shorter: usize) {
        for (index, &one) in members[..shorter].iter().enumerate() {
            for &other in &members[index + 1..] {
                let edit = Edit::between(self.sequence(one), self.sequence(other));
                if edit.is_some_and(|edit| positions.contains(&edit.position)) {
                    (self.pairs).push([one, other].map(|it| self.numbers[it.index()] & !LONGER));
                }
            }
        }
    }

    #[inline]
    fn sequence(&self, member: Member) -> &'a [u8] {
        let length = self.length + usize::from(member.is_longer());
        &self.text[member.index() * (self.length + 1)..][..length]
    }
}

impl Member {
    fn index(self) -> usize {
        (self.0 as u32 & !LONGER) as usize
    }

    fn is_longer(self) -> bool {
        self.0 as u32 & LONGER != 0
    }

    fn hash(self) -> u64 {
        self.0 >> 32
    }

    fn set_hash(&mut self, hash: u64) {
        self.0 = hash & !u64::from(u32::MAX) | u64::from(self.0 as u32);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn finds_each_pair_of_a_dense_family_once() {
        let mut random = fastrand::Rng::with_seed(1);
        for (length, letters) in [(3, &b"acgtn"[..]), (9, b"ac"), (40, b"acgt"), (650, b"at")] {
            let letter = |random: &mut fastrand::Rng| letters[random.usize(..letters.len())];
            let mut family = vec![Vec::from_iter((0..length).map(|_| letter(&mut random)))];
            for _ in 0..400 {
                let mut child = family[random.usize(..family.len())].clone();
                let at = random.usize(..=child.len());
                let added = random.bool().then(|| letter(&mut random));
                child.splice(at..child.len().min(at + random.usize(..2)), added);
                family.push(child);
            }
            let distinct = BTreeSet::from_iter(family.iter().map(Vec::as_slice));
            let distinct = Vec::from_iter(distinct);
            let count = distinct.len() as u32;
            let mut found =
                pairs(&distinct, 0..count, &Pipeline::new(2), &Progress::default()).unwrap();
            found.iter_mut().for_each(|pair| pair.sort_unstable());
            found.sort_unstable();

            let all = (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b]));
            let is_near = |[a, b]: &[u32; 2]| {
                Edit::between(distinct[*a as usize], distinct[*b as usize]).is_some()
            };
            assert!(found.len() >= distinct.len() - 1);
            assert_eq!(found, Vec::from_iter(all.filter(is_near)));
        }
    }
}
