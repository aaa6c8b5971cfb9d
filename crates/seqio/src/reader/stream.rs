use std::sync::Arc;
use std::{fmt, mem};

use crate::Block;
use crate::block::{Origin, Text};
use crate::format::{Cursor, Cutter};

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

/// The end of a file. Text that lacks its last newline is given one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Text,
    Binary,
}

/// Cuts the text of one file into blocks.
pub(super) struct Stream {
    origin: Arc<Origin>,
    cutter: Box<dyn Cutter>,
    cursor: Cursor,
    /// What was read past the last cut.
    carry: Text,
}

impl Stream {
    pub(super) fn new(origin: Origin, cutter: Box<dyn Cutter>, line: u64) -> Self {
        let cursor = Cursor {
            line,
            ..Cursor::default()
        };
        Stream {
            origin: Arc::new(origin),
            cutter,
            cursor,
            carry: Text::default(),
        }
    }

    /// The line on which the next record starts.
    pub(super) fn line(&self) -> u64 {
        self.cursor.line
    }

    /// The number of bytes that wait for the next block.
    pub(super) fn carried(&self) -> usize {
        self.carry.len()
    }

    /// Starts a block: what the last one left goes before any text that it has.
    pub(super) fn begin(&mut self, block: &mut Block) {
        if !Arc::ptr_eq(&block.origin, &self.origin) {
            block.origin = Arc::clone(&self.origin);
        }
        block.text.prepend(&mut self.carry);
    }

    /// Notes that no more text will follow the block's.
    pub(super) fn end(&mut self, block: &mut Block, ending: Ending) {
        self.cursor.at_end = true;
        if ending == Ending::Text && block.text.last().is_some_and(|&last| last != b'\n') {
            block.text.append(b"\n");
            self.cursor.added_newline = true;
        }
    }

    /// Finds the records in the block's text so far. `None` asks for more text.
    pub(super) fn cut(&mut self, block: &mut Block, extent: Extent) -> Option<Filled> {
        if let Err(error) = self.cutter.cut(block, &mut self.cursor, extent.records) {
            block.failure = Some(error);
            return Some(Filled::Block);
        }
        if !block.spans.is_empty() {
            let is_full = block.spans.len() >= extent.records || block.text.len() >= extent.bytes;
            return (is_full || self.cursor.at_end).then(|| {
                let cut = self.restart_cursor();
                self.carry.append(&block.text[cut..]);
                Filled::Block
            });
        }
        if self.cursor.at_end {
            block.text.clear();
            self.restart_cursor();
            return Some(Filled::End);
        }
        if self.cursor.cut > 0 {
            // Only blank lines or a header so far: the first record is to start the block.
            block.text.remove(0..self.restart_cursor());
        }
        (block.text.len() > extent.longest_record).then(|| {
            mem::swap(&mut block.text, &mut self.carry);
            Filled::Paused
        })
    }

    fn restart_cursor(&mut self) -> usize {
        self.cursor.scanned = 0;
        mem::take(&mut self.cursor.cut)
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("cursor", &self.cursor)
            .finish_non_exhaustive()
    }
}
