use crate::Error;

/// How mates are aligned, and what a merge needs. The defaults are those of `obipairing`.
///
/// ```
/// use strandkit_merge::Settings;
///
/// let lenient = Settings::new().min_overlap(10).min_identity(0.8);
/// assert!(lenient.check().is_ok());
/// assert!(lenient.gap_penalty(-1.0).check().is_err());
/// ```
#[derive(Debug, Clone, PartialEq)]
#[must_use]
pub struct Settings {
    pub(crate) min_overlap: usize,
    pub(crate) min_identity: f64,
    pub(crate) gap_penalty: f64,
    pub(crate) penalty_scale: f64,
    pub(crate) delta: usize,
    pub(crate) search: Search,
    pub(crate) statistics: bool,
    pub(crate) trim_overhangs: bool,
}

/// How the overlap of two mates is found.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// Aligns around the offset at which the greatest share of 4-mers agree.
    #[default]
    Relative,
    /// Aligns around the offset at which the most 4-mers agree.
    Absolute,
    /// Aligns the whole reads, in both directions.
    Exact,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            min_overlap: 20,
            min_identity: 0.9,
            gap_penalty: 2.0,
            penalty_scale: 1.0,
            delta: 5,
            search: Search::default(),
            statistics: true,
            trim_overhangs: false,
        }
    }
}

impl Settings {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The fewest columns that the overlap of a merged pair has; 20 by default.
    pub fn min_overlap(mut self, columns: usize) -> Self {
        self.min_overlap = columns;
        self
    }

    /// The least share of matches in the overlap of a merged pair; 0.9 by default.
    pub fn min_identity(mut self, share: f64) -> Self {
        self.min_identity = share;
        self
    }

    /// The cost of a gap column, in mismatches at quality 40; 2 by default.
    pub fn gap_penalty(mut self, mismatches: f64) -> Self {
        self.gap_penalty = mismatches;
        self
    }

    /// A factor on the cost of both mismatches and gaps; 1 by default.
    pub fn penalty_scale(mut self, factor: f64) -> Self {
        self.penalty_scale = factor;
        self
    }

    /// How many bases beyond the overlap found by 4-mers are aligned too; 5 by default.
    pub fn delta(mut self, bases: usize) -> Self {
        self.delta = bases;
        self
    }

    /// How the overlap is found.
    pub fn search(mut self, search: Search) -> Self {
        self.search = search;
        self
    }

    /// Whether records are annotated with the alignment's statistics, as they are by default.
    pub fn statistics(mut self, statistics: bool) -> Self {
        self.statistics = statistics;
        self
    }

    /// Whether a merged read loses what each mate read beyond the start of the other: the adapters
    /// after a short amplicon. It keeps them by default.
    pub fn trim_overhangs(mut self, trim: bool) -> Self {
        self.trim_overhangs = trim;
        self
    }

    /// Checks the numbers, as [`Merger::new`](crate::Merger::new) does.
    ///
    /// # Errors
    ///
    /// If a penalty or the identity is negative, or is not a finite number.
    pub fn check(&self) -> Result<(), Error> {
        let numbers = [
            ("the minimum identity", self.min_identity),
            ("the gap penalty", self.gap_penalty),
            ("the penalty scale", self.penalty_scale),
        ];
        for (name, value) in numbers {
            if !(value.is_finite() && value >= 0.0) {
                return Err(Error::Setting { name, value });
            }
        }
        Ok(())
    }
}
