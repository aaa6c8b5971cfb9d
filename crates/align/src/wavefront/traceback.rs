//! The trace-back phase: from a point to the origin, by redoing the choices of the compute phase.

use super::fronts::{Fronts, Layer};
use super::penalties::Penalties;
use crate::{Cigar, End, Operation};

/// The path to `end`, if that is a point of `fronts`.
pub(super) fn trace(fronts: &Fronts, penalties: &Penalties, end: End) -> Option<Cigar> {
    let offset = i32::try_from(end.target_len).ok()?;
    let mut walk = Walk {
        fronts,
        penalties,
        penalty: penalties.penalty(end)?,
        diagonal: offset - i32::try_from(end.query_len).ok()?,
        offset,
        cigar: Cigar::default(),
    };
    if !fronts.is_complete() || walk.offset_at(0, Layer::Any, 0) != offset {
        return None;
    }
    while walk.penalty > 0 {
        walk.undo_matches_and_edit();
    }
    walk.cigar.push(Operation::Match, walk.offset as usize);
    walk.cigar.reverse();
    Some(walk.cigar)
}

struct Walk<'a> {
    fronts: &'a Fronts,
    penalties: &'a Penalties,
    penalty: usize,
    diagonal: i32,
    offset: i32,
    cigar: Cigar,
}

impl Walk<'_> {
    /// The offset `step` wavefronts back and `shift` diagonals aside.
    fn offset_at(&self, step: usize, layer: Layer, shift: i32) -> i32 {
        let front = self.fronts.before(self.penalty, step);
        self.fronts.offset(front, layer, self.diagonal + shift)
    }

    fn undo_matches_and_edit(&mut self) {
        let mismatched = self.offset_at(self.penalties.mismatch, Layer::Any, 0) + 1;
        let (inserted, deleted) = if self.penalties.is_edit() {
            let any = |shift| self.offset_at(1, Layer::Any, shift);
            (any(1), any(-1) + 1)
        } else {
            let gap = |layer| self.offset_at(0, layer, 0);
            (gap(Layer::Insertion), gap(Layer::Deletion))
        };
        let edited = mismatched.max(inserted).max(deleted);
        self.cigar
            .push(Operation::Match, (self.offset - edited) as usize);
        self.offset = edited;
        if edited == mismatched {
            self.cigar.push(Operation::Mismatch, 1);
            self.offset -= 1;
            self.penalty -= self.penalties.mismatch;
        } else if edited == inserted {
            self.undo_gap(Operation::Insertion, 1, 0);
        } else {
            self.undo_gap(Operation::Deletion, -1, 1);
        }
    }

    /// Walks back over a gap, each of whose letters came from `shift` diagonals aside and took
    /// `target_letters` of the target.
    fn undo_gap(&mut self, operation: Operation, shift: i32, target_letters: i32) {
        loop {
            self.cigar.push(operation, 1);
            self.diagonal += shift;
            self.offset -= target_letters;
            if self.offset_at(self.penalties.gap_start, Layer::Any, 0) == self.offset {
                self.penalty -= self.penalties.gap_start;
                return;
            }
            self.penalty -= self.penalties.gap_extend;
        }
    }
}
