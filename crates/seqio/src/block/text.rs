mod huge_pages;
mod room;

use std::collections::TryReserveError;
use std::ops::{Deref, DerefMut, Range};

pub(crate) use room::{Room, Slot};

const PAGE: usize = 4 << 10;

/// Enough for a thread's stack and its working buffers.
const SPARE_PER_THREAD: usize = 4 << 20;

/// A byte buffer that can be read into again and again without being zeroed each time.
#[derive(Debug, Default, Clone)]
pub(crate) struct Text {
    initialised: Vec<u8>,
    /// The text lies between these two. What is before it is room to prepend.
    start: usize,
    end: usize,
}

impl Text {
    pub(crate) fn clear(&mut self) {
        (self.start, self.end) = (0, 0);
    }

    /// Empties the text, which then starts on a page and has [`room`](Text::room) for `count`
    /// bytes. At least `headroom` bytes can be [prepended](Text::prepend) cheaply. If memory
    /// is short it is only emptied, and asking for room gives the error.
    ///
    /// AMD's Zen 3 reads a file seven times slower into a buffer that starts 1 to 31 bytes into a
    /// page, which is where a large `Vec` does.
    pub(crate) fn clear_to_page(&mut self, headroom: usize, count: usize) {
        let needed = headroom + PAGE + count;
        if self.initialised.len() < needed {
            // A new buffer gets its zeros from the system, only for the pages that are used.
            match bytemuck::try_zeroed_vec(needed) {
                Ok(zeros) => self.initialised = zeros,
                Err(()) => return self.clear(),
            }
        }
        let address = self.initialised.as_ptr().addr();
        self.start = (address + headroom).next_multiple_of(PAGE) - address;
        self.end = self.start;
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.end = self.end.min(self.start + len);
    }

    /// Room for `count` bytes past the end; [`Text::grow`] then keeps those that were filled.
    pub(crate) fn room(
        &mut self,
        count: usize,
        threads: usize,
    ) -> Result<&mut [u8], TryReserveError> {
        let end = self.end + count;
        if end > self.initialised.capacity() {
            // Doubling could ask for twice a chromosome, which a memory cap would refuse.
            huge_pages::try_grow(
                &mut self.initialised,
                end + end / 8,
                SPARE_PER_THREAD,
                threads,
            )?;
        }
        if end > self.initialised.len() {
            self.initialised.resize(end, 0);
        }
        Ok(&mut self.initialised[self.end..end])
    }

    /// Lends at least `count` bytes past the end, and keeps those that `fill` takes and fills.
    /// Does nothing if there is no memory for them and for the `threads` that fill them.
    pub(crate) fn extend_with(
        &mut self,
        count: usize,
        threads: usize,
        fill: impl FnOnce(&mut Room),
    ) {
        self.initialised.truncate(self.end);
        let capacity = self.initialised.capacity().max(self.end + count);
        let spare = threads * SPARE_PER_THREAD;
        // The threads that fill the pages also fault them in.
        if huge_pages::try_grow(&mut self.initialised, capacity, spare, 1).is_err() {
            return;
        }
        room::extend(&mut self.initialised, fill);
        self.end = self.initialised.len();
    }

    pub(crate) fn grow(&mut self, count: usize) {
        self.end += count;
    }

    /// Appends bytes and says where they are.
    pub(crate) fn append(&mut self, bytes: &[u8]) -> Range<usize> {
        let place = self.claim(bytes.len());
        self[place.clone()].copy_from_slice(bytes);
        place
    }

    /// Appends a copy of a part of the text and says where it is.
    pub(crate) fn append_within(&mut self, part: Range<usize>) -> Range<usize> {
        let place = self.claim(part.len());
        self.copy_within(part, place.start);
        place
    }

    /// Moves all of `other` to the front of this text. Where that takes more than the headroom,
    /// the two may exchange buffers, so that the start of a long record is not copied.
    pub(crate) fn prepend(&mut self, other: &mut Text) -> Result<(), TryReserveError> {
        if let Some(start) = self.start.checked_sub(other.len()) {
            self.initialised[start..self.start].copy_from_slice(other);
            self.start = start;
        } else if self.is_empty() && self.initialised.len() >= other.initialised.len() {
            self.append(other);
        } else {
            // The extra byte is for the newline that a file's last line may lack.
            other.room(self.len() + 1, 1)?;
            other.append(self);
            std::mem::swap(self, other);
        }
        other.clear();
        Ok(())
    }

    /// Removes a part of the text, moving what follows down.
    pub(crate) fn remove(&mut self, part: Range<usize>) {
        self.copy_within(part.end.., part.start);
        self.end -= part.len();
    }

    fn claim(&mut self, count: usize) -> Range<usize> {
        self.end += count;
        if self.end > self.initialised.len() {
            self.initialised.resize(self.end, 0);
        }
        self.len() - count..self.len()
    }
}

impl Deref for Text {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.initialised[self.start..self.end]
    }
}

impl DerefMut for Text {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.initialised[self.start..self.end]
    }
}
