//! Grows exact seeds into hits with indels, by wavefront extension.
//!
//! Each seed is extended both ways into a [path](path::Path), and hits are [carved](carve) out of
//! that. [Nested](nesting) hits are dropped once the whole record is done.

mod arms;
mod carve;
mod nesting;
mod path;
mod rules;

use std::collections::{HashSet, VecDeque};

use strandkit_align::{Scoring, Wavefront};

pub(crate) use arms::align_arms;
pub(super) use nesting::drop_nested;
pub(super) use rules::Rules;

use super::pairing::{Fold, Pairing};
use super::store::{HoldersFirst, Store};
use crate::Hit;
use path::Path;

/// The most seeds that wait to be sorted.
const MOST_WAITING: usize = 1 << 16;

/// How many of the latest hits each seed is compared with.
const RECENT: usize = 16;

/// The most runs that are remembered as aligned.
const MOST_ALIGNED: usize = 1 << 17;

/// In a worn repeat, every centre has a long path with too many edits to be a hit, and following
/// them all would take quadratic time. So once this many edits of a piece have been aligned in
/// vain, a path ends where it is [`MOST_DEBT`] edits past the proportion.
const PATIENCE: usize = 1 << 16;
const MOST_DEBT: f64 = 8.0;

/// One thread's memory for extending seeds.
pub(super) struct Extender {
    wavefront: Wavefront,
    path: Path,
    waiting: Vec<Fold>,
    /// The outer ends of the runs on earlier paths, which need no path of their own.
    aligned: HashSet<Fold>,
    recent: VecDeque<Hit>,
    edits_in_vain: usize,
}

impl Default for Extender {
    fn default() -> Self {
        Self {
            wavefront: Wavefront::new(Scoring::EDIT),
            path: Path::default(),
            waiting: Vec::new(),
            aligned: HashSet::new(),
            recent: VecDeque::new(),
            edits_in_vain: 0,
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
            self.finish(pairing, rules, hits);
        }
    }

    /// Extends the waiting seeds, and forgets them: no piece's hits depend on another's.
    pub(super) fn finish(
        &mut self,
        pairing: &Pairing,
        rules: &Rules,
        hits: &mut Store<HoldersFirst>,
    ) {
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
        self.edits_in_vain = 0;
    }

    fn extend(
        &mut self,
        pairing: &Pairing,
        rules: &Rules,
        seed: Fold,
        hits: &mut Store<HoldersFirst>,
    ) {
        let run = pairing.run_outward(seed);
        let outer = seed.outward(run);
        let exact = Hit::between(seed, outer, 0);
        let is_held = |recent: &VecDeque<Hit>| recent.iter().any(|hit| hit.holds(&exact));
        if !rules.is_seed(seed, run) || is_held(&self.recent) {
            return;
        }
        if rules.proportion > 0.0 && !self.aligned.contains(&outer) {
            let is_patient = self.edits_in_vain < PATIENCE;
            let most_debt = if is_patient { f64::INFINITY } else { MOST_DEBT };
            self.path
                .grow(&mut self.wavefront, pairing, rules, seed, most_debt);
            self.edits_in_vain += self.path.edits();
            self.remember_path(pairing, rules);
            carve::hits(self.path.runs(), rules, |hit| {
                self.edits_in_vain -= hit.mismatches;
                let hit = arms::with_fewest_edits(&mut self.wavefront, pairing, hit);
                self.recent.truncate(RECENT - 1);
                self.recent.push_front(hit);
                hits.push(hit);
            });
        }
        if rules.admit(&exact) && !is_held(&self.recent) {
            hits.push(exact);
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
