use proptest::collection::vec;
use proptest::prelude::*;
use strandkit_strings::window::*;

use crate::{bytes, config, widened};

/// Unlike `slice::windows`, this allows a width of 0.
fn windows<T>(items: &[T], width: usize) -> impl Iterator<Item = (usize, &[T])> {
    (0..=items.len()).filter_map(move |start| Some((start, items.get(start..start + width)?)))
}

fn runs_with_sum<T: Copy + Into<i64>>(items: &[T], sum: i64) -> u64 {
    let runs = (1..=items.len()).flat_map(|width| items.windows(width));
    runs.filter(|run| run.iter().map(|&item| item.into()).sum::<i64>() == sum)
        .count() as u64
}

fn sorted(items: &[u8]) -> Vec<u8> {
    let mut items = items.to_vec();
    items.sort_unstable();
    items
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn the_richest_windows_agree_with_brute_force(items in bytes(30), width in 0..8_usize) {
        let in_class = |item: &u8| *item == b'b';
        let count = |window: &[u8]| window.iter().filter(|item| in_class(item)).count();
        let expected = windows(&items, width).map(|(_, window)| count(window)).max().map(|most| {
            let ties = windows(&items, width).filter(|(_, window)| count(window) == most);
            (most, ties.map(|(start, _)| start).collect::<Vec<_>>())
        });
        assert_eq!(richest(&items, width, in_class).map(|best| (best.count, best.starts)), expected);
    }

    #[test]
    fn sums_agree_with_brute_force(unsigned in vec(0..3_u8, 0..20), signed in vec(-2..3_i8, 0..20), sum in 0..6_u8) {
        assert_eq!(count_runs_with_sum(&unsigned, sum.into()), runs_with_sum(&unsigned, sum.into()));
        let sum = i64::from(sum) - 2;
        assert_eq!(count_signed_runs_with_sum(&signed, sum), runs_with_sum(&signed, sum));
    }

    #[test]
    fn anagrams_agree_with_sorting(text in bytes(20), pattern in bytes(5)) {
        let matching = windows(&text, pattern.len()).filter(|(_, window)| sorted(window) == sorted(&pattern));
        let expected: Vec<_> = matching.map(|(start, _)| start).collect();
        assert_eq!(find_anagrams(&text, &pattern), expected);
        assert_eq!(find_anagrams(&widened(&text), &widened(&pattern)), expected);
        assert_eq!(is_anagram(&text, &pattern), sorted(&text) == sorted(&pattern));
    }
}

#[test]
fn sums_do_not_overflow() {
    assert_eq!(count_runs_with_sum(&[u64::MAX; 3], u64::MAX), 3);
    assert_eq!(count_signed_runs_with_sum(&[i64::MIN; 3], 0), 0);
}
