use std::ops::Range;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use strandkit_strings::text::{Keep, Normalization, Rules};

use crate::{config, is_own_reverse};

/// Characters as written, and as the relaxed rules see them.
const CHARACTERS: &[(&str, Option<char>)] = &[
    ("a", Some('a')),
    ("A", Some('a')),
    ("\u{e9}", Some('é')),
    ("E\u{301}", Some('é')),
    ("Σ", Some('σ')),
    ("ς", Some('σ')),
    ("7", Some('7')),
    (" ", None),
    ("\r\n", None),
    ("🇫🇷", None),
    ("👩\u{200d}🔬", None),
];

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn characters_are_compared_whole(characters in vec(select(CHARACTERS), 0..6), mirror: bool) {
        let mirrored = characters.iter().rev().filter(|_| mirror);
        let (written, seen): (Vec<&str>, Vec<_>) = characters.iter().chain(mirrored).copied().unzip();
        let seen: Vec<char> = seen.into_iter().flatten().collect();
        let text = written.concat();
        assert_eq!(Rules::exact().is_palindrome(&text), is_own_reverse(&written));
        assert_eq!(Rules::exact().is_code(&text, 4), is_own_reverse(&written) && written.len() == 4);
        assert_eq!(Rules::relaxed().is_palindrome(&text), is_own_reverse(&seen));
    }

    #[test]
    fn finders_agree_with_checking_every_run_of_words(
        words in vec(select(&["a", "b", "Ab", "ba", "aba", "é", "E\u{301}a"]), 0..10),
        fewest in 0..4_usize,
        most in 0..8_usize,
    ) {
        let (rules, text) = (Rules::relaxed(), words.join(", "));
        let start = |word: usize| words[..word].iter().map(|word| word.len() + 2).sum::<usize>();
        let runs_of = |count: usize| (count..=words.len()).map(move |end| start(end - count)..start(end) - 2);
        let is_one = |range: &Range<usize>| rules.is_palindrome(&text[range.clone()]);
        assert!(rules.words(&text, 1).eq(runs_of(1).filter(is_one)));

        let all: Vec<_> = (fewest.max(1)..=most).flat_map(runs_of).filter(is_one).collect();
        let mut expected = all.clone();
        expected.retain(|a| !all.iter().any(|b| a != b && b.start <= a.start && a.end <= b.end));
        expected.sort_by_key(|range| range.start);
        assert_eq!(rules.phrases(&text, fewest..=most), expected);
    }
}

#[test]
fn each_option_decides_a_case_of_its_own() {
    let exact = Rules::exact();
    let cases = [
        ("Abba", exact.ignore_case(true)),
        ("ab1a", exact.keep(Keep::Letters)),
        ("1a-1", exact.keep(Keep::LettersAndDigits)),
        (
            "\u{d55c}-\u{1112}\u{1161}\u{11ab}",
            exact.normalization(Normalization::Canonical),
        ),
        ("Ａ-A", exact.normalization(Normalization::Compatibility)),
        ("éte", exact.ignore_accents(true)),
    ];
    for (text, rules) in cases {
        assert!(rules.is_palindrome(text), "{rules:?}");
        assert!(!exact.is_palindrome(text), "{rules:?}");
        assert!(!rules.is_palindrome("abca"), "{rules:?}");
    }
}
