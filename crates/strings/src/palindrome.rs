//! Does a slice read the same in both directions? The empty one does.
//!
//! For human text, with case, punctuation and accents, see [`text`](crate::text).
//!
//! | Variant | Takes | Time | Space |
//! |---|---|---|---|
//! | [`is_palindrome`] | a slice | O(n), on vectors for bytes | O(1) |
//! | [`two_pointers`] | a slice | O(n) | O(1) |
//! | [`reversal`] | a slice | O(n) | O(n) |
//! | [`recursive`] | a slice | O(n) | O(n) |
//! | [`double_ended`] | an iterator with two ends | O(n) | O(1) |
//! | [`forward_only`] | any iterator | O(n) | O(n) |

mod vector;

pub mod double_ended;
pub mod forward_only;
pub mod recursive;
pub mod reversal;
pub mod two_pointers;

pub use vector::is_palindrome;
