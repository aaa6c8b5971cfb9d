//! Blocks through a pipeline.

use std::mem;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use strandkit_pipeline::Stage;

use super::Chunk;
use crate::{Block, Error, Output, Pipeline, Reader, Record};

/// A record of this many bytes repays the threads that are started to share it.
pub const LONG_RECORD: usize = 1 << 20;

/// No more than one record this long is held at a time.
pub(crate) const TOO_LONG_TO_HOLD_MANY: usize = 8 << 20;

impl Reader {
    /// Gives every block to a worker, and the workers' outputs to `sink` in input order.
    ///
    /// `make_worker` is called once a thread, and `sink` must leave the output empty. See
    /// [`Pipeline::run`] for how a run fails. A [`Driver`](crate::Driver) does this for outputs
    /// that are records or bytes.
    ///
    /// ```
    /// use strandkit_seqio::{Block, Error, Output, Pipeline, ReadOptions};
    ///
    /// let mut reader = ReadOptions::new().read("example", &b">a\nGATTACA\n>b\nAC\n"[..])?;
    /// let mut lengths = Vec::new();
    /// reader.run(
    ///     &Pipeline::default(),
    ///     || |block: &mut Block, output: &mut Output<Vec<usize>>| {
    ///         while let Some(record) = block.next_record() {
    ///             output.push(record.len());
    ///         }
    ///         Ok::<_, Error>(())
    ///     },
    ///     |output| Ok(lengths.append(output)),
    /// )?;
    /// assert_eq!(lengths, [7, 2]);
    /// # Ok::<_, Error>(())
    /// ```
    pub fn run<O, E, W>(
        &mut self,
        pipeline: &Pipeline,
        make_worker: impl Fn() -> W + Sync,
        mut sink: impl FnMut(&mut O) -> Result<(), E> + Send,
    ) -> Result<(), E>
    where
        O: Default + Send,
        E: From<Error> + From<strandkit_pipeline::Error> + Send,
        W: FnMut(&mut Block, &mut Output<O>) -> Result<(), E>,
    {
        while self.run_up_to(TOO_LONG_TO_HOLD_MANY, pipeline, &make_worker, &mut sink)? {}
        Ok(())
    }

    /// Like [`run`](Self::run), but stops at a record of more than about a megabase and returns
    /// it, so that the caller can share it between all threads. Call again to go on.
    pub fn run_until_long<O, E, W>(
        &mut self,
        pipeline: &Pipeline,
        make_worker: impl Fn() -> W + Sync,
        mut sink: impl FnMut(&mut O) -> Result<(), E> + Send,
    ) -> Result<Option<Record<'_>>, E>
    where
        O: Default + Send,
        E: From<Error> + From<strandkit_pipeline::Error> + Send,
        W: FnMut(&mut Block, &mut Output<O>) -> Result<(), E>,
    {
        if self.run_up_to(LONG_RECORD, pipeline, &make_worker, &mut sink)? {
            Ok(self.next_record()?)
        } else {
            Ok(None)
        }
    }

    /// Returns `false` at the end of the input, and `true` with a long record in its own block.
    pub(crate) fn run_up_to<O, E, W>(
        &mut self,
        longest_record: usize,
        pipeline: &Pipeline,
        make_worker: &(impl Fn() -> W + Sync),
        sink: &mut (impl FnMut(&mut O) -> Result<(), E> + Send),
    ) -> Result<bool, E>
    where
        O: Default + Send,
        E: From<Error> + From<strandkit_pipeline::Error> + Send,
        W: FnMut(&mut Block, &mut Output<O>) -> Result<(), E>,
    {
        let most = self.files.options.block_records;
        let make_worker = || {
            let mut worker = make_worker();
            move |block: &mut Block, output: &mut Output<O>| {
                if block.spans.is_empty() {
                    output.skip();
                }
                while block.open_window(most) > 0 {
                    worker(block, output)?;
                }
                Ok::<_, E>(block.take_failure()?)
            }
        };
        self.finish_own_block(pipeline, &make_worker, sink)
            .inspect_err(|_| self.close())?;

        let Reader { files, cuts, .. } = self;
        let (size, is_paused) = (files.options.block_size, AtomicBool::new(false));
        let outcome = pipeline.run_with_loader(
            |chunk: &mut Chunk| Ok(!is_paused.load(Relaxed) && chunk.claim(files, size)?.is_some()),
            |chunk| {
                chunk.load_and_guess();
                Ok(())
            },
            |chunk| {
                chunk.cut(cuts);
                is_paused.fetch_or(cuts.carried() > longest_record, Relaxed);
                Ok(())
            },
            || {
                let mut worker = make_worker();
                move |Chunk { block, .. }: &mut Chunk, output: &mut Output<O>| {
                    block.parse();
                    worker(block, output)
                }
            },
            sink,
        );
        outcome.inspect_err(|_| self.close())?;
        if !is_paused.into_inner() {
            return Ok(false);
        }
        let filled = self.fill_own_block(Some(pipeline));
        filled.inspect_err(|_| self.close())?;
        pipeline.timed(Stage::Work, || self.parse_own_block());
        Ok(true)
    }

    /// Gives a worker what is left of the block that the reader itself holds.
    fn finish_own_block<O, E, W>(
        &mut self,
        pipeline: &Pipeline,
        make_worker: &(impl Fn() -> W + Sync),
        sink: &mut (impl FnMut(&mut O) -> Result<(), E> + Send),
    ) -> Result<(), E>
    where
        O: Default + Send,
        E: From<strandkit_pipeline::Error> + Send,
        W: FnMut(&mut Block, &mut Output<O>) -> Result<(), E>,
    {
        let own = &mut self.own.block;
        if own.is_empty() && own.failure.is_none() {
            return Ok(());
        }
        own.shorten_window(0);
        let mut is_lent = false;
        // The first turn lends the block. The second takes it back, to keep its buffer.
        let lend = |block: &mut Block| {
            mem::swap(block, own);
            is_lent = !is_lent;
            Ok(is_lent)
        };
        pipeline.with_threads(1).run(lend, make_worker, sink)
    }
}
