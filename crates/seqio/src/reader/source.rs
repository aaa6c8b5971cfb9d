use std::path::PathBuf;

use strandkit_intake::Input;

use super::feed::Feed;
use super::stream::{Extent, Filled, Stream};
use crate::{Block, Error, ReadOptions};

/// The most that is read before the cutter looks at it.
const STEP: usize = 128 << 10;

/// The blocks of several files, one file after another.
#[derive(Debug)]
pub(crate) struct Source {
    pub(super) feed: Feed,
    /// Cuts the file that the feed has open.
    pub(super) stream: Option<Stream>,
}

impl Source {
    pub(super) fn of_files(paths: Vec<PathBuf>, options: ReadOptions) -> Self {
        Source {
            feed: Feed::new(paths, options),
            stream: None,
        }
    }

    pub(super) fn of_input(input: Input, options: ReadOptions) -> Result<Self, Error> {
        let mut feed = Feed::new(Vec::new(), options);
        let stream = feed.start(input)?;
        Ok(Source { feed, stream })
    }

    /// The file that is being read, or was read last.
    pub(crate) fn name(&self) -> &str {
        &self.feed.name
    }

    /// The size of block that the options ask for.
    pub(crate) fn extent(&self) -> Extent {
        Extent {
            bytes: self.feed.options.block_size,
            records: self.feed.options.block_records,
            longest_record: usize::MAX,
        }
    }

    /// Overwrites `block` with the next records, as cut. A block never spans two files.
    pub(crate) fn fill(&mut self, block: &mut Block, extent: Extent) -> Result<Filled, Error> {
        block.clear();
        loop {
            let filled = self.fill_from_open_file(block, extent);
            if block.failure.is_some() {
                self.close();
            }
            if filled != Filled::End {
                return Ok(filled);
            }
            self.stream = self.feed.open_next().inspect_err(|_| self.close())?;
            if self.stream.is_none() {
                return Ok(Filled::End);
            }
        }
    }

    fn fill_from_open_file(&mut self, block: &mut Block, extent: Extent) -> Filled {
        let Some(stream) = &mut self.stream else {
            return Filled::End;
        };
        let step = STEP.min(self.feed.options.block_size);
        stream.begin(block);
        loop {
            if let Some(filled) = stream.cut(block, extent) {
                return filled;
            }
            match self.feed.read(&mut block.text, step, stream.line()) {
                Ok(None) => {}
                Ok(Some(ending)) => stream.end(block, ending),
                Err(error) => {
                    block.failure = Some(error);
                    return Filled::Block;
                }
            }
        }
    }

    /// Ends the input, so that nothing after an error is taken for the next record.
    pub(crate) fn close(&mut self) {
        self.stream = None;
        self.feed.close();
    }
}
