//! Axes with round, whole ticks.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use crate::table::Grouped;

/// The most ticks on a linear axis.
const TICKS: u64 = 7;

#[derive(Clone, Debug)]
pub(super) struct Axis {
    pub(super) title: String,
    range: Range<f64>,
    /// On a log scale, what is added to a value first, to give 0 a place.
    log_offset: Option<f64>,
    ticks: Vec<(f64, String)>,
}

impl Axis {
    pub(super) fn linear(title: &str, range: Range<f64>) -> Self {
        let step = round_step((range.end - range.start) as u64, TICKS);
        let first = (range.start.ceil() as u64).next_multiple_of(step);
        let ticks = (first..=range.end as u64).step_by(step as usize);
        Self::with_ticks(title, range, ticks)
    }

    pub(super) fn log(title: &str, range: Range<f64>) -> Self {
        let decades = (range.end / range.start.max(1.0)).log10();
        let multiples: &[u64] = if decades < 2.5 { &[1, 2, 5] } else { &[1] };
        let powers = (0..19)
            .step_by(1 + decades as usize / 8)
            .map(|power| 10_u64.pow(power));
        let ticks = powers.flat_map(|power| multiples.iter().map(move |multiple| multiple * power));
        let inside = [0]
            .into_iter()
            .chain(ticks)
            .filter(|&tick| (range.start..=range.end).contains(&(tick as f64)));
        Self {
            log_offset: Some(if range.start > 0.0 { 0.0 } else { 1.0 }),
            ..Self::with_ticks(title, range.clone(), inside)
        }
    }

    /// Positions from 0, in the unit that suits their size.
    pub(super) fn positions(title: &str, end: u64) -> Self {
        let units = [(1e9, "Gb"), (1e6, "Mb"), (1e3, "kb")];
        let fitting = units
            .into_iter()
            .find(|&(size, _)| end as f64 >= 2.0 * size);
        let (size, unit) = fitting.unwrap_or((1.0, "bp"));
        let mut axis = Self::linear(&format!("{title} ({unit})"), 0.0..end as f64);
        for (value, label) in &mut axis.ticks {
            *label = (*value / size).to_string();
        }
        axis
    }

    /// A row for each name, from the top down. Row `i` lies from `-i - 1` to `-i`.
    pub(super) fn rows(title: &str, names: Vec<String>) -> Self {
        Self {
            title: title.to_owned(),
            range: -(names.len() as f64)..0.0,
            log_offset: None,
            ticks: (0..).map(|row| -0.5 - f64::from(row)).zip(names).collect(),
        }
    }

    fn with_ticks(title: &str, range: Range<f64>, ticks: impl Iterator<Item = u64>) -> Self {
        Self {
            title: title.to_owned(),
            range,
            log_offset: None,
            ticks: ticks.map(|tick| (tick as f64, label(tick))).collect(),
        }
    }

    pub(super) fn labels(&self) -> impl Iterator<Item = &str> {
        self.ticks.iter().map(|(_, label)| label.as_str())
    }

    /// How far along the axis a value lies, from 0 to 1.
    pub(super) fn share(&self, value: f64) -> f64 {
        let warp = |value: f64| {
            self.log_offset
                .map_or(value, |offset| (value + offset).ln())
        };
        let (start, end) = (warp(self.range.start), warp(self.range.end));
        ((warp(value) - start) / (end - start)).clamp(0.0, 1.0)
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.share(*value) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.iter().map(|&(value, _)| value).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.ticks.iter().find(|(tick, _)| tick == value);
        tick.map(|(_, label)| label.clone()).unwrap_or_default()
    }
}

/// The least of 1, 2, 5, 10, 20… that cuts `length` into at most this many `parts`.
pub(super) fn round_step(length: u64, parts: u64) -> u64 {
    let steps = (0..19).flat_map(|power| [1, 2, 5].map(|multiple| multiple * 10_u64.pow(power)));
    let mut enough = steps.filter(|&step| length.div_ceil(step) <= parts);
    enough.next().unwrap_or(length)
}

/// Short enough that neighbouring ticks do not touch.
fn label(tick: u64) -> String {
    let prefixes = [(1_000_000_000, "G"), (1_000_000, "M"), (1000, "k")];
    match prefixes
        .into_iter()
        .find(|&(size, _)| tick >= size && tick.is_multiple_of(size / 10))
    {
        Some((size, prefix)) => format!("{}{prefix}", tick as f64 / size as f64),
        None => Grouped(tick).to_string(),
    }
}
