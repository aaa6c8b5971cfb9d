//! Drops the hits that lie inside another, arm in arm.

use std::collections::VecDeque;

use crate::Hit;
use crate::search::store::{ByStart, HoldersFirst, Store};

/// Moves to `kept` the hits of `found` that no other holds, and one of any that are equal.
///
/// A holder's left arm ends inside the held hit's gap. So a sweep from right to left compares
/// each hit with its near neighbours only, even in a repeat where all the hits overlap.
pub(crate) fn drop_nested(
    found: &mut Store<HoldersFirst>,
    widest_gap: usize,
    kept: &mut Store<ByStart>,
) {
    let mut holders: VecDeque<Hit> = VecDeque::new();
    'hits: for hit in found.drain() {
        let is_passed =
            |other: &Hit| other.start >= hit.left_end || other.left_end - hit.left_end > widest_gap;
        while holders.front().is_some_and(is_passed) {
            holders.pop_front();
        }
        for index in (0..holders.len()).rev() {
            let other = &holders[index];
            if other.left_end > hit.right_start {
                break;
            } else if other.holds(&hit) {
                continue 'hits;
            } else if is_passed(other) {
                holders.remove(index);
            }
        }
        holders.push_back(hit);
        kept.push(hit);
    }
}
