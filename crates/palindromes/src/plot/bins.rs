//! Groups lengths into few enough bins to be seen.

use std::ops::Range;

use super::axis::{Axis, round_step};
use crate::table::Tally;

const MAX_BINS: u64 = 110;
/// So that a lone value does not fill the plot.
const MIN_BINS: u64 = 5;
const LOG_BINS: f64 = 60.0;

#[derive(Debug)]
pub(super) struct Bins {
    /// The least value of each bin, then one past the last.
    edges: Vec<u64>,
    is_log: bool,
}

impl Bins {
    /// Equal bins, unless a long tail would squeeze nine values in ten against the axis.
    pub(super) fn of(values: &Tally) -> Self {
        let (min, max) = (values.min().unwrap_or(0), values.max().unwrap_or(0));
        let bulk = values.quantile(0.9).unwrap_or(0) - min;
        let is_log = max - min >= MAX_BINS && bulk < (max - min) / 10 && max / 10 > min;
        let edges = if is_log {
            log_edges(min, max)
        } else {
            equal_edges(min, max)
        };
        Self { edges, is_log }
    }

    pub(super) fn len(&self) -> usize {
        self.edges.len() - 1
    }

    /// The bin of one of the values that were tallied.
    pub(super) fn index(&self, value: u64) -> usize {
        self.edges.partition_point(|&edge| edge <= value) - 1
    }

    /// Where a bin lies on the axis: a value's tick is at its middle.
    pub(super) fn extent(&self, index: usize) -> Range<f64> {
        self.edges[index] as f64 - 0.5..self.edges[index + 1] as f64 - 0.5
    }

    pub(super) fn axis(&self, quantity: &str) -> Axis {
        let range = self.extent(0).start..self.extent(self.len() - 1).end;
        match self.edges[1] - self.edges[0] {
            _ if self.is_log => Axis::log(&format!("{quantity} (bp, log scale)"), range),
            1 => Axis::linear(&format!("{quantity} (bp)"), range),
            width => Axis::linear(&format!("{quantity} (bp, in bins of {width})"), range),
        }
    }
}

fn equal_edges(min: u64, max: u64) -> Vec<u64> {
    let width = round_step(max - min + 1, MAX_BINS);
    let (first, last) = (min / width, max / width);
    let first = first.saturating_sub(MIN_BINS.saturating_sub(last - first + 1) / 2);
    (first..=(last + 1).max(first + MIN_BINS))
        .map(|bin| bin * width)
        .collect()
}

fn log_edges(min: u64, max: u64) -> Vec<u64> {
    let growth = ((max + 1) as f64 / (min + 1) as f64).powf(LOG_BINS.recip());
    let next =
        |&edge: &u64| (edge <= max).then(|| (edge + 1).max((edge as f64 * growth).round() as u64));
    std::iter::successors(Some(min), next).collect()
}
