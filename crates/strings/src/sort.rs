//! The textbook sorts, each with a `sort` and a `sort_by` that takes a comparator.
//!
//! To get something sorted, call the standard library's [`slice::sort`] or
//! [`slice::sort_unstable`]; they are the baseline that these are measured against. A stable sort
//! keeps equal items in their order.
//!
//! | Variant | Time | On sorted input | Space | Stable |
//! |---|---|---|---|---|
//! | [`slice::sort_unstable`] | O(n log n) | O(n) | O(log n) | no |
//! | [`slice::sort`] | O(n log n) | O(n) | O(n) | yes |
//! | [`quick`] | O(n log n) expected | O(n log n) | O(log n) | no |
//! | [`merge`] | O(n log n) | O(n) | O(n) | yes |
//! | [`insertion`] | O(n²) | O(n) | O(1) | yes |
//! | [`selection`] | O(n²) | O(n²) | O(1) | no |
//! | [`bubble`] | O(n²) | O(n) | O(1) | yes |

pub mod bubble;
pub mod insertion;
pub mod merge;
pub mod quick;
pub mod selection;
