use std::mem;
use std::sync::Arc;

use fearless_simd::Level;
use strandkit_seqio::Record;

use crate::aligner::{Aligner, Task};
use crate::batch::{Batch, Plan};
use crate::consensus::Consensus;
use crate::gapless::Bounds;
use crate::merged::FastSearch;
use crate::path::{Column, Path};
use crate::reads::Read;
use crate::scores::Scores;
use crate::window::Window;
use crate::{Direction, Error, MAX_READ_LEN, Merged, Outcome, Settings};

/// Makes one read of two mates. It keeps its buffers, so reuse it, and clone it for each thread.
///
/// ```
/// use strandkit_merge::{Merger, Outcome, Settings};
/// use strandkit_seqio::RecordBuf;
///
/// let mut forward = RecordBuf::new("read/1", b"TTAGATACCCCACTAT", None)?;
/// let mut reverse = RecordBuf::new("read/2", b"GCTAAGCATAGTGGGGT", None)?;
/// let mut merger = Merger::new(Settings::new().min_overlap(10))?;
/// let merged = merger.merge(&forward.as_record(), &reverse.as_record())?;
/// assert_eq!(merged.outcome(), Outcome::Merged);
/// assert_eq!(merged.sequence(), b"ttagataccccactatgcttagc");
/// # Ok::<_, Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Merger {
    settings: Settings,
    tables: Arc<Tables>,
    pub(crate) level: Level,
    pub(crate) batch: Batch,
    aligner: Aligner,
    path: Path,
    other_path: Path,
    consensus: Consensus,
}

#[derive(Debug)]
struct Tables {
    scores: Scores,
    bounds: Bounds,
}

impl Merger {
    /// Prepares the scores for these settings.
    ///
    /// # Errors
    ///
    /// If a penalty or the identity is negative, or is not a finite number.
    pub fn new(settings: Settings) -> Result<Self, Error> {
        settings.check()?;
        let scores = Scores::new(&settings);
        let bounds = Bounds::new(&scores);
        Ok(Merger {
            settings,
            tables: Arc::new(Tables { scores, bounds }),
            level: Level::new(),
            batch: Batch::default(),
            aligner: Aligner::default(),
            path: Path::default(),
            other_path: Path::default(),
            consensus: Consensus::default(),
        })
    }

    /// Merges one pair, whose reverse read is given as it was sequenced.
    ///
    /// # Errors
    ///
    /// If a read is longer than [`MAX_READ_LEN`].
    pub fn merge(&mut self, forward: &Record, reverse: &Record) -> Result<Merged<'_>, Error> {
        self.batch.clear();
        self.add(forward, reverse)?;
        self.plan();
        Ok(self.finish(0))
    }

    /// Adds a pair to the batch.
    #[inline]
    pub(crate) fn add(&mut self, forward: &Record, reverse: &Record) -> Result<(), Error> {
        for record in [forward, reverse] {
            if record.len() > MAX_READ_LEN {
                let (place, len) = (record.place(), record.len());
                return Err(Error::TooLong { place, len });
            }
        }
        self.batch.push(
            self.level,
            (forward.sequence(), forward.qualities()),
            (reverse.sequence(), reverse.qualities()),
        );
        Ok(())
    }

    pub(crate) fn plan(&mut self) {
        self.batch
            .plan(self.level, &self.settings, &self.tables.bounds);
    }

    /// Carries out the plan for one pair of the batch.
    pub(crate) fn finish(&mut self, index: usize) -> Merged<'_> {
        let (score, direction, search) = self.align(index);
        let (pair, reads) = self.batch.get(index);
        self.consensus.build(self.level, reads, &self.path);

        let lone = |run: Option<&(Column, usize)>| run.copied().filter(|run| run.0 != Column::Both);
        let (head, tail) = (
            lone(self.path.runs().first()),
            lone(self.path.runs().last()),
        );
        let [head_len, tail_len] = [head, tail].map(|run| run.map_or(0, |run| run.1));
        let overlap = self.consensus.len - head_len - tail_len;
        let matches = self.consensus.matches;
        let outcome = self.outcome(pair.plan, overlap, matches);

        let mut kept = 0..self.consensus.len;
        if outcome != Outcome::Merged {
            self.consensus.join(reads);
            kept.end = self.consensus.len;
        } else if self.settings.trim_overhangs {
            if let Some((Column::Reverse, len)) = head {
                kept.start += len;
            }
            if let Some((Column::Forward, len)) = tail {
                kept.end -= len;
            }
        }
        self.consensus.mismatches.sort_unstable();
        Merged {
            outcome,
            sequence: &self.consensus.symbols[kept.clone()],
            qualities: (pair.has_qualities).then(|| &self.consensus.qualities[kept.clone()]),
            score,
            overlap,
            matches,
            direction,
            unpaired: direction.order(head_len, tail_len),
            search,
            mismatches: &self.consensus.mismatches,
            trimmed: kept.start,
            has_statistics: self.settings.statistics,
        }
    }

    /// Leaves the alignment in `self.path`.
    #[inline]
    fn align(&mut self, index: usize) -> (i32, Direction, Option<FastSearch>) {
        let (pair, reads) = self.batch.get(index);
        let scores = &self.tables.scores;
        self.path.clear();
        let diagonal = match pair.plan {
            Plan::Empty => return (0, Direction::Right, None),
            Plan::Exact => {
                let paths = [&mut self.path, &mut self.other_path];
                let (score, direction) =
                    align_both_ways(self.level, scores, reads, &mut self.aligner, paths);
                return (score, direction, None);
            }
            Plan::Perfect(diagonal) | Plan::Gapless(diagonal) | Plan::Align(diagonal) => diagonal,
        };
        let window = Window::new(reads, &diagonal, self.settings.delta);
        let score = match pair.plan {
            Plan::Align(_) => window.align(self.level, scores, &mut self.aligner, &mut self.path),
            Plan::Perfect(_) => {
                window.pair_off(&mut self.path);
                window.score_as_matches(self.level, scores)
            }
            _ => {
                window.pair_off(&mut self.path);
                window.score_without_gaps(self.level, scores)
            }
        };
        let overlap = window.overlap();
        let search = FastSearch { diagonal, overlap };
        (score, diagonal.direction(), Some(search))
    }

    #[inline]
    fn outcome(&self, plan: Plan, overlap: usize, matches: usize) -> Outcome {
        let identity = matches as f64 / overlap.max(1) as f64;
        if overlap < self.settings.min_overlap {
            Outcome::ShortOverlap
        } else if identity < self.settings.min_identity || plan == Plan::Empty {
            Outcome::LowIdentity
        } else {
            Outcome::Merged
        }
    }
}

/// Leaves the better alignment in `best`; the right one if they score the same.
fn align_both_ways(
    level: Level,
    scores: &Scores,
    [forward, reverse]: [Read; 2],
    aligner: &mut Aligner,
    [best, other]: [&mut Path; 2],
) -> (i32, Direction) {
    let mut align = |direction, path: &mut Path| {
        let task = Task {
            scores,
            forward,
            reverse,
            direction,
        };
        path.clear();
        let score = aligner.align(level, &task, path);
        path.reverse();
        (score, direction)
    };
    let (right, left) = (align(Direction::Right, best), align(Direction::Left, other));
    if left.0 > right.0 {
        mem::swap(best, other);
        return left;
    }
    right
}
