//! Hits by arm length, and by gap.

use plotters::coord::ranged1d::Ranged;

use super::axis::Axis;
use super::bins::Bins;
use super::colours::BAR;
use super::panel::{Mark, Panel};
use crate::table::Tally;

/// Up to this many bars stand apart.
const SPACED_BARS: usize = 40;

pub(super) fn of_arm_lengths(arms: &Tally) -> Panel {
    // The axis starts below 1, so that a single hit has a bar.
    let counts = |most: f64| Axis::log("Hits (log scale)", 0.5..(most * 1.5).max(10.0));
    histogram("Arm lengths", "Arm length", arms, counts)
}

pub(super) fn of_gaps(gaps: &Tally) -> Panel {
    let counts = |most: f64| Axis::linear("Hits", 0.0..most.max(1.0) * 1.05);
    histogram("Gaps between the arms", "Gap", gaps, counts)
}

fn histogram(title: &str, quantity: &str, values: &Tally, y_axis: fn(f64) -> Axis) -> Panel {
    let bins = Bins::of(values);
    let mut counts = Tally::default();
    for (value, count) in values.iter() {
        counts.add(bins.index(value) as u64, count);
    }
    let y = y_axis(counts.iter().map(|(_, count)| count).max().unwrap_or(0) as f64);
    let spacing = if bins.len() <= SPACED_BARS { 0.08 } else { 0.0 };
    let marks = counts.iter().map(|(bin, count)| {
        let extent = bins.extent(bin as usize);
        let inset = spacing * (extent.end - extent.start);
        Mark {
            x: extent.start + inset..extent.end - inset,
            y: y.range().start..count as f64,
            colour: BAR,
        }
    });
    Panel {
        title: title.to_owned(),
        x: bins.axis(quantity),
        marks: marks.collect(),
        y,
        key: None,
    }
}
