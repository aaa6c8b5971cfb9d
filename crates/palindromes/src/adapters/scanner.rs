//! One thread's search: join the reads, scan them, choose the hits and trace them.

use std::fmt;

use strandkit_dna::simd::Level;

use super::location::Middle;
use super::pattern::Pattern;
use super::scan::{self, Candidate};
use super::traceback::Tracer;
use super::{AdapterHit, Finder, Location, select};

/// Searches reads for the adapters of a [`Finder`]. It cannot move between threads.
pub struct Scanner<'a> {
    finder: &'a Finder,
    level: Level,
    tracer: Tracer,
    /// The reads end to end, as base sets. An ambiguous base is the empty set.
    text: Vec<u8>,
    /// Where each read starts in `text`, and where the last one ends.
    borders: Vec<usize>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(finder: &'a Finder, level: Level) -> Self {
        Self {
            finder,
            level,
            tracer: Tracer::new(),
            text: Vec::new(),
            borders: Vec::new(),
        }
    }

    /// The hits of each read, ordered by start, end, adapter and strand.
    ///
    /// Case is ignored, U is T, and an ambiguous base in a read matches nothing. The reads share the
    /// vector lanes, so it is fastest to pass 100 kb or more at a time.
    pub fn scan(&mut self, reads: &[impl AsRef<[u8]>]) -> Vec<Vec<AdapterHit>> {
        self.text.clear();
        self.borders.clear();
        self.borders.push(0);
        for read in reads {
            self.text.extend(read.as_ref().iter().map(definite_base));
            self.borders.push(self.text.len());
        }

        let mut hits = vec![Vec::new(); reads.len()];
        let patterns = &self.finder.patterns;
        let candidates = scan::candidates(self.level, patterns, &self.text);
        for (pattern, candidates) in patterns.iter().zip(candidates) {
            let mut rest = candidates.as_slice();
            while let Some(first) = rest.first() {
                let read = self.borders.partition_point(|&border| border < first.end) - 1;
                let count = rest.partition_point(|it| it.end <= self.borders[read + 1]);
                self.add_hits(pattern, self.borders[read], &rest[..count], &mut hits[read]);
                rest = &rest[count..];
            }
        }

        for (hits, borders) in hits.iter_mut().zip(self.borders.windows(2)) {
            if !hits.is_empty() {
                let middle = Middle::of(&self.text[borders[0]..borders[1]], self.finder.end_size);
                for hit in hits.iter_mut() {
                    hit.location = middle.locate(hit.start..hit.end);
                }
                hits.sort_unstable_by_key(|hit| (hit.start, hit.end, hit.adapter, hit.strand));
            }
        }
        hits
    }

    fn add_hits(
        &mut self,
        pattern: &Pattern,
        read_start: usize,
        candidates: &[Candidate],
        hits: &mut Vec<AdapterHit>,
    ) {
        for (place, score) in select::hits(pattern, &self.text, read_start, candidates) {
            let (start, end) = (place.start - read_start, place.end - read_start);
            let cigar = self.tracer.trace(&pattern.bases, &self.text[place], score);
            hits.extend(
                pattern
                    .adapters
                    .iter()
                    .map(|&(adapter, strand)| AdapterHit {
                        adapter,
                        strand,
                        start,
                        end,
                        score,
                        cigar: cigar.clone(),
                        location: Location::Middle,
                    }),
            );
        }
    }
}

/// The base set of A, C, G, T or U, else 0. Comparisons vectorise, where a table would not.
#[inline]
fn definite_base(symbol: &u8) -> u8 {
    let is = |letter: u8| u8::from(symbol | 0x20 == letter);
    is(b'a') | is(b'c') << 1 | is(b'g') << 2 | (is(b't') | is(b'u')) << 3
}

impl fmt::Debug for Scanner<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Scanner").finish_non_exhaustive()
    }
}
