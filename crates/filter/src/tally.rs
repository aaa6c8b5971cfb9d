//! Counts that each worker keeps for itself, to be summed for the warnings of a run.

use std::collections::BTreeMap;
use std::mem;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Counts without a lock. A clone starts from nothing, and is [merged](Self::merge) when its
/// worker comes back.
#[derive(Debug)]
pub(crate) struct Tally<K: Copy + Ord> {
    own: BTreeMap<K, u64>,
    /// The counts of clones that were dropped unmerged, as those in a `Filter::step` are.
    left_behind: Arc<Mutex<BTreeMap<K, u64>>>,
}

impl<K: Copy + Ord> Tally<K> {
    pub(crate) fn count(&mut self, key: K) {
        *self.own.entry(key).or_default() += 1;
    }

    pub(crate) fn merge(&mut self, mut worker: Self) {
        add(&mut self.own, &mem::take(&mut worker.own));
    }

    pub(crate) fn totals(&self) -> BTreeMap<K, u64> {
        let mut totals = self.own.clone();
        add(&mut totals, &self.left_behind());
        totals
    }

    fn left_behind(&self) -> MutexGuard<'_, BTreeMap<K, u64>> {
        self.left_behind
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

fn add<K: Copy + Ord>(totals: &mut BTreeMap<K, u64>, counts: &BTreeMap<K, u64>) {
    for (&key, count) in counts {
        *totals.entry(key).or_default() += count;
    }
}

impl<K: Copy + Ord> Default for Tally<K> {
    fn default() -> Self {
        Self {
            own: BTreeMap::new(),
            left_behind: Arc::default(),
        }
    }
}

impl<K: Copy + Ord> Clone for Tally<K> {
    fn clone(&self) -> Self {
        Self {
            own: BTreeMap::new(),
            left_behind: Arc::clone(&self.left_behind),
        }
    }
}

impl<K: Copy + Ord> Drop for Tally<K> {
    fn drop(&mut self) {
        add(&mut self.left_behind(), &self.own);
    }
}
