//! The two searches for palindromes.
//!
//! A sequence is first masked, and unrolled if it is a [ring], which gives the [subject]. Both
//! searches find [seeds] in pieces of that, extend them ([fixed] or [wfa]), and [store] the hits
//! until the sequence is done. [run] does all this for a whole input, and writes a [Format].

mod finder;
mod fixed;
mod format;
mod pairing;
mod ring;
mod run;
mod seeds;
mod settings;
mod store;
mod subject;
#[cfg(test)]
mod tests;
mod warning;
mod wfa;

use strandkit_dna::simd::Level;

pub use format::Format;
pub(crate) use pairing::Fold;
pub use settings::{SearchBuilder, SettingError, WfaSettings};
pub use warning::Warning;

use crate::Hit;
use finder::{Finder, Plan};
use subject::Subject;
use warning::Warnings;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/palindrome-finder.md")]
struct Manual;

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
    settings: SearchBuilder,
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
        self.find_with_warnings(sequence).0
    }

    /// Like [`find`](Self::find), and also tells where hits were [cut short](Warning::CutShort).
    ///
    /// ```
    /// use strandkit_palindromes::{Search, WfaSettings};
    ///
    /// let search = Search::builder().wfa(WfaSettings::default())?;
    /// let (hits, warnings) = search.find_with_warnings(&b"AT".repeat(20));
    /// assert_eq!((hits.len(), warnings), (21, vec![]));
    /// # Ok::<(), strandkit_palindromes::SettingError>(())
    /// ```
    pub fn find_with_warnings(&self, sequence: &[u8]) -> (Vec<Hit>, Vec<Warning>) {
        let (mut finder, mut buffer) = (Finder::new(self), Vec::new());
        let subject = Subject::new(self, b"", sequence, &mut buffer);
        finder.find(&subject, &Plan::new(self, &subject));
        let mut warnings = Warnings::default();
        let hits = finder.hits(&subject, &mut warnings).collect();
        (hits, warnings.into_list())
    }

    fn allows_indels(&self) -> bool {
        matches!(self.kind, Kind::Wfa(_))
    }
}
