//! Reads a list, line by line.

use std::borrow::Cow;
use std::io::{BufRead, Read};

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
            self.buffer.clear();
            self.number += 1;
            let read = (&mut self.input)
                .take(Self::MAX_LEN as u64 + 1)
                .read_until(b'\n', &mut self.buffer);
            match read.map_err(|error| Error::from_io(self.input.name(), error))? {
                0 => return Ok(None),
                len if len > Self::MAX_LEN && !self.buffer.ends_with(b"\n") => {
                    return Err(self
                        .input
                        .error(ErrorKind::LineTooLong(Self::MAX_LEN))
                        .at_line(self.number));
                }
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
}
