//! The definition, as a table of which two rows are kept.

use std::cmp::Reverse;

use strandkit_dna::alphabet::base_set;

use super::Similarity;

/// Compares one pair, a cell at a time.
///
/// Time O(nm), space O(m).
///
/// ```
/// let similarity = strandkit_strings::lcs_distance::two_rows::compare(b"acgt", b"ANG");
/// assert_eq!((similarity.distance(), similarity.identity()), (1, 0.75));
/// ```
pub fn compare(a: &[u8], b: &[u8]) -> Similarity {
    let gaps = |columns| Similarity {
        matches: 0,
        columns,
    };
    let extend = |from: Similarity, is_match: bool| Similarity {
        matches: from.matches + usize::from(is_match),
        columns: from.columns + 1,
    };
    let better =
        |x, y| std::cmp::max_by_key(x, y, |it: &Similarity| (it.matches, Reverse(it.columns)));
    let mut above: Vec<_> = (0..=b.len()).map(gaps).collect();
    let mut row = above.clone();
    for (i, &x) in a.iter().enumerate() {
        row[0] = gaps(i + 1);
        for (j, y) in b.iter().enumerate() {
            let is_match = base_set(x) & base_set(*y) != 0 || x.eq_ignore_ascii_case(y);
            let gap = extend(better(above[j + 1], row[j]), false);
            row[j + 1] = better(extend(above[j], is_match), gap);
        }
        std::mem::swap(&mut above, &mut row);
    }
    above[b.len()]
}
