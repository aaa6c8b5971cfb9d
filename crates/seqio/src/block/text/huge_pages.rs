//! Memory for a chromosome. Faulting it in by small pages costs more than reading it.
#![allow(unsafe_code)]

use std::collections::TryReserveError;

const HUGE_PAGE: usize = 2 << 20;

/// More than the C allocator puts before a mapped buffer, and less than a small page.
const ALLOCATOR_HEADER: usize = 64;

/// Gives `buffer` at least this capacity. With `threads` to spare, one faults the new pages in.
///
/// A large buffer grows only if `spare` more bytes are left under a memory cap. A thread that is
/// starting, or a small allocation, cannot report a lack of memory and would abort the program.
pub(super) fn try_grow(
    buffer: &mut Vec<u8>,
    capacity: usize,
    spare: usize,
    threads: usize,
) -> Result<(), TryReserveError> {
    if capacity < 2 * HUGE_PAGE {
        return buffer.try_reserve_exact(capacity - buffer.len());
    }
    // The kernel aligns a mapping of whole huge pages, and can then move it without splitting them.
    let mapping = (capacity + ALLOCATOR_HEADER).next_multiple_of(HUGE_PAGE);
    let capacity = mapping - ALLOCATOR_HEADER;
    buffer.try_reserve_exact(capacity + spare.next_multiple_of(HUGE_PAGE) - buffer.len())?;
    buffer.shrink_to(capacity);
    advise(buffer, mapping, threads);
    Ok(())
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn advise(_buffer: &[u8], _mapping: usize, _threads: usize) {}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn advise(buffer: &[u8], mapping: usize, threads: usize) {
    use std::ptr::{NonNull, without_provenance_mut};

    use nix::sys::mman::MmapAdvise::{MADV_HUGEPAGE, MADV_POPULATE_WRITE};

    let header = buffer.as_ptr().addr() % 4096;
    if header >= ALLOCATOR_HEADER {
        return;
    }
    let start = buffer.as_ptr().addr() - header;
    let advise_from = move |offset: usize, length, advice| {
        if let Some(address) = NonNull::new(without_provenance_mut(start + offset)) {
            // SAFETY: the two kinds of advice given below change how a range is backed, never what
            // it holds or whether it is mapped. So they are harmless even after the buffer has moved.
            _ = unsafe { nix::sys::mman::madvise(address, length, advice) };
        }
    };
    // Advice on only a part of a mapping would split it, and the allocator would have to copy it.
    advise_from(0, mapping, MADV_HUGEPAGE);
    if threads > 1 {
        // The reader itself is about to fault in the first new page.
        let pages =
            (buffer.len().next_multiple_of(HUGE_PAGE) + HUGE_PAGE..mapping).step_by(HUGE_PAGE);
        let fault_in =
            move || pages.for_each(|page| advise_from(page, HUGE_PAGE, MADV_POPULATE_WRITE));
        _ = std::thread::Builder::new()
            .stack_size(64 << 10)
            .spawn(fault_in);
    }
}
