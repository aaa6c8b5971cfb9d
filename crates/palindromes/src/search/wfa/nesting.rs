//! Drops the hits that lie inside another, arm in arm.

use std::collections::VecDeque;

use super::Rules;
use crate::Hit;
use crate::search::ring::Ring;
use crate::search::store::{ByStart, HoldersFirst, Store};

/// Stores a hit for [`keep_outermost`].
///
/// On a ring, a hit can hold another from across the origin, and around either of its gaps. So it
/// is stored around each gap that is allowed, with its left arm ending in the ring's second turn,
/// and again in the third if a gap from the second can reach that far.
#[inline]
pub(super) fn add(hit: Hit, rules: &Rules, ring: Option<Ring>, found: &mut Store<HoldersFirst>) {
    let Some(ring) = ring else {
        return found.push(hit);
    };
    let hit = ring.place(hit);
    for hit in [hit, ring.twin(&hit)] {
        let left_end = hit.left_end % ring.len;
        if hit.gap() <= rules.gap {
            let hit = hit.starting_at(ring.len + left_end - hit.left().len());
            found.push(hit);
            if left_end <= rules.gap {
                found.push(hit.starting_at(hit.start + ring.len));
            }
        }
    }
}

/// Moves to `rows` the hits that are to be reported.
pub(crate) fn keep_outermost(
    found: &mut Store<HoldersFirst>,
    rules: &Rules,
    ring: Option<Ring>,
    rows: &mut Store<ByStart>,
) {
    drop_nested(found, rules.gap, |hit| match ring {
        _ if hit.gap() < rules.min_gap => {}
        None => rows.push(hit),
        Some(ring) => {
            let placed = hit.starting_at(hit.start % ring.len);
            if hit.left_end < 2 * ring.len && !ring.prefers_twin(&placed, rules.min_gap) {
                rows.push(placed);
            }
        }
    });
}

/// Gives `keep` the hits of `found` that no other holds, and one of any that are equal.
///
/// A holder's left arm ends inside the held hit's gap. So a sweep from right to left compares
/// each hit with its near neighbours only, even in a repeat where all the hits overlap.
fn drop_nested(found: &mut Store<HoldersFirst>, widest_gap: usize, mut keep: impl FnMut(Hit)) {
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
        keep(hit);
    }
}
