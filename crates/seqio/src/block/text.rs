mod huge_pages;

use std::collections::TryReserveError;
use std::ops::{Deref, DerefMut, Range};

/// A byte buffer that can be read into again and again without being zeroed each time.
#[derive(Debug, Default, Clone)]
pub(crate) struct Text {
    initialised: Vec<u8>,
    len: usize,
}

impl Text {
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// Room for `count` bytes past the end; [`Text::grow`] then keeps those that were filled.
    pub(crate) fn room(&mut self, count: usize) -> Result<&mut [u8], TryReserveError> {
        let end = self.len + count;
        if end > self.initialised.capacity() {
            // Doubling could ask for twice a chromosome, which a memory cap would refuse.
            huge_pages::try_grow(&mut self.initialised, end + end / 8)?;
        }
        if end > self.initialised.len() {
            self.initialised.resize(end, 0);
        }
        Ok(&mut self.initialised[self.len..end])
    }

    pub(crate) fn grow(&mut self, count: usize) {
        self.len += count;
    }

    /// Appends bytes and says where they are.
    pub(crate) fn append(&mut self, bytes: &[u8]) -> Range<usize> {
        let place = self.claim(bytes.len());
        self.initialised[place.clone()].copy_from_slice(bytes);
        place
    }

    /// Appends a copy of a part of the text and says where it is.
    pub(crate) fn append_within(&mut self, part: Range<usize>) -> Range<usize> {
        let place = self.claim(part.len());
        self.initialised.copy_within(part, place.start);
        place
    }

    /// Moves all of `other` into this empty text, and keeps the larger of the two buffers.
    pub(crate) fn take_over(&mut self, other: &mut Text) {
        if other.initialised.len() > self.initialised.len() {
            std::mem::swap(self, other);
        } else {
            self.append(other);
        }
        other.len = 0;
    }

    /// Removes a part of the text, moving what follows down.
    pub(crate) fn remove(&mut self, part: Range<usize>) {
        self.initialised.copy_within(part.end..self.len, part.start);
        self.len -= part.len();
    }

    fn claim(&mut self, count: usize) -> Range<usize> {
        let place = self.len..self.len + count;
        if place.end > self.initialised.len() {
            self.initialised.resize(place.end, 0);
        }
        self.len = place.end;
        place
    }
}

impl Deref for Text {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.initialised[..self.len]
    }
}

impl DerefMut for Text {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.initialised[..self.len]
    }
}
