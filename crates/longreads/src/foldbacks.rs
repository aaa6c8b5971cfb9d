//! Finds reads that turn back along their other strand, and cuts them at the fold.
//!
//! One arm of a fold reaches an end of the read, so only the words near that end are indexed. The
//! read is searched for their reverse complements, nearest first, and a chain of matches
//! is aligned outwards and inwards. Time is linear in the read's length.

mod arms;
mod chains;
mod seeds;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::Range;

use crate::Piece;
use crate::stripes::definite_base;
use arms::{Aligner, Arms, Strands};
use chains::Chains;
use seeds::{Seeds, WORD};

/// One arm must end this near an end of the read, which leaves room for an adapter and a barcode.
const END_REACH: usize = 150;

/// Words are indexed in this many bases beyond [`END_REACH`]. Two arms with 10% errors each share
/// an indexed word every 45 bases or so.
const SEEDED_ARM: usize = 700;

/// The length of an Alu, the commonest repeat in human DNA.
const ALU_LEN: usize = 300;

/// In one noisy fold of a thousand, the first and last seeds miss so much of the arms.
const UNSEEDED: usize = 380;

/// The shortest arms must score this much a base, and longer ones as much in all. Two reads with 10%
/// errors score 0.43, and a worn tandem repeat that resembles its complement seldom over 0.25.
const LEAST_SCORE_A_BASE: f64 = 0.3;

/// The search from one end gives up once it has aligned this many times the length of the read.
/// Only a read full of inverted satellite repeats gets there.
const MOST_WORK: usize = 32;

/// How far one arm is shifted along a satellite, in search of a better fold.
const LONGEST_SHIFT: usize = 400;

/// So many of the latest arms are kept, so that their seeds are not aligned again.
const REMEMBERED: usize = 32;

/// What counts as a fold.
///
/// ```
/// let mut settings = strandkit_longreads::FoldSettings::default();
/// settings.min_arm = 1000;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FoldSettings {
    /// The least length of each arm. The default is 400, which is longer than an Alu element.
    pub min_arm: usize,
    /// The most bases between the arms. The default is 200.
    pub max_gap: usize,
}

impl Default for FoldSettings {
    fn default() -> Self {
        Self {
            min_arm: 400,
            max_gap: 200,
        }
    }
}

impl FoldSettings {
    fn accepts(&self, arms: &Arms) -> bool {
        arms.are_at_least(self.min_arm)
            && arms.score >= LEAST_SCORE_A_BASE * self.min_arm as f64
            && arms.right.start - arms.left.end <= self.max_gap
            && arms.left.start <= END_REACH
    }

    /// How many bases the seeds of a fold must span before they are aligned. The further in its
    /// centre, the longer its arms have to be, and then no mere Alu has enough.
    fn least_span(&self, centre: usize) -> usize {
        let shortest_arm = centre.saturating_sub(END_REACH + self.max_gap / 2);
        shortest_arm
            .max(self.min_arm)
            .saturating_sub(UNSEEDED)
            .min(ALU_LEN)
    }

    /// The score that random DNA reaches in under one read in a thousand. It matters only for very
    /// short arms. A pair of arms is tried for each outer end and each gap, and each further point
    /// is at least e times rarer.
    fn chance_score(&self) -> f64 {
        let tries = 2.0 * END_REACH as f64 * (self.max_gap as f64 + 1.0);
        (1000.0 * tries).ln()
    }
}

/// Cuts reads at their folds. Each thread needs its own.
///
/// ```
/// use strandkit_longreads::{FoldFinder, FoldSettings};
///
/// let mut settings = FoldSettings::default();
/// settings.min_arm = 30;
/// let read = b"CCCCCGATTACAGGCTTAACGGTCATGCAAGTCCTAGGACTTGCATGACCGTTAAGCCTGTAATC";
/// let mut finder = FoldFinder::new(settings);
/// let pieces = finder.cut([&read[..]]);
/// assert_eq!([pieces[0].range(), pieces[1].range()], [0..35, 35..65]);
/// ```
pub struct FoldFinder {
    settings: FoldSettings,
    /// The read's base sets, and those of its reverse complement.
    forward: Vec<u8>,
    reverse: Vec<u8>,
    seeds: Seeds,
    aligner: Aligner,
    /// The stretches still to examine, the leftmost last, and whether each one's start is new.
    unexamined: Vec<(Range<usize>, bool)>,
    pieces: Vec<Piece>,
}

