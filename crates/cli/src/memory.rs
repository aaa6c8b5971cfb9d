//! Lets a small job run under a cap on address space, as `ulimit -v` and some schedulers set.
//!
//! This is the crate's only `unsafe`.
#![allow(unsafe_code)]

/// glibc reserves 64 MB of addresses for each thread's own heap. Under a cap, those can leave
/// nothing for the job itself, so the threads then share one heap.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(crate) fn share_heap_under_a_cap() {
    let mut cap = libc::rlimit {
        rlim_cur: libc::RLIM_INFINITY,
        rlim_max: libc::RLIM_INFINITY,
    };
    // SAFETY: the pointer is to a live `rlimit`, which is all that the call writes to.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &raw mut cap) };
    if cap.rlim_cur != libc::RLIM_INFINITY {
        // SAFETY: the call takes no pointer, and only sets how many heaps may be made from now on.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) fn share_heap_under_a_cap() {}
