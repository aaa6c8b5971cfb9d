//! New memory at the end of a buffer, which many threads fill at once.
//!
//! Zeroing it first would take one thread as long as filling it takes them all.
#![allow(unsafe_code)]

use std::mem::{self, MaybeUninit};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The memory that has not been handed out yet.
pub(crate) struct Room<'a> {
    free: &'a mut [MaybeUninit<u8>],
    filled: &'a AtomicUsize,
}

/// A part of a [`Room`], for one thread to fill.
pub(crate) struct Slot<'a> {
    bytes: &'a mut [MaybeUninit<u8>],
    filled: &'a AtomicUsize,
}

/// Lends the spare capacity of `buffer`. It grows by the slots taken, if all were filled.
pub(super) fn extend(buffer: &mut Vec<u8>, fill: impl FnOnce(&mut Room)) {
    let (filled, capacity) = (AtomicUsize::new(0), buffer.capacity() - buffer.len());
    let mut room = Room {
        free: buffer.spare_capacity_mut(),
        filled: &filled,
    };
    fill(&mut room);
    let taken = capacity - room.len();
    if filled.into_inner() == taken {
        // SAFETY: the slots are disjoint, and together are the first `taken` spare bytes. Each is
        // counted at most once, when all of it has been written, so all those bytes are initialised.
        unsafe { buffer.set_len(buffer.len() + taken) };
    }
}

impl<'a> Room<'a> {
    pub(crate) fn len(&self) -> usize {
        self.free.len()
    }

    /// The next `len` bytes, which must be there.
    pub(crate) fn take(&mut self, len: usize) -> Slot<'a> {
        let bytes;
        (bytes, self.free) = mem::take(&mut self.free).split_at_mut(len);
        Slot {
            bytes,
            filled: self.filled,
        }
    }
}

impl Slot<'_> {
    pub(crate) fn fill(self, bytes: &[u8]) {
        assert_eq!(bytes.len(), self.bytes.len());
        for (to, &from) in self.bytes.iter_mut().zip(bytes) {
            to.write(from);
        }
        self.filled.fetch_add(bytes.len(), Relaxed);
    }
}
