//! BGZF, whose blocks state their size and so can be shared between threads.

mod decoder;
mod ending;

use std::io::{self, BufRead, Read};
use std::sync::Arc;

use libdeflater::Decompressor;

pub(super) use decoder::Decoder;
pub(crate) use ending::Ending;

use super::{Compression::Bgzf, gzip};
use crate::lookahead::Lookahead;

pub(super) const HEADER_LEN: usize = 18;
const TRAILER_LEN: usize = 8;
pub(crate) const MAX_BLOCK_TEXT: usize = 64 << 10;

/// The length of the block that `header` opens, if it opens one.
pub(super) fn block_len(header: &[u8]) -> Option<usize> {
    match *header {
        [
            0x1f,
            0x8b,
            8,
            4,
            _,
            _,
            _,
            _,
            _,
            _,
            6,
            0,
            b'B',
            b'C',
            2,
            0,
            low,
            high,
            ..,
        ] => Some(usize::from(u16::from_le_bytes([low, high])) + 1),
        _ => None,
    }
}

/// A run of blocks, which any thread can inflate. Its buffers go round again.
#[derive(Default)]
pub(crate) struct Batch {
    blocks: Vec<u8>,
    /// The length of each block, and of its text.
    lens: Vec<(usize, usize)>,
    text_len: usize,
    decompressor: Option<Decompressor>,
}

impl Batch {
    pub(crate) fn text_len(&self) -> usize {
        self.text_len
    }

    /// Fills `text`. Gives the length of the good text, and any failure of the block after it.
    pub(crate) fn inflate(&mut self, text: &mut [u8]) -> (usize, Option<io::Error>) {
        let decompressor = self.decompressor.get_or_insert_with(Decompressor::new);
        let (mut blocks, mut filled) = (&self.blocks[..], 0);
        for &(block_len, text_len) in &self.lens {
            let room = &mut text[filled..filled + text_len];
            if decompressor.gzip_decompress(&blocks[..block_len], room) != Ok(text_len) {
                return (filled, Some(Bgzf.corrupt("a block fails its check")));
            }
            (blocks, filled) = (&blocks[block_len..], filled + text_len);
        }
        (filled, None)
    }
}

/// Takes the blocks of a file one after another, without inflating them.
pub(crate) struct Blocks {
    rest: Rest,
    /// The length of the text in the last block read. The closing block has none.
    last_text_len: usize,
    pub(crate) ending: Arc<Ending>,
}

enum Rest {
    Blocks(Lookahead),
    /// Ordinary gzip was appended to the blocks.
    Members(gzip::Decoder),
    Nothing,
}

impl Blocks {
    pub(crate) fn new(source: Lookahead, ending: Arc<Ending>) -> Self {
        Blocks {
            rest: Rest::Blocks(source),
            last_text_len: 0,
            ending,
        }
    }

    /// Whether more blocks may follow. After them comes [`appended`](Self::appended) text.
    pub(crate) fn has_more(&self) -> bool {
        matches!(self.rest, Rest::Blocks(_))
    }

    /// Overwrites `batch` with blocks until they hold `wanted` bytes of text, or less than one
    /// block more. After an error, the batch has the blocks before it.
    pub(crate) fn take(&mut self, batch: &mut Batch, wanted: usize) -> io::Result<()> {
        batch.blocks.clear();
        batch.lens.clear();
        batch.text_len = 0;
        let Rest::Blocks(mut source) = std::mem::replace(&mut self.rest, Rest::Nothing) else {
            return Ok(());
        };
        while batch.text_len.max(batch.blocks.len()) < wanted {
            let Some(len) = block_len(source.peek(HEADER_LEN)?) else {
                if gzip::has_member(&mut source)? {
                    self.rest = Rest::Members(gzip::Decoder::new(source, Arc::clone(&self.ending)));
                    return Ok(());
                }
                return self.ending.after_block(self.last_text_len);
            };
            let block = source.peek(len)?;
            let text_len = text_len(block, len)?;
            batch.blocks.extend_from_slice(block);
            batch.lens.push((len, text_len));
            batch.text_len += text_len;
            source.consume(len);
            self.last_text_len = text_len;
        }
        self.rest = Rest::Blocks(source);
        Ok(())
    }

    /// Reads the text of any ordinary gzip that follows the last block.
    pub(crate) fn appended(&mut self, out: &mut [u8]) -> io::Result<usize> {
        match &mut self.rest {
            Rest::Members(members) => members.read(out).map_err(|error| Bgzf.name_format(error)),
            _ => Ok(0),
        }
    }
}

fn text_len(block: &[u8], stated_len: usize) -> io::Result<usize> {
    if block.len() < stated_len {
        return Err(Bgzf.truncated());
    }
    block
        .last_chunk()
        .map(|&len| u32::from_le_bytes(len) as usize)
        .filter(|&len| len <= MAX_BLOCK_TEXT && stated_len >= HEADER_LEN + TRAILER_LEN)
        .ok_or_else(|| Bgzf.corrupt("a block has an impossible size"))
}
