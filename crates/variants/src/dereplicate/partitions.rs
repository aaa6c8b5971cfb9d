//! Groups that do not fit in memory, spread by hash so that all parts of one lie together.

use std::hash::BuildHasher;
use std::sync::Mutex;

use foldhash::quality::RandomState;

use super::group::{Group, next_header, read_header};
use super::table::Table;
use super::temporary::{Spool, TemporaryFile, lock};
use crate::Error;

/// With this many, input of a few hundred times a table's size is spread only once.
pub(super) const MOST_PARTITIONS: usize = 256;

/// Partitions that any thread can add to.
#[derive(Debug)]
pub(super) struct Partitions {
    /// Each set has its own, so that keys which fell together once are parted by the next.
    hasher: RandomState,
    spools: Vec<Mutex<Spool>>,
}

impl Partitions {
    pub(super) fn new(count: usize) -> Self {
        Partitions {
            hasher: RandomState::default(),
            spools: (0..count).map(|_| Mutex::default()).collect(),
        }
    }

    /// The hash that a key must have in a table that may be spilled here.
    #[inline]
    pub(super) fn hash(&self, key: &[u8]) -> u64 {
        self.hasher.hash_one(key)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.spools.iter().all(|spool| lock(spool).len() == 0)
    }

    /// Writes out the groups of `table`.
    pub(super) fn spill(&self, table: &Table, file: &TemporaryFile) -> Result<(), Error> {
        let partition = |row| (table.hash(row) >> 32) as u32 % self.spools.len() as u32;
        let mut rows: Vec<u64> = (0..table.len())
            .map(|row| u64::from(partition(row)) << 32 | u64::from(row))
            .collect();
        rows.sort_unstable();
        let mut buffer = Vec::new();
        for rows in rows.chunk_by(|a, b| a >> 32 == b >> 32) {
            let spool = &mut lock(&self.spools[(rows[0] >> 32) as usize]);
            for &row in rows {
                table.write(row as u32, &mut buffer);
                file.drain_if_full(&mut buffer, spool)?;
            }
            file.append(spool, &buffer)?;
            buffer.clear();
        }
        Ok(())
    }

    pub(super) fn into_spools(self) -> Vec<Spool> {
        let spools = self.spools.iter().map(|it| std::mem::take(&mut *lock(it)));
        spools.filter(|spool| spool.len() > 0).collect()
    }
}

/// Turns partitions into runs: spools of whole groups, in the order of the output.
#[derive(Debug)]
pub(super) struct RunMaker<'a> {
    file: &'a TemporaryFile,
    table: Table,
    limit: usize,
    drops_singletons: bool,
    buffer: Vec<u8>,
}

impl<'a> RunMaker<'a> {
    /// Its table takes at most `limit` bytes.
    pub(super) fn new(file: &'a TemporaryFile, limit: usize, drops_singletons: bool) -> Self {
        RunMaker {
            file,
            table: Table::default(),
            limit,
            drops_singletons,
            buffer: Vec::new(),
        }
    }

    /// Joins the parts of each group. A partition that is still too large is spread again.
    pub(super) fn make(&mut self, partition: Spool, runs: &mut Vec<Spool>) -> Result<(), Error> {
        // Groups take up to eight times their written size in a table.
        let needed = 8 * partition.len() / self.limit.max(1) as u64;
        let smaller = Partitions::new(needed.clamp(4, MOST_PARTITIONS as u64) as usize);
        let mut reader = self.file.read(partition);
        while !reader.is_at_end() {
            next_header(&mut reader, &mut self.buffer)?;
            reader.read(read_header(&self.buffer).1, &mut self.buffer)?;
            let part = Group::take(&mut &self.buffer[..]).expect("a whole group was read");
            self.table.absorb(smaller.hash(part.members.key), part)?;
            if self.table.is_over(self.limit) {
                self.spill(&smaller)?;
            }
        }
        drop(reader);
        if smaller.is_empty() {
            runs.push(self.write_run()?);
            return Ok(());
        }
        self.spill(&smaller)?;
        (smaller.into_spools().into_iter()).try_for_each(|partition| self.make(partition, runs))
    }

    fn spill(&mut self, partitions: &Partitions) -> Result<(), Error> {
        partitions.spill(&self.table, self.file)?;
        self.table.clear(self.limit);
        Ok(())
    }

    fn write_run(&mut self) -> Result<Spool, Error> {
        let mut rows: Vec<_> = (0..self.table.len())
            .map(|row| (self.table.rank(row), row))
            .collect();
        rows.retain(|((count, _), _)| !(self.drops_singletons && count.0 == 1));
        rows.sort_unstable();
        let mut run = Spool::default();
        self.buffer.clear();
        for (_, row) in rows {
            self.table.write(row, &mut self.buffer);
            self.file.drain_if_full(&mut self.buffer, &mut run)?;
        }
        self.file.append(&mut run, &self.buffer)?;
        self.table.clear(self.limit);
        Ok(run)
    }
}
