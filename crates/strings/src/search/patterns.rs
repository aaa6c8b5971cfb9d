//! Many patterns in one pass, by the automaton of Aho and Corasick.

use std::ops::Range;

use aho_corasick::AhoCorasick;

use crate::Error;

/// A set of byte patterns, compiled once to search any number of texts.
///
/// With m the patterns' total length: time O(m) to build and O(n + matches) to search, space O(m).
///
/// ```
/// use strandkit_strings::search::Patterns;
///
/// let enzymes = Patterns::new(["GAATTC", "AATT"])?;
/// let found: Vec<_> = enzymes.find_all(b"CGAATTC").map(|hit| (hit.pattern, hit.range)).collect();
/// assert_eq!(found, [(1, 2..6), (0, 1..7)]);
/// # Ok::<(), strandkit_strings::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Patterns {
    automaton: AhoCorasick,
    /// The caller's index of each pattern in the automaton.
    indices: Vec<usize>,
    /// Empty patterns are kept out of it, as it would report some of their matches twice.
    empty: Vec<usize>,
}

/// One match of one of the [`Patterns`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// The pattern's index, in the order given.
    pub pattern: usize,
    /// Where it stands in the text.
    pub range: Range<usize>,
}

impl Patterns {
    /// Compiles the patterns.
    ///
    /// # Errors
    /// [`Error::TooManyPatterns`] if they need more than 2³¹ states.
    pub fn new(patterns: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Self, Error> {
        let (mut indices, mut empty) = (Vec::new(), Vec::new());
        let others = patterns
            .into_iter()
            .enumerate()
            .filter_map(|(index, pattern)| {
                if pattern.as_ref().is_empty() {
                    empty.push(index);
                    return None;
                }
                indices.push(index);
                Some(pattern)
            });
        let automaton = AhoCorasick::new(others).map_err(|_| Error::TooManyPatterns)?;
        Ok(Self {
            automaton,
            indices,
            empty,
        })
    }

    /// Every match of every pattern, overlapping ones included, in the order of their ends. The
    /// matches of empty patterns come last.
    pub fn find_all(&self, text: &[u8]) -> impl Iterator<Item = Match> {
        let found = self
            .automaton
            .find_overlapping_iter(text)
            .map(|found| Match {
                pattern: self.indices[found.pattern().as_usize()],
                range: found.range(),
            });
        let everywhere = |&pattern| {
            (0..=text.len()).map(move |at| Match {
                pattern,
                range: at..at,
            })
        };
        found.chain(self.empty.iter().flat_map(everywhere))
    }
}
