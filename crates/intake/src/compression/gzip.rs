//! Streams gzip, member after member.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;

use super::{Compression, bgzf};
use crate::lookahead::Lookahead;

pub(super) struct Decoder {
    member: Option<GzDecoder<Lookahead>>,
}

impl Decoder {
    pub(super) fn new(source: Lookahead) -> Self {
        Self {
            member: Some(GzDecoder::new(source)),
        }
    }
}

impl Read for Decoder {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while let Some(mut member) = self.member.take() {
            let count = member.read(out)?;
            if count > 0 {
                self.member = Some(member);
                return Ok(count);
            }
            let mut source = member.into_inner();
            if has_member(&mut source)? {
                self.member = Some(GzDecoder::new(source));
            }
        }
        Ok(0)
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
