//! Grows exact seeds into hits with indels, by wavefront extension.
//!
//! Each seed is extended both ways into a [path](path::Path), and hits are [carved](carve) out of
//! that. [Nested](nesting) hits are dropped once the whole record is done. A [budget] bounds the
//! work in tandem repeats.

mod arms;
mod budget;
mod carve;
mod nesting;
mod path;
mod rules;

use std::collections::{HashSet, VecDeque};

use strandkit_align::{Scoring, Wavefront};

pub(crate) use arms::align_arms;
pub(super) use budget::Stretches;
pub(super) use nesting::keep_outermost;
pub(super) use rules::Rules;

use super::pairing::{Fold, Pairing};
use super::store::{HoldersFirst, Store};
use crate::Hit;
use budget::Budget;
use path::Path;

/// The most seeds that wait to be sorted.
const MOST_WAITING: usize = 1 << 16;

/// How many of the latest hits each seed is compared with.
const RECENT: usize = 16;

/// The most runs that are remembered as aligned.
const MOST_ALIGNED: usize = 1 << 17;

/// Two alignments of the same arms may differ by about this many bases at their ends.
const UNCERTAIN_ENDS: usize = 64;

/// One thread's memory for extending seeds.
pub(super) struct Extender {
    wavefront: Wavefront,
    path: Path,
    waiting: Vec<Fold>,
    /// The outer ends of the runs on earlier paths, which need no path of their own.
    aligned: HashSet<Fold>,
    recent: VecDeque<Hit>,
    budget: Budget,
    cut_short: Stretches,
}

impl Default for Extender {
    fn default() -> Self {
        Self {
            wavefront: Wavefront::new(Scoring::EDIT),
            path: Path::default(),
            waiting: Vec::new(),
            aligned: HashSet::new(),
            recent: VecDeque::new(),
            budget: Budget::default(),
            cut_short: Stretches::default(),
        }
    }
}

impl Extender {
    pub(super) fn add(
        &mut self,
        pairing: &Pairing,
        rules: &Rules,
        seeds: &[Fold],
        hits: &mut Store<HoldersFirst>,
    ) {
        self.waiting.extend_from_slice(seeds);
        if self.waiting.len() >= MOST_WAITING {
            self.extend_waiting(pairing, rules, hits);
        }
    }

    /// Ends a piece and forgets it, so that no piece's hits depend on another's.
    pub(super) fn finish(
        &mut self,
        pairing: &Pairing,
        rules: &Rules,
        hits: &mut Store<HoldersFirst>,
        cut_short: &mut Stretches,
    ) {
        self.extend_waiting(pairing, rules, hits);
        self.budget.renew_tiles();
        cut_short.append(&mut self.cut_short);
    }

    fn extend_waiting(&mut self, pairing: &Pairing, rules: &Rules, hits: &mut Store<HoldersFirst>) {
        let mut seeds = std::mem::take(&mut self.waiting);
        // By centre, which brings the seeds of one palindrome together.
        seeds.sort_unstable_by_key(|seed| (seed.left_end + seed.right_start, seed.gap()));
        seeds.dedup();
        for seed in seeds.drain(..) {
            self.extend(pairing, rules, seed, hits);
        }
        self.waiting = seeds;
        self.aligned.clear();
        self.recent.clear();
        self.budget.renew_patience();
    }

    fn extend(
        &mut self,
        pairing: &Pairing,
        rules: &Rules,
        seed: Fold,
        hits: &mut Store<HoldersFirst>,
    ) {
        let run = pairing.run_outward(seed).min(pairing.room_in_hit(seed));
        let outer = seed.outward(run);
        let exact = Hit::between(seed, outer, 0);
        let is_held = |recent: &VecDeque<Hit>| recent.iter().any(|hit| hit.holds(&exact));
        if !rules.is_seed(seed, run) || is_held(&self.recent) {
            return;
        }
        if rules.proportion > 0.0 && !self.aligned.contains(&outer) {
            let limits = self.budget.limits(seed);
            (self.path).grow(&mut self.wavefront, pairing, rules, seed, limits);
            if limits.edits != usize::MAX {
                self.cut_short.add(outer.left_end..outer.right_start);
            }
            self.remember_path(pairing, rules);
            let mut edits_in_hits = 0;
            carve::hits(self.path.runs(), rules, |hit| {
                edits_in_hits += hit.mismatches;
                if is_found_from_far_side(pairing, &hit) {
                    return;
                }
                let hit = arms::with_fewest_edits(&mut self.wavefront, pairing, hit);
                self.recent.truncate(RECENT - 1);
                self.recent.push_front(hit);
                nesting::add(hit, rules, pairing.ring, hits);
            });
            self.budget.spend(seed, &self.path, edits_in_hits);
        }
        if rules.admit(&exact) && !is_held(&self.recent) && !is_found_from_far_side(pairing, &exact)
        {
            nesting::add(exact, rules, pairing.ring, hits);
        }
    }

    fn remember_path(&mut self, pairing: &Pairing, rules: &Rules) {
        let runs = self.path.runs();
        let seeds = runs.iter().filter(|run| rules.is_seed(run.inner, run.len));
        if seeds.clone().nth(1).is_none() {
            return;
        }
        if self.aligned.len() > MOST_ALIGNED {
            self.aligned.clear();
        }
        let outer_end = |inner: Fold| inner.outward(pairing.run_outward(inner));
        self.aligned.extend(seeds.map(|run| outer_end(run.inner)));
    }
}

/// Whether the arms have a clearly narrower gap at the far side of a ring. They are found from
/// there too, and a second alignment might end a little differently and pass for another hit.
#[inline]
fn is_found_from_far_side(pairing: &Pairing, hit: &Hit) -> bool {
    (pairing.ring).is_some_and(|ring| ring.far_gap(hit) + UNCERTAIN_ENDS < hit.gap())
}
