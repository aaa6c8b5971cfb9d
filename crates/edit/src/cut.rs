//! The part of a sequence that a cut keeps.

use std::ops::Range;
use std::str::FromStr;

/// The bases `FROM:TO`, counted from 1 and inclusive. A missing or outlying end is the sequence's.
///
/// A negative end counts from the right. TO of −1 is the last base but, as in OBITools, it takes
/// a FROM of −2 to start there.
///
/// ```
/// use strandkit_edit::Cut;
///
/// assert_eq!("3:-2".parse::<Cut>()?.range(10), Some(2..9));
/// assert_eq!("12:".parse::<Cut>()?.range(10), None);
/// # Ok::<(), strandkit_edit::CutError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cut {
    from: i64,
    to: i64,
}

/// A text that is no [`Cut`].
#[derive(Clone, Debug, thiserror::Error)]
#[error("write FROM:TO with bases counted from 1, never 0, as in 21:120, 21: or :-11")]
#[non_exhaustive]
pub struct CutError;

impl Cut {
    /// What is kept of a sequence of this length, counted from 0; `None` if that is nothing.
    pub fn range(self, length: usize) -> Option<Range<usize>> {
        let place = |end: i64| match end {
            ..0 => (length + 1).saturating_sub(magnitude(end)),
            _ => magnitude(end),
        };
        let start = place(self.from) - usize::from(self.from > 0);
        let range = start..place(self.to).min(length);
        (!range.is_empty()).then_some(range)
    }

    /// Whether FROM is negative, and so starts one base later than a user may expect.
    pub fn starts_from_the_right(self) -> bool {
        self.from < 0
    }
}

fn magnitude(end: i64) -> usize {
    usize::try_from(end.unsigned_abs()).unwrap_or(usize::MAX)
}

impl FromStr for Cut {
    type Err = CutError;

    fn from_str(text: &str) -> Result<Self, CutError> {
        let end = |text: &str, missing: i64| match text.trim() {
            "" => Ok(missing),
            digits => digits.parse().ok().filter(|&end| end != 0).ok_or(CutError),
        };
        let (from, to) = text.split_once(':').ok_or(CutError)?;
        Ok(Self {
            from: end(from, 1)?,
            to: end(to, -1)?,
        })
    }
}
