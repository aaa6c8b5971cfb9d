//! Finds the palindromic words and phrases of a text. Words are those of Unicode's word
//! boundaries, so `I'm` is one.

use std::ops::{Range, RangeInclusive};

use foldhash::HashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::Rules;
use crate::palindromic_substrings::{Manacher, Palindromes};

/// A word's place in the text, and among the characters that count.
struct Word {
    bytes: Range<usize>,
    characters: Range<usize>,
}

impl Rules {
    /// The byte ranges of the palindromic words with at least `min_length` characters that count.
    ///
    /// Time O(n), space that of one character.
    ///
    /// ```
    /// use strandkit_strings::text::Rules;
    ///
    /// let text = "Madam, a level kayak?";
    /// let words: Vec<_> = Rules::relaxed().words(text, 2).map(|range| &text[range]).collect();
    /// assert_eq!(words, ["Madam", "level", "kayak"]);
    /// ```
    pub fn words(self, text: &str, min_length: usize) -> impl Iterator<Item = Range<usize>> {
        text.unicode_word_indices()
            .filter(move |(_, word)| {
                self.is_palindrome(word) && self.clusters(word).count() >= min_length.max(1)
            })
            .map(|(start, word)| start..start + word.len())
    }

    /// The byte ranges of the palindromic runs of whole words, whose number of words is in
    /// `word_count`. A phrase inside another is left out.
    ///
    /// Time O(n), and O(1) for each word and each allowed number of words; space O(n).
    ///
    /// ```
    /// use strandkit_strings::text::Rules;
    ///
    /// let text = "She said: never odd or even. Step on no pets!";
    /// let phrases = Rules::relaxed().phrases(text, 2..=20);
    /// let phrases: Vec<_> = phrases.into_iter().map(|range| &text[range]).collect();
    /// assert_eq!(phrases, ["never odd or even", "Step on no pets"]);
    /// ```
    pub fn phrases(&self, text: &str, word_count: RangeInclusive<usize>) -> Vec<Range<usize>> {
        let (characters, words) = self.number_characters(text);
        let palindromes = Manacher::new(&characters);
        let (fewest, most) = word_count.into_inner();

        let mut phrases = Vec::new();
        let mut covered = 0;
        for (index, first) in words.iter().enumerate() {
            let nearest = index.saturating_add(fewest.saturating_sub(1)).max(covered);
            let beyond = index.saturating_add(most).min(words.len());
            let last = (nearest..beyond).rfind(|&last| {
                palindromes.is_palindrome(first.characters.start..words[last].characters.end)
            });
            if let Some(last) = last {
                phrases.push(first.bytes.start..words[last].bytes.end);
                covered = last + 1;
            }
        }
        phrases
    }

    /// The characters that count, as numbers that are equal when they are the same; and the words
    /// that hold any.
    fn number_characters(&self, text: &str) -> (Vec<usize>, Vec<Word>) {
        let (mut by_spelling, mut by_key) = (HashMap::default(), HashMap::default());
        let (mut characters, mut words) = (Vec::new(), Vec::new());
        for (start, piece) in text.split_word_bound_indices() {
            let first = characters.len();
            characters.extend(self.clusters(piece).map(|cluster| {
                *by_spelling.entry(cluster).or_insert_with(|| {
                    let unused = by_key.len();
                    *by_key.entry(self.key(cluster)).or_insert(unused)
                })
            }));
            if characters.len() > first && piece.contains(char::is_alphanumeric) {
                words.push(Word {
                    bytes: start..start + piece.len(),
                    characters: first..characters.len(),
                });
            }
        }
        (characters, words)
    }
}
