//! The alignment of a hit whose place and score are known.

use strandkit_align::{Aligner, Block, Cigar, Mode, Operation, Pair, Scoring, Verdict, Wavefront};

use super::pattern::{base_sets, pair_score};

pub(super) struct Tracer {
    block: Block,
    wavefront: Wavefront,
}

impl Tracer {
    pub(super) fn new() -> Self {
        let scoring = Scoring::affine(1, 1, 1, 1).expect("no cost is zero");
        Self {
            block: Block::new(scoring).expect("the scores are small and none is zero"),
            wavefront: Wavefront::new(scoring).memory_limit(usize::MAX),
        }
    }

    /// A path of all of `bases` along all of `text` that earns `score`, the best there is.
    ///
    /// Block alignment can miss the best path, and knows no ambiguous codes. The known score
    /// shows when it has failed, and the exact aligner then takes over.
    pub(super) fn trace(&mut self, bases: &[u8], text: &[u8], score: i32) -> Cigar {
        let text: &[u8] = &base_sets(text).collect::<Vec<_>>();
        let pairs = bases.iter().zip(text);
        let scores = pairs.map(|(&set, &base)| pair_score(set, base));
        if bases.len() == text.len() && scores.clone().sum::<i32>() == score {
            return ungapped(scores);
        }
        match self.block.align(bases, text, Mode::Global) {
            Ok(alignment) if alignment.score == i64::from(score) => alignment.cigar,
            _ => self.trace_exactly(&BaseSets { bases, text }),
        }
    }

    fn trace_exactly(&mut self, pair: &BaseSets) -> Cigar {
        let mut corner = None;
        let explored = self.wavefront.explore_traced(pair, |end| {
            if (end.query_len, end.target_len) != (pair.query_len(), pair.target_len()) {
                return Verdict::Keep;
            }
            corner = Some(end);
            Verdict::Stop
        });
        explored.expect("the length of an adapter bounds the wavefronts");
        let cigar = corner.and_then(|end| self.wavefront.trace(end));
        cigar.expect("a wavefront that drops nothing reaches the corner")
    }
}

fn ungapped(scores: impl Iterator<Item = i32>) -> Cigar {
    let mut cigar = Cigar::default();
    for score in scores {
        match score {
            1 => cigar.push(Operation::Match, 1),
            _ => cigar.push(Operation::Mismatch, 1),
        }
    }
    cigar
}

/// Positions match when their sets share a base.
struct BaseSets<'a> {
    bases: &'a [u8],
    text: &'a [u8],
}

impl Pair for BaseSets<'_> {
    fn query_len(&self) -> usize {
        self.bases.len()
    }

    fn target_len(&self) -> usize {
        self.text.len()
    }

    fn matches(&self, query_start: usize, target_start: usize) -> usize {
        let pairs = self.bases[query_start..]
            .iter()
            .zip(&self.text[target_start..]);
        pairs.take_while(|&(set, base)| set & base != 0).count()
    }
}
