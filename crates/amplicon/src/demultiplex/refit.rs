//! Fits a primer to the bases around a site that has errors, to find where it really starts.

use strandkit_align::pattern::Strand;
use strandkit_dna::alphabet::{base_set, complement_set};

use crate::Primer;
use crate::primer::Site;

#[derive(Clone, Debug)]
pub(super) struct Refit {
    /// The bases that each position of the primer stands for.
    primer: Vec<u8>,
    /// Edit distances: a row for each prefix of the primer, a column for each end in the window.
    table: Vec<u32>,
}

impl Refit {
    /// The primer has only letters.
    pub(super) fn new(primer: &Primer, strand: Strand) -> Self {
        let sets = primer.as_str().bytes().map(|letter| match letter {
            b'i' | b'x' => base_set(b'n'),
            _ => base_set(letter),
        });
        Self {
            primer: match strand {
                Strand::Forward => sets.collect(),
                Strand::Reverse => sets.rev().map(complement_set).collect(),
            },
            table: Vec::new(),
        }
    }

    /// The best fit near `site`. Here an ambiguous symbol of the read matches each of its bases.
    pub(super) fn apply(&mut self, read: &[u8], site: Site) -> Site {
        let length = self.primer.len();
        let offset = (site.start.max(0) as usize).saturating_sub(2 * site.errors);
        let window = &read[offset..read.len().min(offset + length + 4 * site.errors)];
        self.fill_table(window);

        let distance = |row: usize, column: usize| self.table[row * (window.len() + 1) + column];
        let ends = (0..=window.len()).rev();
        let end = ends.min_by_key(|&end| distance(length, end)).unwrap_or(0);
        let (mut row, mut column) = (length, end);
        while row > 1 {
            let here = distance(row, column);
            if here == distance(row - 1, column) + 1 {
                row -= 1;
                continue;
            }
            let pairing = cost(self.primer[row - 1], window[column - 1]);
            row -= usize::from(here == distance(row - 1, column - 1) + pairing);
            column -= 1;
        }
        Site {
            // The primer's first base takes the next base of the read, even one before the window.
            start: (offset + column) as isize - 1,
            end: offset + end,
            errors: distance(length, end) as usize,
        }
    }

    fn fill_table(&mut self, window: &[u8]) {
        let width = window.len() + 1;
        self.table.clear();
        self.table.resize(width * (self.primer.len() + 1), 0);
        for (index, &bases) in self.primer.iter().enumerate() {
            let (above, row) = self.table[index * width..].split_at_mut(width);
            let mut left = above[0] + 1;
            row[0] = left;
            for ((cell, above), &symbol) in row[1..].iter_mut().zip(above.windows(2)).zip(window) {
                left = (above[0] + cost(bases, symbol))
                    .min(above[1] + 1)
                    .min(left + 1);
                *cell = left;
            }
        }
    }
}

fn cost(bases: u8, symbol: u8) -> u32 {
    u32::from(bases & base_set(symbol) == 0)
}
