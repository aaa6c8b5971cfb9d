//! One mode of `block-aligner`, with buffers that grow to fit.

use std::ops::RangeInclusive;

use block_aligner::cigar;
use block_aligner::scan_block::{Block, PaddedBytes};
use block_aligner::scores::{Gaps, Matrix};

use crate::{Alignment, Cigar, End, Error, Operation};

/// The settings of one alignment.
pub(super) struct Job {
    pub(super) gaps: Gaps,
    pub(super) sides: RangeInclusive<usize>,
    pub(super) x_drop: i32,
    pub(super) memory_limit: usize,
}

#[derive(Default)]
pub(super) struct Engine<const TRACE: bool, const X_DROP: bool> {
    buffers: Option<Buffers<TRACE, X_DROP>>,
}

struct Buffers<const TRACE: bool, const X_DROP: bool> {
    length: usize,
    side: usize,
    block: Block<TRACE, X_DROP>,
    query: PaddedBytes,
    target: PaddedBytes,
    path: cigar::Cigar,
}

impl<const TRACE: bool, const X_DROP: bool> Buffers<TRACE, X_DROP> {
    fn new<M: Matrix>(length: usize, side: usize, limit: usize) -> Result<Self, Error> {
        let path_length = if TRACE { length } else { 0 };
        // Four bits for each cell under the block, and 28 bytes for each step of the path.
        let bytes = (side / 2 + 28).saturating_mul(2 * (length + side));
        if TRACE && bytes > limit {
            return Err(Error::MemoryLimit { limit });
        }
        Ok(Self {
            length,
            side,
            block: Block::new(length, length, side),
            query: PaddedBytes::new::<M>(length, side),
            target: PaddedBytes::new::<M>(length, side),
            path: cigar::Cigar::new(path_length, path_length),
        })
    }
}

impl<const TRACE: bool, const X_DROP: bool> Engine<TRACE, X_DROP> {
    fn run<M: Matrix>(
        &mut self,
        query: &[u8],
        target: &[u8],
        matrix: &M,
        job: Job,
    ) -> Result<&mut Buffers<TRACE, X_DROP>, Error> {
        let (length, side) = (query.len().max(target.len()), *job.sides.end());
        let fitting = self.buffers.take();
        let buffers = match fitting.filter(|held| held.length >= length && held.side >= side) {
            Some(buffers) => buffers,
            None => Buffers::new::<M>(length, side, job.memory_limit)?,
        };
        let buffers = self.buffers.insert(buffers);
        buffers.query.set_bytes::<M>(query, side);
        buffers.target.set_bytes::<M>(target, side);
        let (query, target) = (&buffers.query, &buffers.target);
        let block = &mut buffers.block;
        block.align(query, target, matrix, job.gaps, job.sides, job.x_drop);
        Ok(buffers)
    }
}

impl<const X_DROP: bool> Engine<false, X_DROP> {
    pub(super) fn score(
        &mut self,
        query: &[u8],
        target: &[u8],
        matrix: &impl Matrix,
        job: Job,
    ) -> Result<End, Error> {
        let end = self.run(query, target, matrix, job)?.block.res();
        Ok(End {
            query_len: end.query_idx,
            target_len: end.reference_idx,
            score: end.score.into(),
        })
    }
}

impl<const X_DROP: bool> Engine<true, X_DROP> {
    pub(super) fn align(
        &mut self,
        query: &[u8],
        target: &[u8],
        matrix: &impl Matrix,
        job: Job,
    ) -> Result<Alignment, Error> {
        let Buffers {
            block,
            query,
            target,
            path,
            ..
        } = self.run(query, target, matrix, job)?;
        let end = block.res();
        let trace = block.trace();
        trace.cigar_eq(query, target, end.query_idx, end.reference_idx, path);
        let mut cigar = Cigar::default();
        for run in (0..path.len()).map(|index| path.get(index)) {
            let operation = match run.op {
                cigar::Operation::Eq => Operation::Match,
                cigar::Operation::I => Operation::Insertion,
                cigar::Operation::D => Operation::Deletion,
                _ => Operation::Mismatch,
            };
            cigar.push(operation, run.len);
        }
        let score = end.score.into();
        Ok(Alignment { score, cigar })
    }
}
