//! Reads a list, line by line.

use std::borrow::Cow;
use std::io::BufRead;

use crate::text::{is_blank, trimmed};
use crate::{Error, ErrorKind, Input};

/// The lines of a text input that are not blank, each with its number. Nothing is allocated per line.
///
/// ```
/// use strandkit_intake::{Input, Lines};
///
/// let mut lines = Lines::new(Input::from_reader("ids.txt", &b"\r\n read1 \r\n"[..], 1)?)?;
/// let line = lines.next_line()?.unwrap();
/// assert_eq!((line.number, &*line.text), (2, "read1"));
/// assert!(lines.next_line()?.is_none());
/// # Ok::<(), strandkit_intake::Error>(())
/// ```
#[derive(Debug)]
pub struct Lines {
    input: Input,
    buffer: Vec<u8>,
    number: u64,
}

/// One line of [`Lines`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Line<'a> {
    /// Counted from 1, blank lines included.
    pub number: u64,
    /// The text, without white space around it.
    pub text: Cow<'a, str>,
}

impl Lines {
    /// The longest line that is read, in bytes.
    pub const MAX_LEN: usize = 64 << 20;

    /// Fails if the input is not text.
    pub fn new(input: Input) -> Result<Self, Error> {
        input.require_text()?;
        Ok(Self {
            input,
            buffer: Vec::new(),
            number: 0,
        })
    }

    /// The name of the input.
    pub fn name(&self) -> &str {
        self.input.name()
    }

    /// The next line that is not blank.
    pub fn next_line(&mut self) -> Result<Option<Line<'_>>, Error> {
        loop {
            self.number += 1;
            match self.read_line()? {
                0 => return Ok(None),
                _ if is_blank(&self.buffer) => {}
                _ => {
                    return Ok(Some(Line {
                        number: self.number,
                        text: trimmed(&self.buffer),
                    }));
                }
            }
        }
    }

    /// Fills the buffer with one line, and gives its length.
    #[inline]
    fn read_line(&mut self) -> Result<usize, Error> {
        self.buffer.clear();
        loop {
            let text = match self.input.fill_buf() {
                Ok(text) => text,
                Err(error) => return Err(Error::from_io(self.input.name(), error)),
            };
            let end = memchr::memchr(b'\n', text);
            let count = end.map_or(text.len(), |end| end + 1);
            let refusal = if self.buffer.len() + end.unwrap_or(count) > Self::MAX_LEN {
                ErrorKind::LineTooLong(Self::MAX_LEN)
            } else if self.buffer.try_reserve(count).is_err() {
                ErrorKind::OutOfMemory
            } else {
                self.buffer.extend_from_slice(&text[..count]);
                self.input.consume(count);
                if end.is_some() || count == 0 {
                    return Ok(self.buffer.len());
                }
                continue;
            };
            return Err(self.input.error(refusal).at_line(self.number));
        }
    }
}
