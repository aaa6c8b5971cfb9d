//! The exact search for the barcodes nearest to a sequence.
//!
//! Barcodes are aligned in the rising order of a lower bound on their distance, and each hit lowers
//! the limit for the rest. The search ends when the next bound is past the limit.

use std::ops::Range;

use strandkit_strings::lcs_distance::{Comparer, Similarity};

use crate::barcodes::Barcodes;
use crate::words::{MAX_BOUND, Words};

/// The index is first read for bounds up to this one, which is quick and often enough.
const FIRST_REACH: usize = 2;

/// How many barcodes are aligned before the limit is lowered: first few, as it is loose, then more.
const BATCH_LENS: (usize, usize) = (16, 256);

/// One thread's buffers for searching.
pub(crate) struct Search<'a> {
    barcodes: &'a Barcodes,
    comparer: Comparer,
    words: Words,
    /// The barcodes that wait to be aligned, by their bound.
    waiting: Vec<Vec<usize>>,
}

impl<'a> Search<'a> {
    pub(crate) fn new(barcodes: &'a Barcodes) -> Self {
        Self {
            barcodes,
            comparer: Comparer::new(),
            words: Words::default(),
            waiting: vec![Vec::new(); MAX_BOUND + 1],
        }
    }

    pub(crate) fn set_query(&mut self, query: &[u8]) {
        self.comparer.set_query(query);
        self.barcodes.words.prepare(query, &mut self.words);
    }

    /// Replaces `best` with all the barcodes at the least distance.
    pub(crate) fn find_best(&mut self, best: &mut Vec<(usize, Similarity)>) {
        best.clear();
        let all = [0..self.barcodes.len(), 0..0];
        self.run(&all, FIRST_REACH, usize::MAX, |barcode, similarity| {
            let distance = similarity.distance();
            if best.first().is_some_and(|(_, it)| distance < it.distance()) {
                best.clear();
            }
            best.push((barcode, similarity));
            Some(distance)
        });
    }

    /// The least distance to a barcode of these ranges, if it is at most `limit`.
    pub(crate) fn least_distance(
        &mut self,
        ranges: &[Range<usize>],
        limit: usize,
    ) -> Option<usize> {
        let mut least = None;
        self.run(ranges, FIRST_REACH, limit, |_, similarity| {
            least = Some(similarity.distance());
            similarity.distance().checked_sub(1)
        });
        least
    }

    /// Whether some barcode of these ranges is within `limit`.
    pub(crate) fn any_within(&mut self, ranges: &[Range<usize>], limit: usize) -> bool {
        let mut is_found = false;
        // Most such searches find nothing, so a shorter reach first would be wasted.
        self.run(ranges, limit, limit, |_, _| {
            is_found = true;
            None
        });
        is_found
    }

    /// Hands `hit` the barcodes within the limit. It returns the new limit, or `None` to stop.
    ///
    /// The index is read for the bounds up to `reach`, and then further as long as the limit needs.
    fn run(
        &mut self,
        ranges: &[Range<usize>],
        mut reach: usize,
        limit: usize,
        mut hit: impl FnMut(usize, Similarity) -> Option<usize>,
    ) -> Option<()> {
        let mut limit = Some(limit);
        let (mut least_bound, mut batch_len) = (0, BATCH_LENS.0);
        while least_bound <= limit?.min(MAX_BOUND) {
            reach = reach.min(limit?).min(MAX_BOUND);
            self.gather(ranges, least_bound, reach);
            for bound in least_bound..=reach {
                let mut waiting = &self.waiting[bound][..];
                while !waiting.is_empty() && bound <= limit? {
                    let batch;
                    (batch, waiting) = waiting.split_at(batch_len.min(waiting.len()));
                    let sequences = &self.barcodes.sequences;
                    self.comparer
                        .within(sequences, batch, limit?, |barcode, found| {
                            if limit >= Some(found.distance()) {
                                limit = hit(barcode, found);
                            }
                        });
                    batch_len = (2 * batch_len).min(BATCH_LENS.1);
                }
            }
            (least_bound, reach) = (reach + 1, 4 * reach + 2);
        }
        Some(())
    }

    /// Lines up the barcodes whose bound lies between `least` and `greatest`.
    fn gather(&mut self, ranges: &[Range<usize>], least: usize, greatest: usize) {
        let waiting = &mut self.waiting;
        waiting[least..=greatest].iter_mut().for_each(Vec::clear);
        for range in ranges {
            let line_up = |barcode, bound: usize| {
                if bound >= least {
                    waiting[bound].push(barcode);
                }
            };
            let index = &self.barcodes.words;
            index.for_each_bound(&self.words, range.clone(), greatest, line_up);
        }
    }
}
