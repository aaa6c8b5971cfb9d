//! A reader that can look ahead, and is otherwise unbuffered.

use std::io::{self, BufRead, Read};

/// Bytes asked for when [`BufRead`] runs dry.
const REFILL: usize = 64 << 10;

/// Unlike [`io::BufReader`], it can peek any distance, and `read` never goes through its buffer.
pub(crate) struct Lookahead {
    inner: Box<dyn Read + Send>,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// A terminal reports its end only once, so it has to be remembered.
    finished: bool,
}

impl Lookahead {
    pub(crate) fn new(inner: impl Read + Send + 'static) -> Self {
        Self {
            inner: Box::new(inner),
            buffer: Vec::new(),
            start: 0,
            end: 0,
            finished: false,
        }
    }

    /// The next `len` bytes, or fewer at the end.
    pub(crate) fn peek(&mut self, len: usize) -> io::Result<&[u8]> {
        while self.end - self.start < len && !self.finished {
            // Grows in steps, so that a far peek at a short input stays cheap.
            self.read_ahead(len.min(2 * (self.end - self.start) + REFILL))?;
        }
        let ahead = &self.buffer[self.start..self.end];
        Ok(&ahead[..len.min(ahead.len())])
    }

    /// Reads once, into a buffer of at least `capacity` bytes.
    fn read_ahead(&mut self, capacity: usize) -> io::Result<()> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            self.end -= self.start;
            self.start = 0;
        }
        if self.buffer.len() < capacity {
            self.buffer
                .try_reserve_exact(capacity - self.buffer.len())?;
            self.buffer.resize(capacity, 0);
        }
        let count = self.inner.read(&mut self.buffer[self.end..])?;
        self.end += count;
        self.finished = count == 0;
        Ok(())
    }
}

impl Read for Lookahead {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.start < self.end || self.finished || out.is_empty() {
            let count = (&self.buffer[self.start..self.end]).read(out)?;
            self.start += count;
            return Ok(count);
        }
        let count = self.inner.read(out)?;
        self.finished = count == 0;
        Ok(count)
    }
}

impl BufRead for Lookahead {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.start == self.end && !self.finished {
            self.read_ahead(REFILL)?;
        }
        Ok(&self.buffer[self.start..self.end])
    }

    fn consume(&mut self, count: usize) {
        self.start = self.end.min(self.start + count);
    }
}
