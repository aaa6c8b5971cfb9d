use std::ops::Range;

use super::{Palindromes, centre, longest_with_ties};

/// Manacher's algorithm: the longest palindrome around every centre, in one pass.
///
/// Inside a known palindrome, each centre starts from the radius of its mirror image, so no item
/// is passed twice. Time O(n) to build and O(1) a range query; space 8 bytes an item.
///
/// ```
/// use strandkit_strings::palindromic_substrings::{Manacher, Palindromes};
///
/// let palindromes = Manacher::new(b"bananas");
/// assert_eq!(palindromes.longest(), 1..6);
/// assert!(palindromes.is_palindrome(2..5));
/// ```
#[derive(Debug, Clone)]
pub struct Manacher {
    radii: Vec<u32>,
}

impl Manacher {
    /// Finds the palindromes whose mirrored items are equal.
    ///
    /// # Panics
    /// If one palindrome is over 8 billion items long.
    pub fn new<T: Eq>(items: &[T]) -> Self {
        Self::with_pairing(items, T::eq)
    }

    /// Finds the palindromes whose mirrored items pair by a rule. The middle item of an odd length
    /// must pair with itself.
    ///
    /// The rule must be symmetric, and two items that share one partner must share them all.
    /// Equality without case and base pairing are such rules. A wildcard is not: it gives wrong
    /// answers, as a mirror image then proves nothing.
    ///
    /// # Panics
    /// If one palindrome is over 8 billion items long.
    ///
    /// ```
    /// use strandkit_strings::palindromic_substrings::{Manacher, Palindromes};
    ///
    /// let opposite = Manacher::with_pairing(&[5, -1, 2, -2, 1, 7], |a, b| a + b == 0);
    /// assert_eq!(opposite.longest(), 1..5);
    /// ```
    pub fn with_pairing<T>(items: &[T], pairs: impl Fn(&T, &T) -> bool) -> Self {
        let mut radii = vec![0_u32; 2 * items.len() + 1];
        // The palindrome that reaches furthest to the right: its centre and its end.
        let (mut mirror, mut reach) = (0, 0);
        for at in 0..radii.len() {
            let mut known = 0;
            if at / 2 < reach {
                known = (radii[2 * mirror - at] as usize).min(reach - at / 2);
            }
            let radius = centre::expand(items, at, known, &pairs);
            radii[at] = u32::try_from(radius).expect("a palindrome of under 2^33 items");
            if at / 2 + radius > reach {
                (mirror, reach) = (at, at / 2 + radius);
            }
        }
        Self { radii }
    }

    /// The longest palindrome around each centre that has one, from left to right.
    ///
    /// Time O(n).
    ///
    /// ```
    /// use strandkit_strings::palindromic_substrings::Manacher;
    /// assert!(Manacher::new(b"aab").maximal().eq([0..1, 0..2, 1..2, 2..3]));
    /// ```
    pub fn maximal(&self) -> impl Iterator<Item = Range<usize>> {
        let centres = self.radii.iter().enumerate();
        centres
            .filter(|&(_, &radius)| radius > 0)
            .map(|(at, &radius)| centre::range(at, radius as usize))
    }

    /// The palindromes of at least `length` items, in the order of [`all`](Palindromes::all).
    ///
    /// Time O(n) and the output.
    ///
    /// ```
    /// use strandkit_strings::palindromic_substrings::Manacher;
    /// assert!(Manacher::new(b"bananas").at_least(3).eq([1..4, 2..5, 1..6, 3..6]));
    /// ```
    pub fn at_least(&self, length: usize) -> impl Iterator<Item = Range<usize>> {
        self.radii
            .iter()
            .enumerate()
            .flat_map(move |(at, &radius)| {
                let too_short = (length.saturating_sub(1).saturating_add(at % 2)) / 2;
                (too_short..radius as usize).map(move |shorter| centre::range(at, shorter + 1))
            })
    }
}

impl Palindromes for Manacher {
    #[inline]
    fn is_palindrome(&self, range: Range<usize>) -> bool {
        centre::is_inside(&range, self.radii.len() / 2)
            && range.len().div_ceil(2) <= self.radii[range.start + range.end] as usize
    }

    fn all(&self) -> impl Iterator<Item = Range<usize>> {
        self.at_least(1)
    }

    fn count(&self) -> u64 {
        self.radii.iter().map(|&radius| u64::from(radius)).sum()
    }

    fn longest(&self) -> Range<usize> {
        longest_with_ties(self.maximal()).0
    }

    fn longest_count(&self) -> usize {
        longest_with_ties(self.maximal()).1
    }
}
