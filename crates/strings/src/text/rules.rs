//! Which characters count, and when two are the same.

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;

/// Which characters count. The others are skipped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keep {
    /// Every character, spaces and punctuation too.
    Everything,
    /// The letters of any script.
    Letters,
    /// The letters and digits of any script.
    LettersAndDigits,
}

/// Which spellings of a character are the same. Each character is normalised by itself, so a
/// ligature stays one character.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Normalization {
    /// Only the same code points.
    None,
    /// As in NFC and NFD: `é` is `e` with a combining acute.
    Canonical,
    /// As in NFKC and NFKD: also, `Ａ` is `A` and `²` is `2`.
    Compatibility,
}

/// How text is compared. Start from [`exact`](Self::exact) or [`relaxed`](Self::relaxed).
///
/// ```
/// use strandkit_strings::text::{Keep, Rules};
///
/// let rules = Rules::exact().ignore_case(true).keep(Keep::Letters);
/// assert!(rules.is_palindrome("Top spot 42"));
/// assert!(!rules.keep(Keep::LettersAndDigits).is_palindrome("Top spot 42"));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[must_use]
pub struct Rules {
    keep: Keep,
    normalization: Normalization,
    ignore_case: bool,
    ignore_accents: bool,
}

impl Rules {
    /// Every character counts, as it is written.
    pub const fn exact() -> Self {
        Self {
            keep: Keep::Everything,
            normalization: Normalization::None,
            ignore_case: false,
            ignore_accents: false,
        }
    }

    /// The rules of word play: letters and digits, in any case, canonically normalised.
    pub const fn relaxed() -> Self {
        Self::exact()
            .keep(Keep::LettersAndDigits)
            .normalization(Normalization::Canonical)
            .ignore_case(true)
    }

    /// Sets which characters count.
    pub const fn keep(self, keep: Keep) -> Self {
        Self { keep, ..self }
    }

    /// Sets which spellings of a character are the same.
    ///
    /// ```
    /// use strandkit_strings::text::{Normalization, Rules};
    ///
    /// let mixed = "\u{e9}te\u{301}";
    /// assert!(!Rules::exact().is_palindrome(mixed));
    /// assert!(Rules::exact().normalization(Normalization::Canonical).is_palindrome(mixed));
    /// ```
    pub const fn normalization(self, normalization: Normalization) -> Self {
        Self {
            normalization,
            ..self
        }
    }

    /// Sets whether case is ignored, by Unicode case folding: `Σ`, `σ` and `ς` are then the same.
    pub const fn ignore_case(self, ignore_case: bool) -> Self {
        Self {
            ignore_case,
            ..self
        }
    }

    /// Sets whether the accents of Latin, Greek and Cyrillic are ignored. That implies canonical
    /// normalisation at least.
    ///
    /// ```
    /// use strandkit_strings::text::Rules;
    /// assert!(Rules::relaxed().ignore_accents(true).is_palindrome("Ésope reste ici et se repose"));
    /// ```
    pub const fn ignore_accents(self, ignore_accents: bool) -> Self {
        Self {
            ignore_accents,
            ..self
        }
    }

    pub(super) fn counts(&self, cluster: &str) -> bool {
        match self.keep {
            Keep::Everything => true,
            Keep::Letters => cluster.starts_with(char::is_alphabetic),
            Keep::LettersAndDigits => cluster.starts_with(char::is_alphanumeric),
        }
    }

    pub(super) fn are_same(&self, a: &str, b: &str) -> bool {
        if a.is_ascii() && b.is_ascii() {
            return a == b || self.ignore_case && a.eq_ignore_ascii_case(b);
        }
        a == b || self.key(a) == self.key(b)
    }

    /// The spelling that all the clusters that are the same have in common.
    pub(super) fn key(&self, cluster: &str) -> String {
        let mut key = self.decompose(cluster);
        if self.ignore_case {
            // Folding can undo a normal form, so Unicode's caseless match normalises again.
            key = self.decompose(&key.chars().default_case_fold().collect::<String>());
        }
        if self.ignore_accents {
            key.retain(|mark| !('\u{300}'..='\u{36f}').contains(&mark));
        }
        key
    }

    fn decompose(&self, cluster: &str) -> String {
        match self.normalization {
            Normalization::None if !self.ignore_accents => cluster.to_owned(),
            Normalization::None | Normalization::Canonical => cluster.nfd().collect(),
            Normalization::Compatibility => cluster.nfkd().collect(),
        }
    }
}
