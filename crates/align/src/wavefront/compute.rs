//! The compute phase: each diagonal's furthest point after one more unit of penalty.

use super::fronts::{Front, Fronts, Layer, PADDING, UNREACHED, is_inside};
use super::penalties::Penalties;

/// Adds the next wavefront when every edit costs one.
#[inline]
pub(super) fn next_edit(fronts: &mut Fronts) {
    let previous = fronts.newest();
    let source = previous.cells(Layer::Any);
    let next = fronts.push(previous.first_diagonal - 1, previous.width + 2);
    let (old, new) = fronts.offsets.split_at_mut(next.cells(Layer::Any).start);
    let neighbours = old[source.start - PADDING..source.end + PADDING].windows(3);
    for (offset, from) in new.iter_mut().zip(neighbours) {
        *offset = (from[0].max(from[1]) + 1).max(from[2]);
    }
}

/// Adds the next wavefront under gap-affine penalties.
pub(super) fn next_affine(
    fronts: &mut Fronts,
    penalties: &Penalties,
    query_len: usize,
    target_len: usize,
) {
    let penalty = fronts.newest_penalty() + 1;
    let mismatched = fronts.before(penalty, penalties.mismatch);
    let started = fronts.before(penalty, penalties.gap_start);
    let extended = fronts.before(penalty, penalties.gap_extend);

    let spans = [(mismatched, 0), (started, 1), (extended, 1)]
        .into_iter()
        .filter(|(front, _)| front.width > 0)
        .map(|(front, spread)| {
            let first = front.first_diagonal;
            (first - spread, first + front.width as i32 + spread)
        });
    let Some((first, end)) = spans.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) else {
        fronts.push(0, 0);
        return;
    };
    let next = fronts.push(first, (end - first) as usize);

    let offsets = fronts.offsets.as_mut_slice();
    for (gap, step) in [(Layer::Insertion, INSERTION), (Layer::Deletion, DELETION)] {
        advance(offsets, (started, Layer::Any), step, (next, gap));
        advance(offsets, (extended, gap), step, (next, gap));
        for (index, offset) in offsets[next.cells(gap)].iter_mut().enumerate() {
            let inside = is_inside(*offset, first + index as i32, query_len, target_len);
            *offset = if inside { *offset } else { UNREACHED };
        }
    }
    let (any, gaps) = offsets.split_at_mut(next.cells(Layer::Insertion).start);
    let deletions = &gaps[next.cells(Layer::Deletion).start - any.len()..];
    let closed = gaps.iter().zip(deletions);
    for (offset, (inserted, deleted)) in any[next.cells(Layer::Any)].iter_mut().zip(closed) {
        *offset = *inserted.max(deleted);
    }
    advance(
        offsets,
        (mismatched, Layer::Any),
        MISMATCH,
        (next, Layer::Any),
    );
}

/// What one edit adds to a point.
#[derive(Clone, Copy)]
struct Step {
    diagonal: i32,
    offset: i32,
}

const MISMATCH: Step = Step {
    diagonal: 0,
    offset: 1,
};
const INSERTION: Step = Step {
    diagonal: -1,
    offset: 0,
};
const DELETION: Step = Step {
    diagonal: 1,
    offset: 1,
};

/// Takes `step` from every point of an older layer, keeping in `to` whichever point is further.
#[inline]
fn advance(offsets: &mut [i32], from: (Front, Layer), step: Step, to: (Front, Layer)) {
    if from.0.width == 0 {
        return;
    }
    let skipped = (from.0.first_diagonal + step.diagonal - to.0.first_diagonal) as usize;
    let (old, new) = offsets.split_at_mut(to.0.cells(to.1).start + skipped);
    for (offset, source) in new.iter_mut().zip(&old[from.0.cells(from.1)]) {
        *offset = (source + step.offset).max(*offset);
    }
}
