//! Fills blocks in two steps, so that one thread cuts a block while another reads the next.
//! [`Source::fill`](super::Source::fill) is the plain twin.

use super::feed::Feed;
use super::stream::{Ending, Extent, Stream};
use crate::{Block, Error};

/// Room for the part of a record that the block before leaves over.
const HEADROOM: usize = 64 << 10;

/// A block on its way from being read to being cut.
#[derive(Debug, Default)]
pub(super) struct Piece {
    pub(super) block: Block,
    /// Present if a file starts with this piece.
    opened: Option<Stream>,
    ending: Option<Ending>,
    failure: Option<Error>,
}

impl Piece {
    /// Takes the next text of the feed, wherever in a record that starts. `false` at the end.
    pub(super) fn read(&mut self, feed: &mut Feed) -> Result<bool, Error> {
        if !feed.has_open_file() {
            self.opened = feed.open_next()?;
            if self.opened.is_none() {
                return Ok(false);
            }
        }
        let size = feed.options.block_size;
        self.block.clear();
        let text = &mut self.block.text;
        text.clear_with_headroom(HEADROOM.min(size));
        while text.len() < size && feed.has_open_file() {
            match feed.read(text, size - text.len(), 0) {
                Ok(None) => {}
                Ok(ending) => {
                    self.ending = ending;
                    feed.close_file();
                }
                Err(error) => {
                    self.failure = Some(error);
                    feed.close();
                }
            }
        }
        Ok(true)
    }

    /// Leaves the block with the whole records that end in this piece, which may be none.
    pub(super) fn cut(&mut self, current: &mut Option<Stream>) {
        if self.opened.is_some() {
            *current = self.opened.take();
        }
        let (ending, failure) = (self.ending.take(), self.failure.take());
        let (Some(stream), block) = (current.as_mut(), &mut self.block) else {
            return;
        };
        stream.begin(block);
        if let Some(ending) = ending {
            stream.end(block, ending);
        }
        let whatever_is_there = Extent {
            bytes: 0,
            records: usize::MAX,
            longest_record: 0,
        };
        stream.cut(block, whatever_is_there);
        block.failure = block.failure.take().or(failure);
        if block.failure.is_some() || ending.is_some() {
            *current = None;
        }
    }
}
