//! Measures of how far a read can be trusted.

use std::sync::LazyLock;

/// A value this near to its limit, as a share of it, passes. Rounding would otherwise decide
/// whether 100 bases of quality 20 have at most 1 expected error.
const TOLERANCE: f64 = 1e-9;

/// By quality character, the chance that its base is wrong.
static ERROR_CHANCES: LazyLock<[f64; 256]> = LazyLock::new(|| {
    std::array::from_fn(|symbol| error_chance(symbol.saturating_sub(b'!'.into()) as f64))
});

fn error_chance(score: f64) -> f64 {
    10_f64.powf(-score / 10.0)
}

/// The sum of the chances that each base is wrong, from qualities at offset 33.
///
/// ```
/// // Scores of 10, 10 and 20.
/// assert!((strandkit_filter::expected_errors(b"++5") - 0.21).abs() < 1e-12);
/// ```
#[inline]
pub fn expected_errors(qualities: &[u8]) -> f64 {
    // Summing a chromosome in parts keeps the rounding far below the tolerance.
    const PART: usize = 1 << 16;
    // Separate sums do not wait for each other's additions.
    const SUMS: usize = 8;

    let chances = &*ERROR_CHANCES;
    let mut total = 0.0;
    for part in qualities.chunks(PART) {
        let (groups, rest) = part.as_chunks::<SUMS>();
        let mut sums = [0.0; SUMS];
        for group in groups {
            for (sum, &symbol) in sums.iter_mut().zip(group) {
                *sum += chances[usize::from(symbol)];
            }
        }
        let rest = rest.iter().map(|&symbol| chances[usize::from(symbol)]);
        total += sums.iter().sum::<f64>() + rest.sum::<f64>();
    }
    total
}

/// Upper limits on a read's expected errors, both tested from one sum.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ErrorLimits {
    per_read: f64,
    per_base: f64,
    /// An empty read has a mean quality of 0.
    allows_empty: bool,
}

impl ErrorLimits {
    pub(crate) fn min_mean_quality(least: f64) -> Self {
        Self {
            per_read: f64::INFINITY,
            per_base: error_chance(least * (1.0 - TOLERANCE)),
            allows_empty: least <= 0.0,
        }
    }

    pub(crate) fn max_expected_errors(most: f64) -> Self {
        Self {
            per_read: most * (1.0 + TOLERANCE),
            per_base: f64::INFINITY,
            allows_empty: most >= 0.0,
        }
    }

    pub(crate) fn and(self, other: Self) -> Self {
        Self {
            per_read: self.per_read.min(other.per_read),
            per_base: self.per_base.min(other.per_base),
            allows_empty: self.allows_empty && other.allows_empty,
        }
    }

    #[inline]
    pub(crate) fn are_met_by(&self, qualities: &[u8]) -> bool {
        if qualities.is_empty() {
            return self.allows_empty;
        }
        let errors = expected_errors(qualities);
        errors <= self.per_read && errors <= self.per_base * qualities.len() as f64
    }
}

/// Whether a sequence has at most so many N, or for a limit below 1, that share of its length.
#[inline]
pub(crate) fn has_at_most_n(sequence: &[u8], limit: f64) -> bool {
    let count = memchr::memchr2(b'N', b'n', sequence).map_or(0, |first| {
        let count = |symbol| memchr::memchr_iter(symbol, &sequence[first..]).count();
        count(b'N') + count(b'n')
    });
    let most = if limit < 1.0 {
        limit * sequence.len() as f64
    } else {
        limit
    };
    count as f64 <= most * (1.0 + TOLERANCE)
}