impl FoldFinder {
    /// A finder with these settings.
    pub fn new(settings: FoldSettings) -> Self {
        Self {
            settings,
            forward: Vec::new(),
            reverse: Vec::new(),
            seeds: Seeds::new(),
            aligner: Aligner::new(),
            unexamined: Vec::new(),
            pieces: Vec::new(),
        }
    }

    /// The pieces of these reads, in order. No base is lost. Case is ignored and U is T; other
    /// symbols, and simple repeats, pair with nothing.
    pub fn cut<'a>(&mut self, reads: impl IntoIterator<Item = &'a [u8]>) -> &[Piece] {
        self.pieces.clear();
        for (index, read) in reads.into_iter().enumerate() {
            self.encode(read);
            self.unexamined.push((0..read.len(), true));
            while let Some((stretch, is_start_new)) = self.unexamined.pop() {
                let from_start = is_start_new.then(|| self.fold_from_start(&stretch));
                let from_start = from_start.flatten();
                if let Some(fold) = from_start.or_else(|| self.fold_from_end(&stretch)) {
                    self.unexamined.push((fold..stretch.end, true));
                    self.unexamined
                        .push((stretch.start..fold, from_start.is_some()));
                } else if !stretch.is_empty() {
                    self.pieces.push(Piece::new(index, stretch));
                }
            }
        }
        &self.pieces
    }

    /// What pairs with nothing gets a different code on each strand, so that it equals nothing.
    fn encode(&mut self, read: &[u8]) {
        self.forward.clear();
        (self.forward).extend(read.iter().map(|&symbol| definite_base(symbol)));
        strandkit_dna::repeats::find_simple(read, |repeat| self.forward[repeat].fill(0));
        self.reverse.clear();
        self.reverse.extend(self.forward.iter().map(|&set| {
            let is = |base: u8| u8::from(set == base);
            is(0) << 4 | is(1) << 3 | is(2) << 2 | is(4) << 1 | is(8)
        }));
        strandkit_dna::reverse(&mut self.reverse);
    }

    fn fold_from_start(&mut self, stretch: &Range<usize>) -> Option<usize> {
        let strands = Strands::new(&self.forward, &self.reverse, stretch);
        let fold = nearest_fold(strands, self.settings, &mut self.seeds, &mut self.aligner);
        fold.map(|fold| stretch.start + fold)
    }

    fn fold_from_end(&mut self, stretch: &Range<usize>) -> Option<usize> {
        let strands = Strands::new(&self.forward, &self.reverse, stretch).turned();
        let fold = nearest_fold(strands, self.settings, &mut self.seeds, &mut self.aligner);
        fold.map(|fold| stretch.end - fold)
    }
}

/// The first fold that has an arm near the start of the strands.
///
/// In a satellite, arms that are shifted by one copy pair too, only less well. So the search goes
/// on a little past the first fold, and the best of its neighbours wins.
fn nearest_fold(
    strands: Strands,
    settings: FoldSettings,
    seeds: &mut Seeds,
    aligner: &mut Aligner,
) -> Option<usize> {
    let length = strands.forward.len();
    if length / 2 < settings.min_arm {
        return None;
    }
    let seeded = length.min(END_REACH + SEEDED_ARM);
    seeds.index(&strands.reverse[length - seeded..]);
    let (mut chains, mut tried, mut work) = (Chains::new(), Vec::<Arms>::new(), 0);
    let mut best = None::<Arms>;
    seeds.find_map(strands.forward, |turned, right| {
        let is_past = |best: &Arms| right > best.right.end + LONGEST_SHIFT;
        if work > MOST_WORK * length || best.as_ref().is_some_and(is_past) {
            return Some(());
        }
        let left = seeded - WORD - turned;
        let centre = left.midpoint(right);
        let is_far = |best: &Arms| centre.abs_diff(best.centre()) > LONGEST_SHIFT / 2;
        if left + WORD > right
            || chains.add(left, right) < settings.least_span(centre)
            || best.as_ref().is_some_and(is_far)
            || tried
                .iter()
                .rev()
                .take(REMEMBERED)
                .any(|arms| arms.hold(left, right))
        {
            return None;
        }
        let arms = aligner.arms(strands, left, right);
        work += arms.left.len();
        if arms.score >= settings.chance_score() {
            if settings.accepts(&arms) && best.as_ref().is_none_or(|best| arms.score > best.score) {
                best = Some(arms.clone());
            }
            tried.push(arms);
        }
        None
    });
    best.map(|arms| arms.centre())
}

impl fmt::Debug for FoldFinder {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("FoldFinder").finish_non_exhaustive()
    }
}
