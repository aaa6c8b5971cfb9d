//! Merges sorted runs of groups into the order of the output.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::group::{Rank, next_header, read_header};
use super::temporary::{Spool, SpoolReader, TemporaryFile};
use crate::Error;

/// The most runs that are read at once. Their buffers take 16 MiB.
const MOST_RUNS: usize = 512;

/// Gives the groups of many runs by rank. It holds only each run's next header, since groups may
/// be large.
#[derive(Debug)]
pub(super) struct Merge<'a> {
    runs: Vec<Run<'a>>,
    queue: BinaryHeap<Reverse<(Rank, usize)>>,
}

#[derive(Debug)]
struct Run<'a> {
    reader: SpoolReader<'a>,
    header: Vec<u8>,
}

impl<'a> Merge<'a> {
    /// If there are too many runs, the shortest are first merged into longer ones.
    pub(super) fn new(mut runs: Vec<Spool>, file: &'a TemporaryFile) -> Result<Self, Error> {
        let mut buffer = Vec::new();
        while runs.len() > MOST_RUNS {
            runs.sort_by_key(|run| Reverse(run.len()));
            let shortest = runs.split_off((runs.len() - MOST_RUNS).max(MOST_RUNS - 1));
            let (mut merge, mut longer) = (Self::new(shortest, file)?, Spool::default());
            while merge.next(&mut buffer)? {
                file.drain_if_full(&mut buffer, &mut longer)?;
            }
            file.append(&mut longer, &buffer)?;
            buffer.clear();
            runs.push(longer);
        }
        let open = |run| Run {
            reader: file.read(run),
            header: Vec::new(),
        };
        let mut runs: Vec<_> = runs.into_iter().map(open).collect();
        let mut queue = BinaryHeap::new();
        for (index, run) in runs.iter_mut().enumerate() {
            queue.extend(run.advance()?.map(|rank| Reverse((rank, index))));
        }
        Ok(Merge { runs, queue })
    }

    /// Appends the next group to `out`, and tells whether there was one.
    pub(super) fn next(&mut self, out: &mut Vec<u8>) -> Result<bool, Error> {
        let Some(mut least) = self.queue.peek_mut() else {
            return Ok(false);
        };
        let run = &mut self.runs[least.0.1];
        out.extend_from_slice(&run.header);
        run.reader.read(read_header(&run.header).1, out)?;
        match run.advance()? {
            Some(rank) => least.0.0 = rank,
            None => _ = PeekMut::pop(least),
        }
        Ok(true)
    }
}

impl Run<'_> {
    /// Reads the next header, if there is one.
    fn advance(&mut self) -> Result<Option<Rank>, Error> {
        if self.reader.is_at_end() {
            return Ok(None);
        }
        next_header(&mut self.reader, &mut self.header)?;
        Ok(Some(read_header(&self.header).0))
    }
}
