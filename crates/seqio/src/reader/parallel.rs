//! Blocks through a pipeline.

use std::mem;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use strandkit_pipeline::Stage;

use super::relay::Piece;
use super::stream::Stream;
use super::{Extent, Filled, Source};
use crate::{Block, Error, Output, Pipeline, Reader, Record};

/// A record this long repays the threads that its caller starts for it.
const WORTH_SHARING: usize = 1 << 20;

/// No more than one record this long is held at a time.
const TOO_LONG_TO_HOLD_MANY: usize = 8 << 20;

impl Reader {
    /// Gives every block to a worker, and the workers' outputs to `sink` in input order.
    ///
    /// `make_worker` is called once a thread, and `sink` must leave the output empty. See
    /// [`Pipeline::run`] for how a run fails.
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
        if self.run_up_to(WORTH_SHARING, pipeline, &make_worker, &mut sink)? {
            Ok(self.next_record()?)
        } else {
            Ok(None)
        }
    }

    /// Returns `false` at the end of the input, and `true` with a long record in `self.block`.
    fn run_up_to<O, E, W>(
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
        if !self.block.is_empty() {
            self.finish_own_block(pipeline, make_worker, sink)?;
        }
        self.block.take_failure()?;

        let extent = self.source.extent();
        let Source { feed, stream } = &mut self.source;
        let is_paused = AtomicBool::new(false);
        let make_worker = || {
            let mut worker = make_worker();
            move |Piece { block, .. }: &mut Piece, output: &mut Output<O>| {
                block.parse();
                if !block.is_empty() {
                    worker(block, output)?;
                }
                Ok(block.take_failure()?)
            }
        };
        let outcome = if extent.records == usize::MAX {
            let read = |piece: &mut Piece| Ok(!is_paused.load(Relaxed) && piece.read(feed)?);
            let cut = |piece: &mut Piece| {
                piece.cut(stream);
                let carried = stream.as_ref().map_or(0, Stream::carried);
                is_paused.fetch_or(carried > longest_record, Relaxed);
                Ok(())
            };
            pipeline.run_with_cutter(read, cut, make_worker, sink)
        } else {
            // Only the cutter knows how much must be read for a number of records.
            let fill = |piece: &mut Piece| {
                let filled = self.source.fill(
                    &mut piece.block,
                    Extent {
                        longest_record,
                        ..extent
                    },
                )?;
                is_paused.store(filled == Filled::Paused, Relaxed);
                Ok(filled == Filled::Block)
            };
            pipeline.run(fill, make_worker, sink)
        };
        outcome.inspect_err(|_| self.source.close())?;
        if !is_paused.into_inner() {
            return Ok(false);
        }
        let alone = Extent {
            records: 1,
            ..extent
        };
        pipeline.timed(Stage::Read, || self.source.fill(&mut self.block, alone))?;
        pipeline.timed(Stage::Work, || self.block.parse());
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
        let mut is_lent = false;
        // The first turn lends the block. The second takes it back, to keep its buffer.
        let lend = |block: &mut Block| {
            mem::swap(block, &mut self.block);
            is_lent = !is_lent;
            Ok(is_lent)
        };
        pipeline.with_threads(1).run(lend, make_worker, sink)
    }
}
