use std::io::Read;
use std::sync::Arc;
use std::{fmt, mem};

use strandkit_intake::Input;

use crate::block::{Origin, Text};
use crate::format::{Cursor, Cutter};
use crate::{Block, Error, Problem};

/// The most that is read before the cutter looks at it.
const STEP: usize = 64 << 10;

/// How much a block should hold.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) bytes: usize,
    pub(crate) records: usize,
    /// Reading pauses when one record outgrows this.
    pub(crate) longest_record: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Filled {
    /// The block has records, or a failure, or both.
    Block,
    /// The next record is too long for the extent. A larger one goes on from where this stopped.
    Paused,
    End,
}

/// The blocks of one file.
pub(super) struct Stream {
    input: Input,
    origin: Arc<Origin>,
    cutter: Box<dyn Cutter>,
    cursor: Cursor,
    /// What was read past the last cut.
    carry: Text,
}

impl Stream {
    pub(super) fn new(input: Input, origin: Origin, cutter: Box<dyn Cutter>, line: u64) -> Self {
        let cursor = Cursor {
            line,
            ..Cursor::default()
        };
        Stream {
            input,
            origin: Arc::new(origin),
            cutter,
            cursor,
            carry: Text::default(),
        }
    }

    /// Fills a cleared block.
    pub(super) fn fill(&mut self, block: &mut Block, extent: Extent) -> Filled {
        if !Arc::ptr_eq(&block.origin, &self.origin) {
            block.origin = Arc::clone(&self.origin);
        }
        block.text.take_over(&mut self.carry);
        self.read_records(block, extent).unwrap_or_else(|error| {
            block.failure = Some(error);
            Filled::Block
        })
    }

    fn read_records(&mut self, block: &mut Block, extent: Extent) -> Result<Filled, Error> {
        loop {
            self.cutter.cut(block, &mut self.cursor, extent.records)?;
            let is_full = block.spans.len() >= extent.records || block.text.len() >= extent.bytes;
            if block.spans.is_empty() {
                if self.cursor.at_end {
                    block.text.truncate(0);
                    return Ok(Filled::End);
                }
                if self.cursor.cut > 0 {
                    // Only blank lines or a header so far: the first record is to start the block.
                    block.text.remove(0..self.restart_cursor());
                } else if block.text.len() > extent.longest_record {
                    mem::swap(&mut block.text, &mut self.carry);
                    return Ok(Filled::Paused);
                }
            } else if is_full || self.cursor.at_end {
                let cut = self.restart_cursor();
                self.carry.append(&block.text[cut..]);
                return Ok(Filled::Block);
            }
            self.read_more(&mut block.text)?;
        }
    }

    fn restart_cursor(&mut self) -> usize {
        self.cursor.scanned = 0;
        mem::take(&mut self.cursor.cut)
    }

    fn read_more(&mut self, text: &mut Text) -> Result<(), Error> {
        let held = text.len();
        let room = text
            .room(STEP.min(self.origin.options.block_size))
            .map_err(|_| {
                self.origin
                    .error(self.cursor.line, b"", Problem::OutOfMemory(held >> 20))
            })?;
        let count = self.input.read(room);
        let count =
            count.map_err(|cause| strandkit_intake::Error::from_io(&self.origin.name, cause))?;
        text.grow(count);
        self.cursor.at_end = count == 0;
        if self.cursor.at_end
            && !self.input.is_binary()
            && text.last().is_some_and(|&last| last != b'\n')
        {
            text.append(b"\n");
            self.cursor.added_newline = true;
        }
        Ok(())
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("input", &self.input)
            .field("cursor", &self.cursor)
            .finish_non_exhaustive()
    }
}
