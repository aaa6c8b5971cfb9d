//! Sliding windows: each step adds one item and drops another, so a whole pass is linear.
//!
//! | Function | Width | Time | Space, besides the output |
//! |---|---|---|---|
//! | [`richest`] | fixed | O(n) | O(1) |
//! | [`count_runs_with_sum`] | variable | O(n) | O(1) |
//! | [`count_signed_runs_with_sum`] | variable | O(n) | O(n) |
//! | [`is_anagram`], [`find_anagrams`] | the pattern's | O(n + m) | O(distinct items) |

mod anagram;
mod fixed;
mod variable;

pub use anagram::{find_anagrams, is_anagram};
pub use fixed::{Richest, richest};
pub use variable::{count_runs_with_sum, count_signed_runs_with_sum};
