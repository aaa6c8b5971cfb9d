//! Every variant of each family of `strandkit-strings`, at three sizes, on DNA, text and the
//! family's worst case. `strings_report.rs` turns the results into `docs/strings.md`.

#[path = "strings/family.rs"]
mod family;

use std::collections::LinkedList;
use std::hint::black_box;
use std::num::NonZeroU64;

use criterion::Criterion;
use family::{Family, Sizes, mirrored};
use strandkit_strings::text::Rules;
use strandkit_strings::{
    common_subsequence, common_substring, cycle, lcs_distance, palindrome,
    palindromic_subsequences, palindromic_substrings, permutation, search, sort, window,
};

const TINY: Sizes = [4, 7, 10];
const SMALL: Sizes = [100, 300, 1000];
const MEDIUM: Sizes = [100, 1000, 10_000];
const LARGE: Sizes = [1000, 10_000, 100_000];
const HUGE: Sizes = [1000, 30_000, 1_000_000];

fn common_subsequences(criterion: &mut Criterion) {
    use common_subsequence::*;

    let nothing_shared = |n| [vec![b'a'; n], vec![b'b'; n]];
    let mut family = Family::of_pairs(criterion, "Common subsequence", nothing_shared);
    family.time("length", MEDIUM, |[a, b]| length(a, b));
    family.time("longest", MEDIUM, |[a, b]| longest(a, b));
    family.time("rapidfuzz", MEDIUM, |[a, b]| {
        rapidfuzz::distance::lcs_seq::similarity(a.iter().copied(), b.iter().copied())
    });
    family.time("two_rows", MEDIUM, |[a, b]| two_rows::length(a, b));
    family.time("table", SMALL, |[a, b]| table::longest(a, b).unwrap());
    family.time("memoised", SMALL, |[a, b]| memoised::length(a, b).unwrap());
    family.time("first_match", SMALL, |[a, b]| {
        first_match::length(a, b).unwrap()
    });
    family.time("recursive", TINY, |[a, b]| recursive::length(a, b).unwrap());
}

fn lcs_distances(criterion: &mut Criterion) {
    use lcs_distance::*;

    const TARGETS: usize = 64;
    const LENGTHS: Sizes = [100, 300, 650];

    let nothing_shared = |n| [vec![b'a'; n], vec![b'c'; n]];
    let family = Family::of_pairs(criterion, "LCS distance", nothing_shared);
    let mut family = family.map(|[query, other]| {
        // Target i takes its first i sixty-fourths from the unrelated input.
        let targets = Targets::from_iter((1..=TARGETS).map(|share| {
            let cut = share * query.len() / TARGETS;
            [&other[..cut], &query[cut..]].concat()
        }));
        (query, targets)
    });
    fn each<O>((query, targets): &(Vec<u8>, Targets), variant: fn(&[u8], &[u8]) -> O) -> Vec<O> {
        Vec::from_iter((0..TARGETS).map(|number| variant(query, targets.sequence(number))))
    }
    fn count_within((query, targets): &(Vec<u8>, Targets), limit: usize) -> usize {
        let (mut comparer, mut count) = (Comparer::new(), 0);
        comparer.set_query(query);
        let numbers: [usize; TARGETS] = std::array::from_fn(|number| number);
        comparer.within(targets, &numbers, limit, |_, _| count += 1);
        count
    }
    family.time("Comparer, within 5%", LENGTHS, |input| {
        count_within(input, input.0.len() / 20)
    });
    family.time("Comparer, no limit", LENGTHS, |input| {
        count_within(input, usize::MAX)
    });
    family.time("bounds", LENGTHS, |input| each(input, bounds));
    family.time("compare", LENGTHS, |input| each(input, compare));
    family.time("two_rows", LENGTHS, |input| each(input, two_rows::compare));
}

fn common_substrings(criterion: &mut Criterion) {
    use common_substring::*;

    let any_bytes = |n| {
        let mut rng = fastrand::Rng::with_seed(6);
        [(); 2].map(|()| (0..n).map(|_| rng.u8(..)).collect())
    };
    let mut family = Family::of_pairs(criterion, "Common substring", any_bytes);
    family.time("longest", LARGE, |[a, b]| longest(a, b).len());
    family.time("two_rows", SMALL, |[a, b]| two_rows::longest(a, b).len());
    family.time("table", SMALL, |[a, b]| table::longest(a, b).unwrap().len());
}

fn searches(criterion: &mut Criterion) {
    use search::*;

    /// One of 32 patterns of 24 bytes, spread over the text.
    fn pattern(text: &[u8], index: usize) -> &[u8] {
        &text[index * text.len() / 32..][..24]
    }
    let mut family = Family::of_bytes(criterion, "Exact search", equal_bytes);
    family.time("find_all", HUGE, |text| find_all(text, pattern(text, 16)));
    family.time("boyer_moore", HUGE, |text| {
        boyer_moore::find_all(text, pattern(text, 16))
    });
    family.time("knuth_morris_pratt", HUGE, |text| {
        knuth_morris_pratt::find_all(text, pattern(text, 16))
    });
    family.time("z_array", HUGE, |text| {
        z_array::find_all(text, pattern(text, 16))
    });
    family.time("rabin_karp", HUGE, |text| {
        rabin_karp::find_all(text, pattern(text, 16))
    });
    family.time("Patterns (32)", LARGE, |text| {
        let patterns = Patterns::new((0..32).map(|index| pattern(text, index))).unwrap();
        patterns.find_all(text).count()
    });
}

