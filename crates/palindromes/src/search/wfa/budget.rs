//! Bounds the work in tandem repeats whose copies differ a little.
//!
//! In an (AT)n with some changed bases, every centre has a palindrome of its own, which runs to
//! the repeat's end. Aligning them all would take time that grows with the square of its length.

use std::ops::Range;

use foldhash::HashMap;

use super::path::{Limits, Path};
use crate::search::pairing::Fold;

/// Once this many edits have been aligned without becoming part of a hit, a path ends where it is
/// [`MOST_DEBT`] edits past the proportion.
const PATIENCE: usize = 1 << 16;
const MOST_DEBT: f64 = 8.0;

/// Seeds share a tile if their left ends share a window of this many bases, and so do their
/// right ones. Dispersed repeats spread their edits over many tiles, and tandem ones over few.
const TILE: usize = 1024;

/// Only paths with a longer left arm than this are charged to their tile, so a repeat of up to
/// twice this length is always aligned in full.
const FREE_ARM: usize = 2048;

/// The edits that the paths from one tile may align.
const TILE_EDITS: usize = 2048;

/// The edits that the tiles of one piece may together align beyond their own.
const OVERDRAFT: usize = 1 << 15;

/// The edits on each side of a seed whose tile has used up its own and the overdraft.
const LAST_EDITS: usize = 3;

/// Stretches this close are named as one place, since each piece of a repeat begins uncut.
const ONE_PLACE: usize = 8 * TILE;

/// What the paths of one piece have cost.
#[derive(Default)]
pub(super) struct Budget {
    edits_in_vain: usize,
    tiles: HashMap<(usize, usize), usize>,
    overdrawn: usize,
}

impl Budget {
    /// How far the path through a seed may go.
    #[inline]
    pub(super) fn limits(&self, seed: Fold) -> Limits {
        let is_spent = |&edits: &usize| edits > TILE_EDITS;
        let is_crowded =
            self.overdrawn > OVERDRAFT && self.tiles.get(&tile(seed)).is_some_and(is_spent);
        let is_patient = self.edits_in_vain < PATIENCE;
        Limits {
            debt: if is_patient { f64::INFINITY } else { MOST_DEBT },
            edits: if is_crowded { LAST_EDITS } else { usize::MAX },
        }
    }

    /// Counts the edits of the path through a seed, of which `in_hits` became part of hits.
    #[inline]
    pub(super) fn spend(&mut self, seed: Fold, path: &Path, in_hits: usize) {
        let edits = path.edits();
        self.edits_in_vain += edits - in_hits;
        if path.left_arm() > FREE_ARM {
            let spent = self.tiles.entry(tile(seed)).or_default();
            if *spent > TILE_EDITS {
                self.overdrawn += edits;
            }
            *spent += edits;
        }
    }

    pub(super) fn renew_patience(&mut self) {
        self.edits_in_vain = 0;
    }

    pub(super) fn renew_tiles(&mut self) {
        self.tiles.clear();
        self.overdrawn = 0;
    }
}

fn tile(seed: Fold) -> (usize, usize) {
    (seed.left_end / TILE, seed.right_start / TILE)
}

/// The stretches of a sequence in which paths were cut short.
#[derive(Default)]
pub(crate) struct Stretches(Vec<Range<usize>>);

impl Stretches {
    pub(super) fn add(&mut self, stretch: Range<usize>) {
        if !self.0.last_mut().is_some_and(|last| join(last, &stretch)) {
            self.0.push(stretch);
        }
    }

    pub(crate) fn append(&mut self, other: &mut Self) {
        self.0.append(&mut other.0);
    }

    /// Takes out the stretches, joined and in order, as positions in the `turn` of the line that
    /// holds the record.
    pub(crate) fn drain(&mut self, turn: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        self.0.sort_unstable_by_key(|stretch| stretch.start);
        self.0.dedup_by(|next, last| join(last, next));
        let position = move |at: usize| at.clamp(turn.start, turn.end) - turn.start;
        let stretches = self
            .0
            .drain(..)
            .map(move |it| position(it.start)..position(it.end));
        stretches.filter(|stretch| !stretch.is_empty())
    }
}

/// Makes `stretch` hold `other` too, if they are near enough to be parts of one repeat.
fn join(stretch: &mut Range<usize>, other: &Range<usize>) -> bool {
    let is_near = other.start <= stretch.end + ONE_PLACE && stretch.start <= other.end + ONE_PLACE;
    if is_near {
        *stretch = stretch.start.min(other.start)..stretch.end.max(other.end);
    }
    is_near
}
