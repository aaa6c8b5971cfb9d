//! The edit-distance table one column at a time, for patterns with positions marked `#`.
//!
//! Forbidden errors make neighbouring cells differ by more than one, which Myers' encoding
//! cannot hold.

use super::Position;

#[derive(Clone, Debug)]
pub(super) struct Column {
    positions: Vec<Position>,
    /// The fewest edits with which each prefix of the pattern ends here. Cells that are left off
    /// the end are over the limit.
    distances: Vec<usize>,
    errors: usize,
}

const FORBIDDEN: usize = usize::MAX;

impl Column {
    pub(super) fn new(positions: &[Position], errors: usize) -> Self {
        Self {
            positions: positions.to_vec(),
            distances: Vec::new(),
            errors: errors.min(FORBIDDEN - 1),
        }
    }

    /// Forgets the text so far. Tells whether the empty text is an occurrence.
    pub(super) fn restart(&mut self) -> bool {
        let deletable = self
            .positions
            .iter()
            .take(self.errors)
            .take_while(|position| !position.strict);
        self.distances.clear();
        self.distances.extend(1..=deletable.count());
        self.distances.len() == self.positions.len()
    }

    /// Reads more text, up to the last symbol of an occurrence, and gives that symbol's index.
    pub(super) fn feed(&mut self, codes: &[u8]) -> Option<usize> {
        codes.iter().position(|&code| self.step(code))
    }

    /// The edits of the occurrence that ends where the reading stopped.
    pub(super) fn distance(&self) -> usize {
        self.distances[self.positions.len() - 1]
    }

    fn step(&mut self, code: u8) -> bool {
        let (mut diagonal, mut above) = (0, 0);
        for (row, position) in self.positions.iter().enumerate() {
            if row == self.distances.len() {
                if diagonal.min(above) > self.errors {
                    break;
                }
                self.distances.push(FORBIDDEN);
            }
            let left = self.distances[row];
            let by_match = if position.accepted & code != 0 {
                diagonal
            } else {
                FORBIDDEN
            };
            let by_edit = if position.strict {
                FORBIDDEN
            } else {
                diagonal.min(above).min(left)
            };
            (diagonal, above) = (left, by_match.min(by_edit.saturating_add(1)));
            self.distances[row] = above;
        }
        while self
            .distances
            .pop_if(|distance| *distance > self.errors)
            .is_some()
        {}
        self.distances.len() == self.positions.len()
    }
}
