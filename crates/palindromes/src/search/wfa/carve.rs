//! Cuts out of a path the stretches that make hits.
//!
//! The best-scoring stretch is taken whole if it keeps to the proportion of edits, and else its
//! best part that does. What is left on either side is treated alike.

use std::ops::Range;

use super::path::Run;
use super::rules::{ROUNDING, Rules};
use crate::Hit;
use crate::search::pairing::Fold;

/// Gives `found` the hits on a path, which do not overlap.
pub(super) fn hits(path: &[Run], rules: &Rules, mut found: impl FnMut(Hit)) {
    let (mut next, mut later) = (Some(path), Vec::new());
    while let Some(runs) = next.take().or_else(|| later.pop()) {
        let Some(mut taken) = best_stretch(runs, rules) else {
            continue;
        };
        let hit_of = |stretch: &Range<usize>| hit(&runs[stretch.start], &runs[stretch.end - 1]);
        if !rules.admit(&hit_of(&taken))
            && let Some(part) = best_part(&runs[taken.clone()], rules)
        {
            taken = taken.start + part.start..taken.start + part.end;
        }
        let hit = hit_of(&taken);
        if rules.admit(&hit) {
            found(hit);
        }
        let sides = [&runs[..taken.start], &runs[taken.end..]];
        later.extend(sides.into_iter().filter(|side| !side.is_empty()));
    }
}

fn hit(first: &Run, last: &Run) -> Hit {
    Hit::between(first.inner, last.outer(), last.edits - first.edits)
}

fn score(first: &Run, last: &Run, rules: &Rules) -> f64 {
    rules.score(
        last.outer().gap() - first.inner.gap(),
        last.edits - first.edits,
    )
}

/// The best-scoring stretch whose gap is narrow enough, by Kadane's algorithm.
fn best_stretch(runs: &[Run], rules: &Rules) -> Option<Range<usize>> {
    if runs.first()?.inner.gap() > rules.gap {
        return None;
    }
    let (mut first, mut best, mut best_score) = (0, 0..1, 0.0);
    for (index, run) in runs.iter().enumerate() {
        if run.inner.gap() <= rules.gap && score(&runs[first], run, rules) < run.len as f64 {
            first = index;
        }
        let score = score(&runs[first], run, rules);
        if score > best_score {
            (best, best_score) = (first..index + 1, score);
        }
    }
    Some(best)
}

/// Of the longest admissible stretches that end at each run, the best-scoring. O(n log n).
fn best_part(runs: &[Run], rules: &Rules) -> Option<Range<usize>> {
    let origin = runs[0].inner;
    let arms: [fn(Fold, Fold) -> usize; 2] = [
        |inner, outer| inner.left_end - outer.left_end,
        |inner, outer| outer.right_start - inner.right_start,
    ];
    let (mut best, mut best_score) = (None, f64::NEG_INFINITY);
    // Either arm may be the longer one, by which the proportion is judged.
    for arm in arms {
        // A stretch keeps to the proportion if the slack is no lower at its end than at its start,
        // so the earliest start that will do is one at which the slack reached a new low.
        let mut lows: Vec<(f64, usize)> = Vec::new();
        for (last, run) in runs.iter().enumerate() {
            let slack_at = |fold| rules.slack(arm(origin, fold), run.edits);
            let (before, after) = (slack_at(run.inner), slack_at(run.outer()));
            if run.inner.gap() <= rules.gap && lows.last().is_none_or(|low| before < low.0) {
                lows.push((before, last));
            }
            let earliest = lows.partition_point(|low| low.0 > after + ROUNDING);
            let Some(&(_, first)) = lows.get(earliest) else {
                continue;
            };
            let score = score(&runs[first], run, rules);
            if score > best_score && rules.admit(&hit(&runs[first], run)) {
                (best, best_score) = (Some(first..last + 1), score);
            }
        }
    }
    best
}
