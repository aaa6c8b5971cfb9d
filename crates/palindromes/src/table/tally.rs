//! How often each value occurs.

use std::collections::BTreeMap;

/// A count for each distinct value.
///
/// ```
/// let tally: strandkit_palindromes::table::Tally = [12, 10, 10, 31].into_iter().collect();
/// assert_eq!((tally.min(), tally.quantile(0.5), tally.max()), (Some(10), Some(10), Some(31)));
/// assert_eq!(tally.mean(), Some(15.75));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally(BTreeMap<u64, u64>);

impl Tally {
    /// Counts a value this many more `times`.
    pub(crate) fn add(&mut self, value: u64, times: u64) {
        *self.0.entry(value).or_default() += times;
    }

    /// Each value with its count, smallest value first.
    pub fn iter(&self) -> impl Iterator<Item = (u64, u64)> {
        self.0.iter().map(|(&value, &count)| (value, count))
    }

    /// How many values were counted.
    pub fn total(&self) -> u64 {
        self.0.values().sum()
    }

    /// The smallest value.
    pub fn min(&self) -> Option<u64> {
        self.0.keys().next().copied()
    }

    /// The largest value.
    pub fn max(&self) -> Option<u64> {
        self.0.keys().next_back().copied()
    }

    /// The arithmetic mean.
    pub fn mean(&self) -> Option<f64> {
        let sum: f64 = self
            .iter()
            .map(|(value, count)| value as f64 * count as f64)
            .sum();
        (!self.0.is_empty()).then(|| sum / self.total() as f64)
    }

    /// The smallest value that this `share` of all do not exceed; 0.5 gives the lower median.
    pub fn quantile(&self, share: f64) -> Option<u64> {
        let wanted = share * self.total() as f64;
        let mut seen = 0;
        self.iter().find_map(|(value, count)| {
            seen += count;
            (seen as f64 >= wanted).then_some(value)
        })
    }
}

impl FromIterator<u64> for Tally {
    fn from_iter<I: IntoIterator<Item = u64>>(values: I) -> Self {
        let mut tally = Self::default();
        values.into_iter().for_each(|value| tally.add(value, 1));
        tally
    }
}
