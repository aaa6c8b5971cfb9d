//! Exact search: every place where a pattern stands in a text.
//!
//! Every variant returns the starts in order, overlapping matches included. The empty pattern
//! matches at each of the n + 1 positions.
//!
//! | Variant | Time | Space, besides the matches |
//! |---|---|---|
//! | [`find_all`], [`find`] | O(n + m), on vectors for bytes | O(m) |
//! | [`Patterns`], for many | O(n + m + matches) | O(m) |
//! | [`knuth_morris_pratt`] | O(n + m) | O(m) |
//! | [`z_array`] | O(n + m) | O(m) |
//! | [`boyer_moore`] | O(n + m), and n / m comparisons at best | O(m) |
//! | [`rabin_karp`] | O(n + m · matches) expected, O(nm) at worst | O(m) |

mod memmem;
mod patterns;

pub mod boyer_moore;
pub mod knuth_morris_pratt;
pub mod rabin_karp;
pub mod z_array;

pub use memmem::{find, find_all};
pub use patterns::{Match, Patterns};

/// The matches of the empty pattern.
fn everywhere<T>(text: &[T]) -> Vec<usize> {
    (0..=text.len()).collect()
}
