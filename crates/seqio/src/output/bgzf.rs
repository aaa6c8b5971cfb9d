//! BGZF: gzip in small members that each state their size, so they can be made and read in parallel.

use libdeflater::{CompressionLvl, Compressor, crc32};

/// The most text in a member; even if it does not compress, the member's size fits in 16 bits.
pub(super) const MEMBER_TEXT: usize = 0xff00;

/// A gzip header with the `BC` extra field, up to the two bytes of the member's size.
const HEADER: &[u8] = b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0";

/// The empty member by which readers know that a file is whole.
pub(super) const END_MARKER: &[u8] =
    b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\x1b\0\x03\0\0\0\0\0\0\0\0\0";

/// On reads, level 6 takes 40% longer for a file that is 3% smaller.
const DEFAULT_LEVEL: u8 = 5;

pub(super) struct Deflater(Compressor);

impl Deflater {
    pub(super) fn new(level: Option<u8>) -> Self {
        let level = level.unwrap_or(DEFAULT_LEVEL).clamp(1, 12);
        Deflater(Compressor::new(
            CompressionLvl::new(level.into()).unwrap_or_default(),
        ))
    }

    /// Appends `text` to `out` as whole members.
    pub(super) fn compress(&mut self, text: &[u8], out: &mut Vec<u8>) {
        for text in text.chunks(MEMBER_TEXT) {
            let start = out.len();
            out.extend_from_slice(HEADER);
            let data = out.len() + size_of::<u16>();
            out.resize(data + self.0.deflate_compress_bound(text.len()), 0);
            let length = self.0.deflate_compress(text, &mut out[data..]);
            out.truncate(data + length.expect("the room is the compressor's own bound"));
            out.extend_from_slice(&crc32(text).to_le_bytes());
            out.extend_from_slice(&(text.len() as u32).to_le_bytes());
            let last_offset = (out.len() - start - 1) as u16;
            out[start + HEADER.len()..data].copy_from_slice(&last_offset.to_le_bytes());
        }
    }
}
