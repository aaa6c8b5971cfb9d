//! Whether a whole text is a palindrome, in one pass from both ends.

use unicode_segmentation::UnicodeSegmentation;

use super::Rules;

impl Rules {
    /// Whether the characters that count are the same from either end. If none counts, they are.
    ///
    /// Time O(n), space that of one character.
    ///
    /// ```
    /// use strandkit_strings::text::Rules;
    /// assert!(Rules::relaxed().is_palindrome("Was it a car or a cat I saw?"));
    /// assert!(Rules::exact().is_palindrome("🇫🇷-🇫🇷"));
    /// ```
    pub fn is_palindrome(&self, text: &str) -> bool {
        let mut clusters = self.clusters(text);
        while let (Some(first), Some(last)) = (clusters.next(), clusters.next_back()) {
            if !self.are_same(first, last) {
                return false;
            }
        }
        true
    }

    /// Whether `code` is a palindrome of exactly `width` characters that count.
    ///
    /// Time O(n), space that of one character.
    ///
    /// ```
    /// use strandkit_strings::text::Rules;
    /// assert!(Rules::exact().is_code("123321", 6));
    /// assert!(!Rules::exact().is_code("ABC321", 6));
    /// assert!(!Rules::exact().is_code("ABA1ABA", 6));
    /// ```
    pub fn is_code(&self, code: &str, width: usize) -> bool {
        self.clusters(code).count() == width && self.is_palindrome(code)
    }

    /// The characters that count.
    pub(super) fn clusters<'a>(&self, text: &'a str) -> impl DoubleEndedIterator<Item = &'a str> {
        text.graphemes(true).filter(|cluster| self.counts(cluster))
    }
}
