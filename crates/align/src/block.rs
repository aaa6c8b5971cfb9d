//! Block alignment (Liu and Steinegger, 2023), through the `block-aligner` crate.

mod engine;

use std::fmt;

use block_aligner::percent_len;
use block_aligner::scores::{AAMatrix, ByteMatrix, Gaps};

use crate::{Aligner, Alignment, DEFAULT_MEMORY_LIMIT, End, Error, Mode, Scoring};
use engine::{Engine, Job};

/// A block holds 16-bit scores, which reach this far below its best.
const SCORE_RANGE: usize = 1 << 14;

/// The heuristic aligner, fastest when long sequences differ much.
///
/// It computes the table only under a square block, which follows the best scores and grows when
/// they stall: O(`n b`) time, and as much memory for a path, with `n` letters and blocks of side
/// `b`. The path is always real, and its score is the best if the block covers both sequences. If
/// not, a gap longer than the block can make it miss the best.
///
/// It cannot move between threads: make one in each.
///
/// ```
/// use strandkit_align::{Aligner, Block, Mode, Scoring};
///
/// let mut aligner = Block::new(Scoring::affine(1, 1, 1, 1)?)?;
/// let alignment = aligner.align(b"GATTACAGATTACA", b"GATTACATTACA", Mode::Global)?;
/// assert_eq!((alignment.score, alignment.cigar.edits()), (9, 2));
/// # Ok::<(), strandkit_align::Error>(())
/// ```
pub struct Block {
    scoring: Scoring,
    least_side: usize,
    memory_limit: usize,
    bytes: ByteMatrix,
    letters: AAMatrix,
    recoded: [Vec<u8>; 2],
    global_score: Engine<false, false>,
    global_path: Engine<true, false>,
    extension_score: Engine<false, true>,
    extension_path: Engine<true, true>,
}

impl Block {
    /// An aligner that may use up to 1 GiB, with blocks of 1% to 10% of the longer sequence.
    ///
    /// Matches must earn something and opening a gap must cost something, and no score may pass 127.
    pub fn new(scoring: Scoring) -> Result<Self, Error> {
        let gap_start = scoring.gap_open.saturating_add(scoring.gap_extend);
        if scoring.match_bonus == 0 || scoring.gap_open == 0 {
            return Err(Error::Scoring(
                "block alignment needs a match bonus and a cost for opening a gap",
            ));
        }
        if scoring.match_bonus.max(scoring.mismatch).max(gap_start) > 127 {
            return Err(Error::Scoring(
                "block alignment needs a match, a mismatch and a gap of one letter within 127",
            ));
        }
        let (matched, mismatched) = (scoring.match_bonus as i8, -(scoring.mismatch as i8));
        Ok(Self {
            scoring,
            least_side: 0,
            memory_limit: DEFAULT_MEMORY_LIMIT,
            bytes: ByteMatrix::new_simple(matched, mismatched),
            letters: AAMatrix::new_simple(matched, mismatched),
            recoded: Default::default(),
            global_score: Engine::default(),
            global_path: Engine::default(),
            extension_score: Engine::default(),
            extension_path: Engine::default(),
        })
    }

    /// Makes the block at least this wide, as far as 16-bit scores allow: slower, and safer
    /// against long gaps.
    #[must_use]
    pub fn least_side(mut self, letters: usize) -> Self {
        self.least_side = letters;
        self
    }

    /// Sets how many bytes a path may need before [`Error::MemoryLimit`] is returned.
    #[must_use]
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.memory_limit = bytes;
        self
    }

    fn plan(&self, length: usize, mode: Mode) -> Result<Job, Error> {
        let scoring = self.scoring;
        let gap_start = scoring.gap_open + scoring.gap_extend;
        let steepest = usize::from(scoring.match_bonus + scoring.mismatch.max(gap_start));
        let limit = i32::MAX as usize / (2 * steepest);
        if length > limit {
            return Err(Error::TooLong { length, limit });
        }
        let widest = 1 << (SCORE_RANGE / (2 * steepest)).ilog2();
        let least = self.least_side.min(widest).next_power_of_two();
        let least = least.max(percent_len(length, 0.01)).min(widest);
        let most = percent_len(length, 0.1).max(256).clamp(least, widest);
        Ok(Job {
            gaps: Gaps {
                open: -(gap_start as i8),
                extend: -(scoring.gap_extend as i8),
            },
            sides: least..=most,
            x_drop: match mode {
                Mode::Global => 0,
                Mode::Extend { x_drop } => i32::try_from(x_drop).unwrap_or(i32::MAX),
            },
            memory_limit: self.memory_limit,
        })
    }

    /// Renames the bytes as A, B, C and so on. An extension cannot compare plain bytes, since the
    /// padding after one sequence would match the padding after the other.
    fn recode(&mut self, sequences: [&[u8]; 2]) -> Result<(), Error> {
        let mut names = [None; 256];
        let mut unused = b'A'..=b'Z';
        for (recoded, sequence) in self.recoded.iter_mut().zip(sequences) {
            recoded.clear();
            for &byte in sequence {
                let name = &mut names[usize::from(byte)];
                *name = name.or_else(|| unused.next());
                recoded.push(name.ok_or(Error::TooManyLetters)?);
            }
        }
        Ok(())
    }
}

impl Aligner for Block {
    fn score(&mut self, query: &[u8], target: &[u8], mode: Mode) -> Result<End, Error> {
        let job = self.plan(query.len().max(target.len()), mode)?;
        if mode == Mode::Global {
            return self.global_score.score(query, target, &self.bytes, job);
        }
        self.recode([query, target])?;
        let [query, target] = &self.recoded;
        self.extension_score
            .score(query, target, &self.letters, job)
    }

    fn align(&mut self, query: &[u8], target: &[u8], mode: Mode) -> Result<Alignment, Error> {
        let job = self.plan(query.len().max(target.len()), mode)?;
        if mode == Mode::Global {
            return self.global_path.align(query, target, &self.bytes, job);
        }
        self.recode([query, target])?;
        let [query, target] = &self.recoded;
        self.extension_path.align(query, target, &self.letters, job)
    }
}

impl fmt::Debug for Block {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Block")
            .field("scoring", &self.scoring)
            .field("least_side", &self.least_side)
            .field("memory_limit", &self.memory_limit)
            .finish_non_exhaustive()
    }
}
