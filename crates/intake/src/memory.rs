//! Turns a lack of memory into an error, where a failed allocation would abort the program.

use std::hint::black_box;

use crate::ErrorKind;

/// Less than this is not worth asking for.
const SMALL: usize = 1 << 20;

/// Checks that so many more bytes can be allocated, before code that cannot report a failure.
///
/// # Errors
///
/// [`ErrorKind::OutOfMemory`].
#[inline]
pub fn check_memory(bytes: usize) -> Result<(), ErrorKind> {
    if bytes < SMALL {
        return Ok(());
    }
    let mut trial = Vec::<u8>::new();
    let outcome = trial.try_reserve_exact(bytes);
    // An allocation that nothing uses would be optimised away.
    black_box(trial);
    outcome.map_err(|_| ErrorKind::OutOfMemory)
}
