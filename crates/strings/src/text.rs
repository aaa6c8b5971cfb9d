//! Palindromes in human text, read by grapheme cluster: a letter with its accents, a flag or a
//! joined emoji is one character, and is never turned round.
//!
//! ```
//! use strandkit_strings::text::Rules;
//!
//! assert!(Rules::relaxed().is_palindrome("A man, a plan, a canal: Panama!"));
//! assert!(!Rules::exact().is_palindrome("Anna"));
//! assert!(Rules::relaxed().words("Anna saw a kayak.", 3).eq([0..4, 11..16]));
//! ```

mod check;
mod finders;
mod rules;

pub use rules::{Keep, Normalization, Rules};
