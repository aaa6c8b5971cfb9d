//! The longest common subsequence: the most items that two slices share in order, with gaps.
//!
//! | Variant | Gives | Time | Space |
//! |---|---|---|---|
//! | [`length`] | length | O(nm / 64) | O(n + m) |
//! | [`longest`], [`positions`] | subsequence | O(nm / 64 + (n + m) log(n + m)) | O(n + m) |
//! | [`two_rows`] | length | O(nm) | O(min(n, m)) |
//! | [`table`] | subsequence | O(nm) | O(nm) |
//! | [`memoised`] | length | O(nm) | O(nm) |
//! | [`first_match`] | length | O(nm²) | O(nm) |
//! | [`recursive`] | length | O(2ⁿ⁺ᵐ) | O(n + m) |

mod bit_parallel;
mod hirschberg;

pub mod first_match;
pub mod memoised;
pub mod recursive;
pub mod table;
pub mod two_rows;

pub use bit_parallel::length;
pub use hirschberg::{longest, positions};

/// The lengths of the common prefix, and of the common suffix of the rest. Some longest common
/// subsequence holds both.
fn common_ends<T: Eq>(a: &[T], b: &[T]) -> (usize, usize) {
    let prefix = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let backwards = a[prefix..].iter().rev().zip(b[prefix..].iter().rev());
    (prefix, backwards.take_while(|(x, y)| x == y).count())
}
