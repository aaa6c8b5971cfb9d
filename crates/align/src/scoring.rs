//! What matches earn and edits cost.

use crate::{Cigar, Error, Operation};

/// What matches earn and edits cost. A gap of `n` letters costs `gap_open + n * gap_extend`.
///
/// ```
/// use strandkit_align::{Cigar, Operation, Scoring};
///
/// let mut cigar = Cigar::default();
/// cigar.push(Operation::Match, 20);
/// cigar.push(Operation::Insertion, 3);
/// assert_eq!(Scoring::EDIT.score(&cigar), -3);
/// assert_eq!(Scoring::affine(1, 4, 6, 1)?.score(&cigar), 20 - 6 - 3);
/// # Ok::<(), strandkit_align::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scoring {
    pub(crate) match_bonus: u8,
    pub(crate) mismatch: u8,
    pub(crate) gap_open: u8,
    pub(crate) gap_extend: u8,
}

impl Scoring {
    /// Levenshtein distance, negated: each edit costs 1, and a match earns nothing.
    pub const EDIT: Self = Self {
        match_bonus: 0,
        mismatch: 1,
        gap_open: 0,
        gap_extend: 1,
    };

    /// Gap-affine scores, with the costs given as positive numbers.
    ///
    /// `mismatch` and `gap_extend` must be at least 1.
    pub const fn affine(
        match_bonus: u8,
        mismatch: u8,
        gap_open: u8,
        gap_extend: u8,
    ) -> Result<Self, Error> {
        if mismatch == 0 || gap_extend == 0 {
            return Err(Error::Scoring(
                "a mismatch and each letter of a gap must cost at least 1",
            ));
        }
        Ok(Self {
            match_bonus,
            mismatch,
            gap_open,
            gap_extend,
        })
    }

    /// Edit distance for extension: each aligned letter of either sequence earns 1, and each edit
    /// costs `cost`, which must be at least 3. The score grows while the edits are rarer than 2 in
    /// `cost` columns. A wavefront computes it as fast as [`Scoring::EDIT`].
    pub const fn per_edit(cost: u8) -> Result<Self, Error> {
        if cost < 3 {
            return Err(Error::Scoring("an edit must cost at least 3"));
        }
        Self::affine(2, cost - 2, 0, cost - 1)
    }

    /// The score of a path.
    pub fn score(&self, cigar: &Cigar) -> i64 {
        let score_run = |&(operation, count): &(Operation, usize)| match operation {
            Operation::Match => i64::from(self.match_bonus) * count as i64,
            Operation::Mismatch => -i64::from(self.mismatch) * count as i64,
            Operation::Insertion | Operation::Deletion => {
                -i64::from(self.gap_open) - i64::from(self.gap_extend) * count as i64
            }
        };
        cigar.runs().iter().map(score_run).sum()
    }

    pub(crate) fn check_rewards_matches(&self) -> Result<(), Error> {
        match self.match_bonus {
            0 => Err(Error::Scoring(
                "extension needs a match bonus, as in `Scoring::per_edit`",
            )),
            _ => Ok(()),
        }
    }
}
