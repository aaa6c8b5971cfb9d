//! Where a hit lies, and the way from its end back to its start.

use std::cmp::Reverse;
use std::ops::Range;

use super::{Pattern, Position, Tolerance, codes};

/// The strand on which a hit lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strand {
    /// The sequence holds the pattern.
    Forward,
    /// The sequence holds the pattern's reverse complement.
    Reverse,
}

/// The end of a hit, which is what a search finds first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HitEnd {
    /// The place after the hit's last base, counted from 0.
    pub end: usize,
    /// The fewest errors of any hit that ends here.
    pub errors: usize,
    /// The strand.
    pub strand: Strand,
}

/// An occurrence of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hit {
    /// The place of its first base in the sequence as given, counted from 0.
    pub start: usize,
    /// The place after its last base.
    pub end: usize,
    /// Its substitutions or edits.
    pub errors: usize,
    /// The strand.
    pub strand: Strand,
}

impl Hit {
    /// Its bases, as an index into the sequence. It is empty if every position was deleted.
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

#[derive(Clone, Debug)]
pub(super) struct StartFinder {
    /// The pattern on each [`Strand`].
    patterns: [Pattern; 2],
    has_indels: bool,
    distances: Vec<usize>,
}

impl StartFinder {
    pub(super) fn new(pattern: &Pattern, tolerance: Tolerance) -> Self {
        Self {
            patterns: [pattern.clone(), pattern.reverse_complement()],
            has_indels: matches!(tolerance, Tolerance::Edits(_)),
            distances: Vec::new(),
        }
    }

    pub(super) fn pattern_length(&self) -> usize {
        self.patterns[0].length()
    }

    pub(super) fn locate(&mut self, sequence: &[u8], hit: HitEnd) -> Hit {
        let HitEnd {
            end,
            errors,
            strand,
        } = hit;
        let positions = &self.patterns[strand as usize].positions;
        let mut span = positions.len();
        if self.has_indels && errors > 0 {
            let text = &sequence[end.saturating_sub(span + errors)..end];
            suffix_distances(positions, text, &mut self.distances);
            span = (0..=text.len())
                .filter(|&span| self.distances[span] == errors)
                .min_by_key(|&span| (span.abs_diff(positions.len()), Reverse(span)))
                .expect("the search found a hit that ends here");
        }
        Hit {
            start: end - span,
            end,
            errors,
            strand,
        }
    }
}

/// Sets `distances[n]` to the edits between the pattern and the last `n` symbols of `text`.
fn suffix_distances(positions: &[Position], text: &[u8], distances: &mut Vec<usize>) {
    const FORBIDDEN: usize = usize::MAX;
    distances.clear();
    distances.resize(text.len() + 1, FORBIDDEN);
    distances[0] = 0;
    for position in positions.iter().rev() {
        let edit = if position.strict { FORBIDDEN } else { 1 };
        let mut diagonal = distances[0];
        distances[0] = diagonal.saturating_add(edit);
        for (distance, &symbol) in distances[1..].iter_mut().zip(text.iter().rev()) {
            // The symbol may be inserted just after this position.
            let after_position = diagonal.saturating_add(edit).min(*distance);
            let is_accepted = position.accepted & codes::of(symbol) != 0;
            let paired = diagonal.saturating_add(if is_accepted { 0 } else { edit });
            *distance = paired.min(after_position.saturating_add(edit));
            diagonal = after_position;
        }
    }
}
