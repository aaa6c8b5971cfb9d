//! The bounds past which a textbook variant returns an [`Error`].
//!
//! ```
//! use strandkit_strings::{Error, limits, palindrome};
//!
//! let long = vec![b'a'; 2 * limits::MAX_DEPTH + 2];
//! assert!(matches!(palindrome::recursive::is_palindrome(&long), Err(Error::TooDeep { .. })));
//! assert!(palindrome::is_palindrome(&long));
//! ```

use crate::Error;

/// The deepest recursion. It fits a spawned thread's stack, in a debug build too.
pub const MAX_DEPTH: usize = 2048;

/// The most calls that a variant with exponential time makes.
pub const MAX_CALLS: u64 = 1 << 26;

/// The largest table whose size is the product of two lengths: 256 MiB.
pub const MAX_TABLE_BYTES: usize = 256 << 20;

pub(crate) fn check_depth(depth: usize) -> Result<(), Error> {
    if depth > MAX_DEPTH {
        return Err(Error::TooDeep { depth });
    }
    Ok(())
}
