//! Approximate search for a primer or motif, with substitutions or edits, on either strand.
//!
//! A [`Pattern`] has any length. Each of its positions is written, in either case, as:
//!
//! | Text | Accepts |
//! |---|---|
//! | `A`, `R`, `N`… | the bases of that IUPAC code; `U` is `T`; `X` and `I`, inosine, are `N` |
//! | `[CT]` | any of the listed codes |
//! | `!G`, `![AG]` | any other symbol |
//! | `T#` | as without the `#`, but no error may fall here |
//!
//! In the sequence only A, C, G and T are bases. Any other symbol, such as an ambiguous base,
//! matches no code, not even `N`.
//!
//! ```
//! use strandkit_align::pattern::{Pattern, Strands, Tolerance};
//!
//! let primer: Pattern = "TTAGATACCCR#".parse()?;
//! let mut searcher = primer.searcher(Tolerance::Edits(1), Strands::Both);
//! assert!(searcher.is_match(b"ccttagtacccatat"));
//! assert!(!searcher.is_match(b"ccttagatacccttt"));
//! # Ok::<(), strandkit_align::pattern::PatternError>(())
//! ```
//!
//! A [`Searcher`] also tells [where the best hit lies](Searcher::best_hit), where
//! [every hit ends](Searcher::for_each_end), and the [fewest errors](Searcher::fewest_errors).
//!
//! A vector sieve tests 128 starts at once against a few positions of the pattern. What it lets
//! through is checked in full: by a vector compare for substitutions, and by Myers' bit-parallel
//! algorithm for edits. On random DNA the time is that of the sieve, whatever the pattern's
//! length. When the errors are so many that everything passes, it is O(nm/64), or O(nk) for
//! k edits in a pattern with `#`.

mod codes;
mod column;
mod hamming;
mod hit;
mod myers;
mod parse;
mod scan;
mod searcher;
mod sieve;
#[cfg(test)]
mod tests;

use strandkit_dna::alphabet::complement_set;

pub use hit::{Hit, HitEnd, Strand};
pub use parse::PatternError;
pub use searcher::Searcher;

/// A parsed pattern. See the [module](self) for its syntax.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// Never empty.
    positions: Vec<Position>,
}

/// How far an occurrence may be from the pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tolerance {
    /// At most so many substitutions.
    Substitutions(usize),
    /// At most so many substitutions, insertions and deletions. A position marked `#` is neither
    /// changed nor deleted, and no base is inserted just after it in the sequence.
    Edits(usize),
}

/// The strands to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strands {
    /// The sequence as given.
    Forward,
    /// The sequence and its reverse complement.
    Both,
}

impl Pattern {
    /// Prepares a search for this pattern.
    ///
    /// ```
    /// use strandkit_align::pattern::{Pattern, Strands, Tolerance};
    ///
    /// let motif: Pattern = "GG[CT]A".parse()?;
    /// let exact = Tolerance::Substitutions(0);
    /// assert!(motif.searcher(exact, Strands::Both).is_match(b"TTGCC"));
    /// assert!(!motif.searcher(exact, Strands::Forward).is_match(b"TTGCC"));
    /// # Ok::<(), strandkit_align::pattern::PatternError>(())
    /// ```
    pub fn searcher(&self, tolerance: Tolerance, strands: Strands) -> Searcher {
        Searcher::new(self, tolerance, strands, fearless_simd::Level::new())
    }

    /// How many positions there are: the length of a hit without insertions or deletions.
    ///
    /// ```
    /// use strandkit_align::pattern::Pattern;
    /// assert_eq!("A[CT]!G#".parse::<Pattern>()?.length(), 3);
    /// # Ok::<(), strandkit_align::pattern::PatternError>(())
    /// ```
    pub fn length(&self) -> usize {
        self.positions.len()
    }

    /// The same pattern, except that `!` accepts only the other bases, and no ambiguous symbol.
    ///
    /// ```
    /// use strandkit_align::pattern::Pattern;
    /// assert_eq!("A!G".parse::<Pattern>()?.bases_only(), "AH".parse()?);
    /// # Ok::<(), strandkit_align::pattern::PatternError>(())
    /// ```
    #[must_use]
    pub fn bases_only(mut self) -> Self {
        for position in &mut self.positions {
            position.accepted &= !codes::OTHER;
        }
        self
    }

    /// The pattern as it reads on the other strand.
    ///
    /// ```
    /// use strandkit_align::pattern::Pattern;
    /// assert_eq!("AR#!G".parse::<Pattern>()?.reverse_complement(), "!CY#T".parse()?);
    /// # Ok::<(), strandkit_align::pattern::PatternError>(())
    /// ```
    #[must_use]
    pub fn reverse_complement(&self) -> Self {
        let complement = |position: &Position| Position {
            accepted: complement_set(position.accepted) | position.accepted & codes::OTHER,
            ..*position
        };
        Self {
            positions: self.positions.iter().rev().map(complement).collect(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Position {
    /// The union of the [`codes`] that match here.
    accepted: u8,
    /// Whether errors are forbidden here.
    strict: bool,
}
