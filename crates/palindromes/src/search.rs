//! The two searches for palindromes.
//!
//! Both find [seeds] in pieces of a sequence, extend them ([fixed] or [wfa]), and [store] the
//! hits until the sequence is done. [run] does that for a whole input, and writes a [Format].

mod finder;
mod fixed;
mod format;
mod pairing;
mod run;
mod seeds;
mod settings;
mod store;
#[cfg(test)]
mod tests;
mod wfa;

use strandkit_dna::planes::Ambiguity;
use strandkit_dna::simd::Level;

pub use format::Format;
pub(crate) use pairing::Fold;
pub use settings::{SearchBuilder, SettingError, WfaSettings};

use crate::Hit;
use finder::{Finder, Plan};
use pairing::Pairing;

/// A search with checked settings, ready for any number of sequences.
///
/// ```
/// use strandkit_palindromes::Search;
///
/// let search = Search::builder().min_length(3).max_gap(0).fixed_mismatch(0)?;
/// let spans: Vec<_> = search.find(b"AAAAgaATTCAAAA").iter().map(|hit| hit.span()).collect();
/// assert_eq!(spans, [4..10]);
/// # Ok::<(), strandkit_palindromes::SettingError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search {
    kind: Kind,
    ambiguity: Ambiguity,
    level: Level,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Fixed(seeds::Wanted),
    Wfa(wfa::Rules),
}

impl Search {
    /// The default settings, from which to build either search.
    pub fn builder() -> SearchBuilder {
        SearchBuilder::default()
    }

    /// The palindromes of one sequence, by start and then end, found on the caller's thread.
    ///
    /// Case is ignored, U pairs as T, and a symbol that is no nucleotide code pairs with nothing.
    pub fn find(&self, sequence: &[u8]) -> Vec<Hit> {
        let mut finder = Finder::new(self);
        finder.find(sequence, &Plan::new(self, sequence));
        finder.hits().collect()
    }

    fn allows_indels(&self) -> bool {
        matches!(self.kind, Kind::Wfa(_))
    }

    fn pairing<'a>(&self, sequence: &'a [u8]) -> Pairing<'a> {
        Pairing::new(sequence, self.ambiguity, self.level)
    }
}
