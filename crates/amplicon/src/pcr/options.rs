//! The settings of a PCR.

/// The settings of a [`Pcr`](super::Pcr). By default primers match exactly, an insert has any
/// length, and a product is its insert.
///
/// ```
/// let options = strandkit_amplicon::PcrOptions::new().mismatches(3).max_length(Some(400));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct PcrOptions {
    pub(super) mismatches: usize,
    pub(super) min_length: usize,
    pub(super) max_length: usize,
    pub(super) flanks: Option<usize>,
    pub(super) needs_complete_flanks: bool,
    pub(super) is_circular: bool,
}

impl Default for PcrOptions {
    fn default() -> Self {
        Self {
            mismatches: 0,
            min_length: 0,
            max_length: usize::MAX,
            flanks: None,
            needs_complete_flanks: false,
            is_circular: false,
        }
    }
}

impl PcrOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The most substitutions in each primer.
    pub fn mismatches(self, mismatches: usize) -> Self {
        Self { mismatches, ..self }
    }

    /// The fewest bases between the two sites. There is always at least one.
    pub fn min_length(self, min_length: usize) -> Self {
        Self { min_length, ..self }
    }

    /// The most bases between the two sites.
    pub fn max_length(self, max_length: Option<usize>) -> Self {
        Self {
            max_length: max_length.unwrap_or(usize::MAX),
            ..self
        }
    }

    /// Has a product include both sites, and so many more bases on each side. On a ring these are
    /// never cut short, so they take memory even if the ring is small.
    pub fn flanks(self, flanks: Option<usize>) -> Self {
        Self { flanks, ..self }
    }

    /// Drops a product whose flanks an end of the template cuts short.
    pub fn only_complete_flanks(self, needs_complete_flanks: bool) -> Self {
        Self {
            needs_complete_flanks,
            ..self
        }
    }

    /// Takes every template for a ring.
    pub fn circular(self, is_circular: bool) -> Self {
        Self {
            is_circular,
            ..self
        }
    }
}
