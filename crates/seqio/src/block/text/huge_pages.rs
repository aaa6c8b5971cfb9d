//! Huge pages for a chromosome's buffer. Faulting it in by small ones costs more than reading it.
//!
//! This is the crate's only `unsafe`.
#![allow(unsafe_code)]

use std::collections::TryReserveError;

const HUGE_PAGE: usize = 2 << 20;

/// More than the C allocator puts before a mapped buffer, and less than a small page.
const ALLOCATOR_HEADER: usize = 64;

/// Gives `buffer` at least this capacity.
pub(super) fn try_grow(buffer: &mut Vec<u8>, capacity: usize) -> Result<(), TryReserveError> {
    if capacity < 2 * HUGE_PAGE {
        return buffer.try_reserve_exact(capacity - buffer.len());
    }
    // The kernel aligns a mapping of whole huge pages, and can then move it without splitting them.
    let mapping = (capacity + ALLOCATOR_HEADER).next_multiple_of(HUGE_PAGE);
    buffer.try_reserve_exact(mapping - ALLOCATOR_HEADER - buffer.len())?;
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    advise(buffer, mapping);
    Ok(())
}

/// Advice on only a part of a mapping would split it, and the allocator would have to copy it.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn advise(buffer: &mut Vec<u8>, mapping: usize) {
    use nix::sys::mman::{MmapAdvise, madvise};

    let header = buffer.as_ptr().addr() % 4096;
    let start = std::ptr::NonNull::new(buffer.as_mut_ptr().wrapping_sub(header));
    if let Some(start) = start.filter(|_| header < ALLOCATOR_HEADER) {
        // SAFETY: this advice changes only the size of the pages behind a range, never what it
        // holds or whether it is mapped. The kernel refuses a range that it does not like.
        _ = unsafe { madvise(start.cast(), mapping, MmapAdvise::MADV_HUGEPAGE) };
    }
}
