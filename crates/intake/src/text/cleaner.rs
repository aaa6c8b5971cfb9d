//! Turns every line end into `\n` and drops byte-order marks, in the caller's buffer.

use std::io::{self, BufRead, Read};

use crate::lookahead::Lookahead;

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
/// Longest first. The first is what comes of converting a file to CRLF twice.
const LINE_ENDS: [&[u8]; 3] = [b"\r\r\n", b"\r\n", b"\r"];
/// The longest of the patterns above.
const WINDOW: usize = 3;

pub(crate) struct Cleaner {
    source: Lookahead,
    pub(crate) at_line_start: bool,
}

impl Cleaner {
    pub(crate) fn new(source: Lookahead) -> Self {
        Self {
            source,
            at_line_start: true,
        }
    }

    /// Whether `text` holds a byte that cleaning might change.
    pub(crate) fn may_change(text: &[u8]) -> bool {
        memchr::memchr2(b'\r', BYTE_ORDER_MARK[0], text).is_some()
    }

    /// How many bytes at the end of `text` cannot be cleaned without those that follow.
    pub(crate) fn undecided_len(text: &[u8]) -> usize {
        match text {
            [.., b'\r', b'\r'] | [.., 0xef, 0xbb] => 2,
            [.., b'\r' | 0xef] => 1,
            _ => 0,
        }
    }

    /// Cleans `text` in place, and returns its new length. Clean text is only searched.
    pub(crate) fn clean(&mut self, text: &mut [u8]) -> io::Result<usize> {
        let (mut read, mut written) = (0, 0);
        while read < text.len() {
            let rest = &text[read..];
            let plain = memchr::memchr2(b'\r', BYTE_ORDER_MARK[0], rest).unwrap_or(rest.len());
            if let Some(&last) = rest[..plain].last() {
                self.at_line_start = last == b'\n';
            }
            if written < read {
                text.copy_within(read..read + plain, written);
            }
            (read, written) = (read + plain, written + plain);
            if read == text.len() {
                break;
            }
            let window = self.window(&text[read..])?;
            if self.at_line_start && window == BYTE_ORDER_MARK {
                read += BYTE_ORDER_MARK.len();
                continue;
            }
            let line_end = LINE_ENDS.iter().find(|end| window.starts_with(end));
            self.at_line_start = line_end.is_some();
            text[written] = if self.at_line_start { b'\n' } else { window[0] };
            (read, written) = (read + line_end.map_or(1, |end| end.len()), written + 1);
        }
        // A pattern may have reached past `text`.
        self.source.consume(read - text.len());
        Ok(written)
    }

    /// The first bytes of `rest`, continued from the source and padded with zeros.
    fn window(&mut self, rest: &[u8]) -> io::Result<[u8; WINDOW]> {
        if let Some(window) = rest.first_chunk() {
            return Ok(*window);
        }
        let mut bytes = rest.iter().chain(self.source.peek(WINDOW - rest.len())?);
        Ok(std::array::from_fn(|_| bytes.next().copied().unwrap_or(0)))
    }
}

impl Read for Cleaner {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.source.read(out)?;
            let kept = self.clean(&mut out[..count])?;
            if kept > 0 || count == 0 {
                return Ok(kept);
            }
        }
    }
}
