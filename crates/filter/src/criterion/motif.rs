//! The search for a pattern in one record, which threads share if it is a chromosome.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;

use strandkit_align::pattern::{Pattern, Searcher, Strands, Tolerance};

/// The starts that a thread takes at a time.
const PIECE: usize = 1 << 20;

/// From this length on, the reader holds one record at a time, so the other workers are idle.
const WORTH_SHARING: usize = 8 << 20;

#[derive(Clone, Debug)]
pub(super) struct Motif(Searcher);

impl Motif {
    pub(super) fn new(pattern: &Pattern, tolerance: Tolerance, strands: Strands) -> Self {
        Self(pattern.searcher(tolerance, strands))
    }

    /// Bases and classes of bases mean the same in a pattern, whose search is several times faster.
    pub(super) fn from_regex(regex: &str) -> Option<Self> {
        let is_plain = regex.chars().all(|symbol| "acgtACGT[]".contains(symbol));
        let pattern = regex.parse().ok().filter(|_| is_plain)?;
        Some(Self::new(
            &pattern,
            Tolerance::Substitutions(0),
            Strands::Forward,
        ))
    }

    #[inline]
    pub(super) fn is_in(&mut self, sequence: &[u8], threads: usize) -> bool {
        if sequence.len() < WORTH_SHARING || threads < 2 {
            self.0.is_match(sequence)
        } else {
            self.is_in_pieces(sequence, threads, PIECE)
        }
    }

    fn is_in_pieces(&self, sequence: &[u8], threads: usize, step: usize) -> bool {
        let length = step.saturating_add(self.0.longest_match());
        let (next_start, found) = (AtomicUsize::new(0), AtomicBool::new(false));
        let search = || {
            let mut searcher = self.0.clone();
            while !found.load(Relaxed)
                && let Some(rest) = sequence.get(next_start.fetch_add(step, Relaxed)..)
            {
                found.fetch_or(searcher.is_match(&rest[..length.min(rest.len())]), Relaxed);
            }
        };
        thread::scope(|scope| {
            for _ in 1..threads.min(sequence.len() / step) {
                // The others take over the share of a thread that cannot be started.
                drop(thread::Builder::new().spawn_scoped(scope, search));
            }
            search();
        });
        found.into_inner()
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::regexp::{self, Subject};

    fn random(rng: &mut Rng, symbols: &str, length: usize) -> String {
        (0..length)
            .filter_map(|_| rng.choice(symbols.as_bytes()))
            .map(|&byte| char::from(byte))
            .collect()
    }

    #[test]
    fn pieces_find_what_one_search_finds() {
        let rng = &mut Rng::with_seed(1);
        let mut hits = 0;
        for _ in 0..300 {
            let pattern = random(rng, "acgt", 7).parse().unwrap();
            let mut motif = Motif::new(&pattern, Tolerance::Edits(1), Strands::Both);
            let sequence = random(rng, "acgt", 100).into_bytes();
            let expected = motif.is_in(&sequence, 1);
            assert_eq!(motif.is_in_pieces(&sequence, 3, rng.usize(1..20)), expected);
            hits += usize::from(expected);
        }
        assert!((30..270).contains(&hits), "{hits}");
    }

    #[test]
    fn a_plain_regex_matches_as_the_regex_engine_has_it() {
        let rng = &mut Rng::with_seed(2);
        let mut compared = 0;
        for _ in 0..1000 {
            let length = rng.usize(..7);
            let text = random(rng, "acgtACGTn[[]]", length);
            let Some(mut motif) = Motif::from_regex(&text) else {
                continue;
            };
            let regex = regexp::compile(&text, Subject::Sequence).unwrap();
            for _ in 0..10 {
                let sequence = random(rng, "acgtACGTnu[]-", 60).into_bytes();
                assert_eq!(
                    motif.is_in(&sequence, 1),
                    regex.is_match(&sequence),
                    "{text}"
                );
            }
            compared += 1;
        }
        assert!(compared > 100, "{compared}");
    }
}
