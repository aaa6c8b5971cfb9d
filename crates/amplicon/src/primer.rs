//! Primers, and the search for their sites that demultiplexing and PCR share.

use std::ops::Range;
use std::str::FromStr;

use strandkit_align::pattern::{Pattern, PatternError, Searcher, Strand, Strands, Tolerance};

/// A primer, written 5′ to 3′ as a [pattern](strandkit_align::pattern).
///
/// ```
/// let primer: strandkit_amplicon::Primer = "GGIAC[AT]GGNTGA#".parse()?;
/// assert_eq!(primer.as_str(), "GGIAC[AT]GGNTGA#");
/// # Ok::<(), strandkit_amplicon::PatternError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Primer {
    text: String,
    pub(crate) pattern: Pattern,
}

impl Primer {
    /// The primer as it was written.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Whether it has no class, `!` or `#`.
    pub(crate) fn has_only_letters(&self) -> bool {
        self.text.len() == self.pattern.length()
    }
}

impl FromStr for Primer {
    type Err = PatternError;

    fn from_str(text: &str) -> Result<Self, PatternError> {
        Ok(Self {
            pattern: text.parse()?,
            text: text.to_owned(),
        })
    }
}

/// A place where a primer binds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Site {
    /// Below 0 if the primer's first bases hang over the start of the sequence.
    pub(crate) start: isize,
    pub(crate) end: usize,
    pub(crate) errors: usize,
}

impl Site {
    /// The same site, `distance` further on.
    pub(crate) fn shifted(self, distance: usize) -> Self {
        Self {
            start: self.start + distance as isize,
            end: self.end + distance,
            ..self
        }
    }
}

/// The site of the forward primer, then that of the reverse one, each with the strand that it lies on.
pub(crate) fn by_primer(direction: Strand, opening: Site, closing: Site) -> [(Site, Strand); 2] {
    let (opening, closing) = ((opening, Strand::Forward), (closing, Strand::Reverse));
    match direction {
        Strand::Forward => [opening, closing],
        Strand::Reverse => [closing, opening],
    }
}

/// The search for one primer.
#[derive(Clone, Debug)]
pub(crate) struct PrimerSearch {
    searcher: Searcher,
    length: usize,
}

impl PrimerSearch {
    pub(crate) fn new(pattern: &Pattern, tolerance: Tolerance, strands: Strands) -> Self {
        Self {
            searcher: pattern.searcher(tolerance, strands),
            length: pattern.length(),
        }
    }

    pub(crate) fn length(&self) -> usize {
        self.length
    }

    /// Visits a site as long as the primer for each hit in `sequence[within]`, from left to right
    /// on each strand.
    pub(crate) fn for_each_site(
        &mut self,
        sequence: &[u8],
        within: Range<usize>,
        mut visit: impl FnMut(Strand, Site),
    ) {
        let (offset, length) = (within.start, self.length);
        self.searcher.for_each_end(&sequence[within], |hit| {
            let end = offset + hit.end;
            let site = Site {
                start: end as isize - length as isize,
                end,
                errors: hit.errors,
            };
            visit(hit.strand, site);
        });
    }
}
