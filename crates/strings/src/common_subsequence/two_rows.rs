//! Dynamic programming that keeps only the previous row and the current one.

/// The length of the longest common subsequence.
///
/// Time O(nm), space O(min(n, m)).
///
/// ```
/// use strandkit_strings::common_subsequence::two_rows;
/// assert_eq!(two_rows::length(b"ABCBDAB", b"BDCABA"), 4);
/// ```
pub fn length<T: Eq>(a: &[T], b: &[T]) -> usize {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut previous = vec![0; short.len() + 1];
    let mut current = previous.clone();
    for x in long {
        let mut left = 0;
        for ((y, above), cell) in short.iter().zip(previous.windows(2)).zip(&mut current[1..]) {
            left = (above[0] + usize::from(x == y)).max(above[1]).max(left);
            *cell = left;
        }
        std::mem::swap(&mut previous, &mut current);
    }
    previous[short.len()]
}
