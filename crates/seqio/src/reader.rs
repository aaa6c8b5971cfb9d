mod feed;
mod options;
mod parallel;
mod relay;
mod source;
mod stream;

use std::path::Path;

pub use options::ReadOptions;
pub(crate) use source::Source;
pub(crate) use stream::{Extent, Filled};

use crate::{Block, Error, Record};

/// Reads the records of one or more files, in order. [`ReadOptions`] has the settings.
///
/// ```no_run
/// let mut reader = strandkit_seqio::Reader::open("reads.fastq.gz")?;
/// while let Some(record) = reader.next_record()? {
///     println!("{} has {} bases", record.id(), record.len());
/// }
/// # Ok::<_, strandkit_seqio::Error>(())
/// ```
#[derive(Debug)]
pub struct Reader {
    pub(crate) source: Source,
    /// The block that the caller's own thread works on.
    pub(crate) block: Block,
}

impl Reader {
    /// Opens a file, a directory of sequence files, or standard input for `-`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        ReadOptions::new().open([path])
    }

    /// The next record, or `None` after the last. An error ends the input.
    #[inline(always)]
    pub fn next_record(&mut self) -> Result<Option<Record<'_>>, Error> {
        while self.block.is_empty() {
            if !self.next_block()? {
                return Ok(None);
            }
        }
        Ok(self.block.next_record())
    }

    fn new(source: Source) -> Self {
        Reader {
            source,
            block: Block::default(),
        }
    }

    #[inline(never)]
    fn next_block(&mut self) -> Result<bool, Error> {
        if let Err(error) = self.block.take_failure() {
            self.source.close();
            return Err(error);
        }
        let filled = self.source.fill(&mut self.block, self.source.extent())?;
        self.block.parse();
        Ok(filled == Filled::Block)
    }
}
