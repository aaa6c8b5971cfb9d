//! Streams gzip, member after member.

use std::io::{self, BufRead, Read};
use std::ops::Range;
use std::sync::Arc;

use sirocco::{Format, inflate};

use super::{Compression, bgzf};
use crate::lookahead::Lookahead;

/// The window starts small, since most of a run's many files may be, and grows to the second size.
const WINDOW_LEN: Range<usize> = 16 << 10..256 << 10;

pub(super) struct Decoder {
    source: Lookahead,
    inflater: Box<inflate::Decoder>,
    /// The member's latest output, which later matches copy from.
    window: Vec<u8>,
    unread: Range<usize>,
    between_members: bool,
    /// Whether the latest member is a BGZF block.
    in_bgzf: bool,
    ending: Arc<bgzf::Ending>,
}

impl Decoder {
    pub(super) fn new(source: Lookahead, ending: Arc<bgzf::Ending>) -> Self {
        Self {
            source,
            inflater: Box::new(inflate::Decoder::new(Format::Gzip)),
            window: vec![0; WINDOW_LEN.start],
            unread: 0..0,
            between_members: true,
            in_bgzf: false,
            ending,
        }
    }

    fn start_member(&mut self) -> io::Result<bool> {
        if has_member(&mut self.source)? {
            self.in_bgzf = bgzf::block_len(self.source.peek(bgzf::HEADER_LEN)?).is_some();
            self.unread = 0..0;
            Ok(true)
        } else if self.in_bgzf {
            let text_len = self.inflater.total_out() as usize;
            self.ending.after_block(text_len).map(|()| false)
        } else {
            Ok(false)
        }
    }

    fn inflate(&mut self) -> io::Result<()> {
        let mut start = self.unread.end;
        if start == WINDOW_LEN.end {
            start -= self.inflater.make_room(&mut self.window);
        } else if start == self.window.len() {
            self.window.resize(4 * start, 0);
        }
        let input = self.source.fill_buf()?;
        let progress = self
            .inflater
            .decompress(input, &mut self.window, input.is_empty())?;
        self.unread = start..start + progress.output.len();
        self.between_members = progress.done;
        self.source.consume(progress.consumed);
        Ok(())
    }
}

impl Read for Decoder {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.unread.is_empty() {
            if self.between_members && !self.start_member()? {
                return Ok(0);
            }
            self.inflate()?;
        }
        let count = (&self.window[self.unread.clone()]).read(out)?;
        self.unread.start += count;
        Ok(count)
    }
}

/// Whether another member follows. The only other thing allowed is the zeros that tar pads with.
pub(super) fn has_member(source: &mut Lookahead) -> io::Result<bool> {
    if let [0x1f] | [0x1f, 0x8b, ..] = source.peek(bgzf::HEADER_LEN)? {
        return Ok(true);
    }
    loop {
        let padding = source.fill_buf()?;
        let len = padding.len();
        if padding.iter().any(|&byte| byte != 0) {
            return Err(Compression::Gzip.corrupt("other data follows its end"));
        } else if len == 0 {
            return Ok(false);
        }
        source.consume(len);
    }
}
