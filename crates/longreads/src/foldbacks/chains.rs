//! Follows the seeds that share a centre, so that a lone one need not be aligned.

/// Seeds join a chain if the sums of their two positions are this near.
const DRIFT: usize = 24;

/// Enough for all the sums that the seeds of one stretch can have at a time.
const SLOTS: usize = 128;

#[derive(Clone, Copy)]
struct Chain {
    /// Of its latest seed.
    sum: usize,
    /// Where in the text its first seed lies.
    first: usize,
}

pub(super) struct Chains([Option<Chain>; SLOTS]);

impl Chains {
    pub(super) fn new() -> Self {
        Self([None; SLOTS])
    }

    /// Adds a seed, and returns how many bases its chain spans. `right` never goes back.
    pub(super) fn add(&mut self, left: usize, right: usize) -> usize {
        let sum = left + right;
        let slot = sum / DRIFT;
        let neighbours = [SLOTS - 1, 0, 1].map(|step| self.0[(slot + step) % SLOTS]);
        let joined = (neighbours.iter().flatten()).filter(|chain| chain.sum.abs_diff(sum) <= DRIFT);
        let first = joined.map(|chain| chain.first).min().unwrap_or(right);
        self.0[slot % SLOTS] = Some(Chain { sum, first });
        right - first
    }
}
