//! A window of text, transposed so that one vector holds one base set of each stripe.

use std::ops::Range;

use crate::adapters::pattern::definite_base;

pub(super) const LANES: usize = 64;

/// How many columns the kernel takes at a time.
pub(super) const STEP: usize = 4;

/// Stripes are transposed this many columns at a time, which stay in the nearest cache.
const TILE: usize = 128;

pub(super) type Column = [u8; LANES];

/// Each stripe is preceded by a lead-in: the text before it, where its first hits may begin.
#[derive(Default)]
pub(super) struct Stripes {
    columns: Vec<Column>,
    window: Range<usize>,
    lead_in: usize,
    stripe_len: usize,
}

impl Stripes {
    pub(super) fn load(&mut self, text: &[u8], window: Range<usize>, lead_in: usize) {
        self.lead_in = lead_in.next_multiple_of(STEP);
        self.stripe_len = window.len().div_ceil(LANES).next_multiple_of(STEP);
        self.columns.clear();
        self.columns
            .resize(self.lead_in + self.stripe_len, [0; LANES]);
        for (index, tile) in self.columns.chunks_mut(TILE).enumerate() {
            for lane in 0..LANES {
                let shifted = window.start + lane * self.stripe_len + index * TILE;
                let before_text = self.lead_in.saturating_sub(shifted);
                let bases = text.get(shifted.saturating_sub(self.lead_in)..);
                let columns = tile.get_mut(before_text..).unwrap_or_default();
                for (column, &base) in columns.iter_mut().zip(bases.unwrap_or_default()) {
                    column[lane] = base;
                }
            }
            for symbol in tile.as_flattened_mut() {
                *symbol = definite_base(*symbol);
            }
        }
        self.window = window;
    }

    /// The columns from `lead_in` or a little more before the stripes on, each step with its index.
    #[inline]
    pub(super) fn steps(&self, lead_in: usize) -> impl Iterator<Item = (usize, &[Column; STEP])> {
        let first = (self.lead_in - lead_in) / STEP;
        let steps = self.columns.as_chunks().0;
        (first * STEP..).step_by(STEP).zip(&steps[first..])
    }

    /// Where in the text a column of a lane lies, unless that is outside the lane's own stripe.
    #[inline]
    pub(super) fn position(&self, lane: usize, column: usize) -> Option<usize> {
        let offset = column.checked_sub(self.lead_in)?;
        let position = self.window.start + lane * self.stripe_len + offset;
        (position < self.window.end).then_some(position)
    }
}
