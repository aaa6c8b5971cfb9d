//! Wavefront alignment (Marco-Sola and others, 2021).

mod compute;
mod extend;
mod fronts;
mod penalties;
mod traceback;

pub use extend::{Pair, Verdict};

use crate::{Aligner, Alignment, Cigar, DEFAULT_MEMORY_LIMIT, End, Error, Mode, Scoring};
use fronts::Fronts;
use penalties::Penalties;

/// Offsets are `i32`, and are looked at one past a sequence's end.
const MAX_LEN: usize = i32::MAX as usize - 1;

/// The exact aligner, fastest when the sequences are alike.
///
/// For each penalty in turn it keeps only the furthest point on each diagonal, and slides it along
/// the matches eight letters at a time. With `n` letters and a total penalty `s`, it takes
/// O(`n s`) time at worst and about O(`n + s²`) as a rule. A score takes O(`s`) memory, and a path O(`s²`).
///
/// ```
/// use strandkit_align::{Aligner, Mode, Scoring, Wavefront};
///
/// let mut aligner = Wavefront::new(Scoring::EDIT);
/// let alignment = aligner.align(b"kitten", b"sitting", Mode::Global)?;
/// assert_eq!(alignment.score, -3);
/// assert_eq!(alignment.cigar.to_string(), "1X3=1X1=1D");
/// # Ok::<(), strandkit_align::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Wavefront {
    scoring: Scoring,
    penalties: Penalties,
    memory_limit: usize,
    fronts: Fronts,
}

impl Wavefront {
    /// An aligner that may use up to 1 GiB.
    pub fn new(scoring: Scoring) -> Self {
        let penalties = Penalties::new(scoring);
        Self {
            scoring,
            penalties,
            memory_limit: DEFAULT_MEMORY_LIMIT,
            fronts: Fronts::new(if penalties.is_edit() { 1 } else { 3 }),
        }
    }

    /// Sets how many bytes the wavefronts may fill before [`Error::MemoryLimit`] is returned.
    #[must_use]
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.memory_limit = bytes;
        self
    }

    /// Extends an alignment under the caller's own rule for when to give up and where to end.
    ///
    /// `judge` sees the furthest point of each diagonal, which is the end of a run of matches
    /// (perhaps an empty one), in order of rising penalty. The search goes on from the points that
    /// it keeps, and ends when none is left. Memory is proportional to the diagonals kept.
    ///
    /// ```
    /// use strandkit_align::{End, Scoring, Verdict, Wavefront};
    ///
    /// // How far do two edits go?
    /// let pair = (&b"GATTACAGATTACACCCC"[..], &b"GATACAGATCACAGGGG"[..]);
    /// let mut furthest = End::default();
    /// Wavefront::new(Scoring::EDIT).explore(&pair, |end| {
    ///     if end.query_len > furthest.query_len {
    ///         furthest = end;
    ///     }
    ///     if end.score > -2 { Verdict::Keep } else { Verdict::Drop }
    /// })?;
    /// assert_eq!((furthest.query_len, furthest.target_len), (14, 13));
    /// # Ok::<(), strandkit_align::Error>(())
    /// ```
    #[inline]
    pub fn explore(
        &mut self,
        pair: &impl Pair,
        judge: impl FnMut(End) -> Verdict,
    ) -> Result<(), Error> {
        self.search(pair, false, judge)
    }

    /// Like [`explore`](Self::explore), but keeps every wavefront for [`trace`](Self::trace).
    #[inline]
    pub fn explore_traced(
        &mut self,
        pair: &impl Pair,
        judge: impl FnMut(End) -> Verdict,
    ) -> Result<(), Error> {
        self.search(pair, true, judge)
    }

    /// The path to a point of the latest [`explore_traced`](Self::explore_traced), or `None` if
    /// that did not reach the point or dropped it.
    pub fn trace(&self, end: End) -> Option<Cigar> {
        traceback::trace(&self.fronts, &self.penalties, end)
    }

    #[inline]
    fn search(
        &mut self,
        pair: &impl Pair,
        traced: bool,
        mut judge: impl FnMut(End) -> Verdict,
    ) -> Result<(), Error> {
        let length = pair.query_len().max(pair.target_len());
        if length > MAX_LEN {
            let limit = MAX_LEN;
            return Err(Error::TooLong { length, limit });
        }
        let Self {
            fronts, penalties, ..
        } = self;
        let reach = penalties.largest_step();
        let mut last_alive = 0;
        fronts.restart();
        while extend::extend(fronts, *penalties, pair, &mut judge).is_continue() {
            if fronts.trim_newest() {
                last_alive = fronts.newest_penalty();
            } else if fronts.newest_penalty() - last_alive >= reach {
                break;
            }
            if !traced {
                fronts.forget_all_but(reach);
            }
            if fronts.bytes() > self.memory_limit {
                let limit = self.memory_limit;
                return Err(Error::MemoryLimit { limit });
            }
            if penalties.is_edit() {
                compute::next_edit(fronts);
            } else {
                compute::next_affine(fronts, penalties, pair.query_len(), pair.target_len());
            }
        }
        Ok(())
    }

    fn find_end(&mut self, pair: (&[u8], &[u8]), mode: Mode, traced: bool) -> Result<End, Error> {
        let mut best = End::default();
        match mode {
            Mode::Global => self.search(&pair, traced, |end| {
                if (end.query_len, end.target_len) != (pair.0.len(), pair.1.len()) {
                    return Verdict::Keep;
                }
                best = end;
                Verdict::Stop
            })?,
            Mode::Extend { x_drop } => {
                self.scoring.check_rewards_matches()?;
                self.search(&pair, traced, |end| {
                    if end.score > best.score {
                        best = end;
                    }
                    if best.score - end.score > i64::from(x_drop) {
                        Verdict::Drop
                    } else {
                        Verdict::Keep
                    }
                })?;
            }
        }
        Ok(best)
    }
}

impl Aligner for Wavefront {
    fn score(&mut self, query: &[u8], target: &[u8], mode: Mode) -> Result<End, Error> {
        self.find_end((query, target), mode, false)
    }

    fn align(&mut self, query: &[u8], target: &[u8], mode: Mode) -> Result<Alignment, Error> {
        let end = self.find_end((query, target), mode, true)?;
        Ok(Alignment {
            score: end.score,
            cigar: self.trace(end).expect("the best point is never dropped"),
        })
    }
}
