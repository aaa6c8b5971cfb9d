//! One thread's search: join the reads, scan them, choose the hits and trace them.

use std::fmt;
use std::ops::Range;

use strandkit_dna::simd::Level;
use strandkit_seqio::{Output, Pipeline};

use super::location::Middle;
use super::scan::{Candidate, Scan};
use super::traceback::Tracer;
use super::{AdapterHit, Finder, Location, select};

/// Searches reads for the adapters of a [`Finder`]. It cannot move between threads.
pub struct Scanner<'a> {
    finder: &'a Finder,
    level: Level,
    scan: Scan<'a>,
    tracer: Tracer,
    /// The reads end to end.
    joined: Vec<u8>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(finder: &'a Finder, level: Level) -> Self {
        Self {
            finder,
            level,
            scan: Scan::new(&finder.patterns, level),
            tracer: Tracer::new(),
            joined: Vec::new(),
        }
    }

    /// The hits of each read, ordered by start, end, adapter and strand.
    ///
    /// Case is ignored, U is T, and an ambiguous base in a read matches nothing. The reads share the
    /// vector lanes, so it is fastest to pass 100 kb or more at a time.
    pub fn scan(&mut self, reads: impl IntoIterator<Item: AsRef<[u8]>>) -> Vec<Vec<AdapterHit>> {
        let mut text = std::mem::take(&mut self.joined);
        text.clear();
        let mut borders = vec![0];
        for read in reads {
            text.extend_from_slice(read.as_ref());
            borders.push(text.len());
        }
        let mut candidates = Vec::new();
        for window in self.scan.windows(text.len()) {
            self.scan.run(&text, window, &mut candidates);
        }
        let hits = self.choose(&text, &borders, candidates);
        self.joined = text;
        hits
    }

    /// The hits of one long read, which is shared between threads and never copied.
    pub(super) fn scan_long(
        &mut self,
        read: &[u8],
        pipeline: &Pipeline,
    ) -> Result<Vec<AdapterHit>, strandkit_seqio::Error> {
        let (patterns, level) = (&self.finder.patterns, self.level);
        let mut windows = self.scan.windows(read.len());
        let mut candidates = vec![Vec::new(); patterns.len()];
        pipeline.run(
            |window| Ok(windows.next().map(|next| *window = next).is_some()),
            || {
                let mut scan = Scan::new(patterns, level);
                move |window: &mut Range<usize>, found: &mut Output<Vec<Vec<Candidate>>>| {
                    scan.run(read, window.clone(), found);
                    Ok::<_, strandkit_seqio::Error>(())
                }
            },
            |found| {
                for (all, found) in candidates.iter_mut().zip(found) {
                    all.append(found);
                }
                Ok(())
            },
        )?;
        Ok(self.choose(read, &[0, read.len()], candidates).remove(0))
    }

    /// `borders` holds where each read starts in `text`, and where the last one ends.
    fn choose(
        &mut self,
        text: &[u8],
        borders: &[usize],
        candidates: Vec<Vec<Candidate>>,
    ) -> Vec<Vec<AdapterHit>> {
        let mut hits = vec![Vec::new(); borders.len() - 1];
        for (pattern, candidates) in self.finder.patterns.iter().zip(candidates) {
            let mut rest = candidates.as_slice();
            while let Some(first) = rest.first() {
                let read = borders.partition_point(|&border| border < first.end) - 1;
                let read_start = borders[read];
                let own;
                (own, rest) = rest.split_at(rest.partition_point(|it| it.end <= borders[read + 1]));
                for (place, score) in select::hits(pattern, text, read_start, own) {
                    let (start, end) = (place.start - read_start, place.end - read_start);
                    let cigar = self.tracer.trace(&pattern.bases, &text[place], score);
                    let hit = |&(adapter, strand)| AdapterHit {
                        adapter,
                        strand,
                        start,
                        end,
                        score,
                        cigar: cigar.clone(),
                        location: Location::Middle,
                    };
                    hits[read].extend(pattern.adapters.iter().map(hit));
                }
            }
        }
        for (hits, borders) in hits.iter_mut().zip(borders.windows(2)) {
            if !hits.is_empty() {
                locate(hits, &text[borders[0]..borders[1]], self.finder.end_size);
            }
        }
        hits
    }
}

/// Sets the locations of a read's hits, and puts them in order.
fn locate(hits: &mut [AdapterHit], read: &[u8], end_size: usize) {
    let middle = Middle::of(read, end_size);
    for hit in hits.iter_mut() {
        hit.location = middle.locate(hit.start..hit.end);
    }
    hits.sort_unstable_by_key(|hit| (hit.start, hit.end, hit.adapter, hit.strand));
}

impl fmt::Debug for Scanner<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Scanner").finish_non_exhaustive()
    }
}
