//! Which hits are adapters, and what is left of a read between them.

use std::ops::Range;

use super::{Cutoffs, END_ZONE, Hit, Pattern, Peak, Side};

/// Adapters this near each other are one junction, unless they enclose a molecule.
const BESIDE: usize = 100;

/// Two copies of one adapter are one junction only if this near, since a short molecule that has
/// lost its tail lies between two heads.
const TOUCHING: usize = 10;

/// Leaves out the peaks that cannot be adapters wherever their alignments begin: nearly all.
pub(super) fn promising<'a>(
    peaks: &'a [Peak],
    patterns: &[Pattern],
    read_len: usize,
    cutoffs: &Cutoffs,
) -> impl Iterator<Item = &'a Peak> + use<'a> {
    let reach = BESIDE + 2 * patterns.iter().map(Pattern::longest_hit).max().unwrap_or(0);
    let in_middle = cutoffs.in_middle(read_len);
    let is_promising = move |&(index, peak): &(usize, &Peak)| {
        let is_near = |other: &Peak| other.inner.abs_diff(peak.inner) <= reach;
        peak.score >= in_middle
            || peak.side.mirror(peak.inner, read_len) <= END_ZONE
            || peaks[..index].last().is_some_and(is_near)
            || peaks.get(index + 1).is_some_and(is_near)
    };
    let all = peaks.iter().enumerate();
    all.filter(is_promising).map(|(_, peak)| peak)
}

/// Keeps the hits that are more than chance: by their place, their score or their neighbour.
pub(super) fn keep_adapters(hits: &mut Vec<Hit>, read_len: usize, cutoffs: &Cutoffs) {
    let in_middle = cutoffs.in_middle(read_len);
    for hit in hits.iter_mut() {
        let distances = hit.distances(read_len);
        hit.is_terminal = distances.end <= END_ZONE && hit.score >= cutoffs.at_end(distances.start);
        hit.is_adapter = hit.is_terminal || hit.score >= in_middle;
    }
    // Once in each direction, so that a chain of neighbours is followed from any of its links.
    for second in (1..hits.len()).chain((1..hits.len()).rev()) {
        let (left, right) = (hits[second - 1], hits[second]);
        let Some(gap) = gap_in_junction(&left, &right) else {
            continue;
        };
        let (weaker, stronger) = (left.score.min(right.score), left.score.max(right.score));
        // Hits on the same bases are no independent evidence for each other.
        let are_apart = left.end <= right.start + TOUCHING;
        let is_pair = are_apart && stronger + cutoffs.support(weaker, gap) >= in_middle;
        let joins = |hit: &Hit, other: &Hit| {
            hit.score >= cutoffs.at_end(gap) && (other.is_adapter || is_pair)
        };
        hits[second - 1].is_adapter |= joins(&left, &right);
        hits[second].is_adapter |= joins(&right, &left);
    }
    hits.retain(|hit| hit.is_adapter);
}

/// The number of bases between two hits, if they belong to one junction.
fn gap_in_junction(left: &Hit, right: &Hit) -> Option<usize> {
    let gap = right.start.saturating_sub(left.end);
    let widest = match (left.side, right.side) {
        (Side::Head, Side::Tail) => return None,
        _ if (left.pattern, left.side) == (right.pattern, right.side) => TOUCHING,
        _ => BESIDE,
    };
    (gap <= widest).then_some(gap)
}

/// Gives the stretches that the adapters leave, from left to right. None is empty.
pub(super) fn between(adapters: &[Hit], read_len: usize, mut keep: impl FnMut(Range<usize>)) {
    let terminal = |side| (adapters.iter()).filter(move |it| it.is_terminal && it.side == side);
    let first = terminal(Side::Head).map(|it| it.end).max().unwrap_or(0);
    let last = terminal(Side::Tail).map(|it| it.start).min();
    let mut keep = |previous: Option<&Hit>, end: usize| {
        let stretch = previous.map_or(0, |it| it.end).max(first)..end.min(last.unwrap_or(end));
        if !stretch.is_empty() {
            keep(stretch);
        }
    };
    let mut previous: Option<&Hit> = None;
    for adapter in adapters {
        if previous.is_none_or(|previous| gap_in_junction(previous, adapter).is_none()) {
            keep(previous, adapter.start);
        }
        if previous.is_none_or(|previous| previous.end <= adapter.end) {
            previous = Some(adapter);
        }
    }
    keep(previous, read_len);
}
