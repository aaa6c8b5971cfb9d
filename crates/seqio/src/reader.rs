mod chromosome;
mod chunk;
mod files;
mod options;
mod parallel;
mod splitter;

use std::path::Path;

pub(crate) use chunk::{Chunk, Cuts};
pub(crate) use files::Files;
pub(crate) use options::Preparation;
pub use options::ReadOptions;
pub use parallel::LONG_RECORD;
pub(crate) use parallel::TOO_LONG_TO_HOLD_MANY;

use strandkit_pipeline::Stage;

use crate::{Error, Pipeline, Record, RecordBuf};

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
    pub(crate) files: Files,
    pub(crate) cuts: Cuts,
    /// Its block is the one that the caller's own thread works on.
    own: Chunk,
}

impl Reader {
    /// Opens a file, a directory of sequence files, or standard input for `-`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        ReadOptions::new().open([path])
    }

    /// The next record, or `None` after the last. An error ends the input.
    #[inline(always)]
    pub fn next_record(&mut self) -> Result<Option<Record<'_>>, Error> {
        while self.own.block.is_empty() {
            if !self.next_block()? {
                return Ok(None);
            }
        }
        Ok(self.own.block.next_record())
    }

    /// The records that are left, each copied so that it can be kept.
    ///
    /// ```
    /// # use strandkit_seqio::ReadOptions;
    /// let mut reader = ReadOptions::new().read("example", &b">a\nGATTACA\n>b\nAC\n"[..])?;
    /// let records = reader.records().collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(records[1].id(), "b");
    /// # Ok::<_, strandkit_seqio::Error>(())
    /// ```
    pub fn records(&mut self) -> impl Iterator<Item = Result<RecordBuf, Error>> {
        std::iter::from_fn(|| {
            let record = self.next_record().transpose()?;
            Some(record.and_then(|record| record.to_buf()))
        })
    }

    /// Whether the first file that is not empty has qualities. This opens it, if need be.
    pub fn has_qualities(&mut self) -> Result<bool, Error> {
        self.files.has_qualities()
    }

    fn new(files: Files) -> Self {
        Reader {
            files,
            cuts: Cuts::default(),
            own: Chunk::default(),
        }
    }

    #[inline(never)]
    fn next_block(&mut self) -> Result<bool, Error> {
        let failure = self.own.block.take_failure();
        let filled = failure.and_then(|()| self.fill_own_block(None));
        let is_filled = filled.inspect_err(|_| self.close())?;
        self.parse_own_block();
        Ok(is_filled)
    }

    fn parse_own_block(&mut self) {
        self.own.block.parse();
        self.own.block.open_window(usize::MAX);
    }

    /// Takes chunks until one ends a record or fails. Returns `false` at the end of the input.
    ///
    /// With a pipeline, a long record is read on its threads, and the steps count toward its times.
    fn fill_own_block(&mut self, pipeline: Option<&Pipeline>) -> Result<bool, Error> {
        let Reader { files, cuts, own } = self;
        let (size, mut sharing) = (files.options.block_size, pipeline);
        loop {
            let claim = || match &mut cuts.splitter {
                // A long record is read straight into the buffer that holds its start.
                Some(splitter)
                    if splitter.carried() > chunk::HEADROOM && files.waiting.is_empty() =>
                {
                    own.block.clear();
                    splitter.prepend_carry(&mut own.block)?;
                    own.claim_more(files, size, splitter.line())
                }
                _ => own.claim(files, size),
            };
            if timed(pipeline, Stage::Read, claim)?.is_none() {
                return Ok(false);
            }
            timed(pipeline, Stage::Read, || own.load());
            timed(pipeline, Stage::Cut, || own.cut(cuts));
            if !own.block.spans.is_empty() || own.block.failure.is_some() {
                return Ok(true);
            }
            if let (Some(pipeline), Some(splitter)) = (sharing, &mut cuts.splitter)
                && !chromosome::read_lines(files, splitter, pipeline)?
            {
                sharing = None;
            }
        }
    }

    /// Ends the input, so that nothing after an error is taken for the next record.
    fn close(&mut self) {
        self.files.close();
        self.own.block.clear();
        (self.cuts.splitter, self.cuts.has_failed) = (None, true);
    }
}

fn timed<T>(pipeline: Option<&Pipeline>, stage: Stage, step: impl FnOnce() -> T) -> T {
    match pipeline {
        Some(pipeline) => pipeline.timed(stage, step),
        None => step(),
    }
}
