//! The bases covered in each window of each sequence.

use std::cmp::Reverse;
use std::ops::Range;

use super::axis::round_step;
use crate::table::Coverage;

/// More rows than this could not be labelled. A human genome's chromosomes fit.
const MAX_TRACKS: usize = 30;
const MAX_WINDOWS: u64 = 300;
const MIN_WINDOW: u64 = 10;

#[derive(Debug)]
pub(super) struct Tracks {
    /// In the table's order; of too many sequences, those with the most bases covered.
    pub(super) shown: Vec<Track>,
    pub(super) sequences: usize,
    pub(super) window: u64,
}

#[derive(Debug)]
pub(super) struct Track {
    pub(super) name: String,
    /// For each window up to the last hit. A table does not say where a sequence ends.
    pub(super) covered: Vec<u64>,
}

impl Tracks {
    pub(super) fn of(coverage: &mut Coverage) -> Self {
        let sequences = coverage.sequences();
        let mut chosen: Vec<_> = coverage.by_sequence().enumerate().collect();
        chosen.sort_by_cached_key(|(_, (_, runs))| {
            Reverse(runs.clone().map(|run| run.end - run.start).sum::<u64>())
        });
        chosen.truncate(MAX_TRACKS);
        chosen.sort_by_key(|&(order, _)| order);

        let ends = chosen
            .iter()
            .flat_map(|(_, (_, runs))| runs.clone())
            .map(|run| run.end);
        let window = round_step(ends.max().unwrap_or(0), MAX_WINDOWS).max(MIN_WINDOW);
        let shown = chosen.into_iter().map(|(_, (name, runs))| Track {
            name: name.to_owned(),
            covered: by_window(runs, window),
        });
        Self {
            shown: shown.collect(),
            sequences,
            window,
        }
    }
}

/// The runs are in order and apart.
fn by_window(runs: impl Iterator<Item = Range<u64>>, window: u64) -> Vec<u64> {
    let mut covered = Vec::new();
    for run in runs {
        let windows = run.start / window..run.end.div_ceil(window);
        covered.resize(windows.end as usize, 0);
        for at in windows {
            covered[at as usize] += run.end.min((at + 1) * window) - run.start.max(at * window);
        }
    }
    covered
}