fn palindromes(criterion: &mut Criterion) {
    use palindrome::*;

    let mut family = Family::of_bytes(criterion, "Is it a palindrome", equal_bytes).map(mirrored);
    family.time("is_palindrome", HUGE, |items| is_palindrome(items));
    family.time("two_pointers", HUGE, |items| {
        two_pointers::is_palindrome(items)
    });
    family.time("reversal", HUGE, |items| reversal::is_palindrome(items));
    family.time("forward_only", HUGE, |items| {
        forward_only::is_palindrome(items.iter().copied())
    });
    family.time("recursive", SMALL, |items| {
        recursive::is_palindrome(items).unwrap()
    });
    let mut lists = family.map(LinkedList::from_iter);
    lists.time("double_ended (list)", LARGE, |list| {
        double_ended::is_palindrome(list)
    });
}

fn palindromes_inside(criterion: &mut Criterion) {
    use palindromic_substrings::*;

    let mut family = Family::of_bytes(criterion, "Palindromic substrings", equal_bytes);
    let to_ten_million = [1000, 100_000, 10_000_000];
    family.time("Manacher", to_ten_million, |items| {
        Manacher::new(items).longest()
    });
    family.time("CentreExpansion", MEDIUM, |items| {
        CentreExpansion::new(items).longest()
    });
    family.time("Table", SMALL, |items| Table::new(items).unwrap().longest());
    family.time("MemoCache", SMALL, |items| {
        MemoCache::new(items).unwrap().longest()
    });
    family.time("BruteForce", SMALL, |items| {
        BruteForce::new(items).longest()
    });

    let mut family = Family::of_bytes(criterion, "Palindromic subsequences", equal_bytes);
    let modulus = NonZeroU64::new(1_000_000_007).unwrap();
    family.time("count", [30, 100, 300], |items| {
        palindromic_subsequences::count(items).unwrap()
    });
    family.time("count_modulo", SMALL, |items| {
        palindromic_subsequences::count_modulo(items, black_box(modulus)).unwrap()
    });
}

fn texts(criterion: &mut Criterion) {
    let mut family = Family::of_bytes(criterion, "Text palindromes", |n| {
        // Each letter differs from its mirror image in case and in normal form.
        ("é ".repeat(n / 7) + &"E\u{301} ".repeat(n / 7)).into_bytes()
    })
    .map(|bytes| {
        if bytes.is_ascii() {
            mirrored(bytes)
        } else {
            bytes
        }
    })
    .map(|bytes| String::from_utf8(bytes).unwrap());
    let rules = Rules::relaxed();
    family.time("is_palindrome", LARGE, |text| rules.is_palindrome(text));
    family.time("words", LARGE, |text| rules.words(text, 3).count());
    family.time("phrases", LARGE, |text| rules.phrases(text, 2..=20));
}

fn windows(criterion: &mut Criterion) {
    use window::*;

    let mut family = Family::of_bytes(criterion, "Sliding windows", equal_bytes);
    let is_gc_or_vowel: [bool; 256] =
        std::array::from_fn(|byte| b"GCaeiou".contains(&(byte as u8)));
    family.time("richest", HUGE, |items| {
        richest(items, 100, |&item| is_gc_or_vowel[usize::from(item)])
    });
    family.time("count_runs_with_sum", HUGE, |items| {
        count_runs_with_sum(items, 970)
    });
    family.time("count_signed_runs_with_sum", LARGE, |items| {
        count_signed_runs_with_sum(items, 970)
    });
    family.time("find_anagrams", HUGE, |items| {
        find_anagrams(items, &items[..24])
    });
}

fn permutations(criterion: &mut Criterion) {
    let longest_tail = |n| [vec![b'a'], vec![b'b'; n - 1]].concat();
    let mut family = Family::of_bytes(criterion, "Next permutation", longest_tail);
    family.time_in_place("next", LARGE, |items| permutation::next(items));
}

fn sorts(criterion: &mut Criterion) {
    let falling = |n| (0..n as u64).rev().collect();
    let mut family = Family::of_words(criterion, "Sorts", falling);
    family.time_in_place("std sort_unstable", LARGE, |items| items.sort_unstable());
    family.time_in_place("std sort", LARGE, |items| items.sort());
    family.time_in_place("quick", LARGE, |items| sort::quick::sort(items));
    family.time_in_place("merge", LARGE, |items| sort::merge::sort(items));
    family.time_in_place("insertion", SMALL, |items| sort::insertion::sort(items));
    family.time_in_place("selection", SMALL, |items| sort::selection::sort(items));
    family.time_in_place("bubble", SMALL, |items| sort::bubble::sort(items));
}

fn cycles(criterion: &mut Criterion) {
    let one_ring = |n| (1..=n as u64).collect();
    let mut family = Family::of_words(criterion, "Cycle detection", one_ring).map(|words| {
        let nodes = words.len() as u64;
        Vec::from_iter(words.iter().map(|word| (word % nodes) as usize))
    });
    family.time("floyd", HUGE, |links| {
        cycle::floyd(0, |&node| Some(links[node]))
    });
}

fn equal_bytes(n: usize) -> Vec<u8> {
    vec![b'a'; n]
}

fn main() {
    let mut criterion = family::quick_criterion().configure_from_args();
    let families = [
        common_subsequences,
        lcs_distances,
        common_substrings,
        searches,
        palindromes,
        palindromes_inside,
        texts,
        windows,
        permutations,
        sorts,
        cycles,
    ];
    for family in families {
        family(&mut criterion);
    }
    criterion.final_summary();
}
