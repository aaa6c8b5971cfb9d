//! The search for patterns in one record, which threads share if it is a chromosome.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use strandkit_align::pattern::{Pattern, Searcher, Strands, Tolerance};
use strandkit_pipeline::{self as pipeline, Output, Pipeline};
use strandkit_seqio::LONG_RECORD;

use crate::motif_list::{ExactMotifs, MotifList};

/// The starts that a thread takes at a time.
const PIECE: usize = 1 << 20;

/// A search for any of some patterns.
#[derive(Clone, Debug)]
pub(super) struct Motif {
    exact: Option<Arc<ExactMotifs>>,
    searchers: Vec<Searcher>,
}

impl Motif {
    pub(super) fn new(pattern: &Pattern, tolerance: Tolerance, strands: Strands) -> Self {
        Self {
            exact: None,
            searchers: vec![pattern.searcher(tolerance, strands)],
        }
    }

    pub(super) fn any_of(list: &MotifList, tolerance: Tolerance, strands: Strands) -> Self {
        let searcher = |pattern: &Pattern| pattern.searcher(tolerance, strands);
        let mut searchers: Vec<_> = list.others().iter().map(searcher).collect();
        let mut exact = None;
        if let Tolerance::Substitutions(0) | Tolerance::Edits(0) = tolerance {
            exact = list.exact(strands == Strands::Both);
        } else {
            searchers.extend(list.plain().map(|pattern| searcher(&pattern)));
        }
        Self { exact, searchers }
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

    /// The reader holds one long record at a time, so the run's other `threads` are free for it.
    #[inline]
    pub(super) fn is_in(
        &mut self,
        sequence: &[u8],
        threads: usize,
    ) -> Result<bool, pipeline::Error> {
        if sequence.len() < LONG_RECORD {
            Ok(self.is_match(sequence))
        } else {
            self.is_in_pieces(sequence, &Pipeline::new(threads), PIECE)
        }
    }

    #[inline]
    fn is_match(&mut self, sequence: &[u8]) -> bool {
        (self.exact.as_ref()).is_some_and(|exact| exact.is_match(sequence))
            || (self.searchers.iter_mut()).any(|searcher| searcher.is_match(sequence))
    }

    #[cold]
    fn is_in_pieces(
        &self,
        sequence: &[u8],
        pipeline: &Pipeline,
        step: usize,
    ) -> Result<bool, pipeline::Error> {
        let spans = self.searchers.iter().map(Searcher::longest_match);
        let overlap = spans.chain(self.exact.iter().map(|it| it.longest())).max();
        let length = step.saturating_add(overlap.unwrap_or(0));
        let mut pieces = (0..sequence.len()).step_by(step).map(|start| {
            let rest = &sequence[start..];
            &rest[..length.min(rest.len())]
        });
        let found = &AtomicBool::new(false);
        pipeline.run(
            |piece: &mut &[u8]| {
                let next = pieces.next().filter(|_| !found.load(Relaxed));
                Ok::<_, pipeline::Error>(next.map(|next| *piece = next).is_some())
            },
            || {
                let mut motif = self.clone();
                move |piece: &mut &[u8], _: &mut Output<()>| {
                    found.fetch_or(motif.is_match(piece), Relaxed);
                    Ok(())
                }
            },
            |()| Ok(()),
        )?;
        Ok(found.load(Relaxed))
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
            let errors = rng.usize(..2);
            let list = MotifList::new([random(rng, "acgt", 4 + 3 * errors)]).unwrap();
            let mut motif = Motif::any_of(&list, Tolerance::Edits(errors), Strands::Both);
            let sequence = random(rng, "acgt", 100).into_bytes();
            let expected = motif.is_match(&sequence);
            let shared = motif.is_in_pieces(&sequence, &Pipeline::new(3), rng.usize(1..20));
            assert_eq!(shared, Ok(expected));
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
                    motif.is_match(&sequence),
                    regex.is_match(&sequence),
                    "{text}"
                );
            }
            compared += 1;
        }
        assert!(compared > 100, "{compared}");
    }
}
