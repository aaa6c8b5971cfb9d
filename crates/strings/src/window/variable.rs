//! Runs of any width with a given sum. Sums are kept in 128 bits, so they cannot overflow.

use foldhash::HashMap;

/// How many non-empty runs of unsigned numbers add up to `sum`.
///
/// Time O(n), space O(1).
///
/// ```
/// use strandkit_strings::window;
/// assert_eq!(window::count_runs_with_sum(&[1_u8, 0, 1, 0, 1], 2), 4);
/// ```
pub fn count_runs_with_sum<T: Copy + Into<u64>>(items: &[T], sum: u64) -> u64 {
    let value = |at: usize| u128::from(items[at].into());
    let sum = u128::from(sum);
    // The longest windows, ending at the current item, with at most the sum and with less.
    let (mut start_at_most, mut at_most) = (0, 0);
    let (mut start_below, mut below) = (0, 0);
    let mut count = 0;
    for last in 0..items.len() {
        at_most += value(last);
        while at_most > sum {
            at_most -= value(start_at_most);
            start_at_most += 1;
        }
        below += value(last);
        while below >= sum && start_below <= last {
            below -= value(start_below);
            start_below += 1;
        }
        count += (start_below - start_at_most) as u64;
    }
    count
}

/// How many non-empty runs add up to `sum`, where numbers may be negative.
///
/// A wider window may then have a smaller sum, so this counts prefix sums instead.
/// Time O(n), space O(n).
///
/// ```
/// use strandkit_strings::window;
/// assert_eq!(window::count_signed_runs_with_sum(&[1, -1, 1, -1], 0), 4);
/// ```
pub fn count_signed_runs_with_sum<T: Copy + Into<i64>>(items: &[T], sum: i64) -> u64 {
    let mut prefixes: HashMap<i128, u64> = HashMap::default();
    let (mut prefix, mut count) = (0, 0);
    for &item in items {
        *prefixes.entry(prefix).or_default() += 1;
        prefix += i128::from(item.into());
        count += prefixes.get(&(prefix - i128::from(sum))).unwrap_or(&0);
    }
    count
}
