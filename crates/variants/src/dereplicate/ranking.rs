//! Puts groups that all fit in memory into the order of the output, without moving them.

use std::cmp::Reverse;

use strandkit_pipeline::Pipeline;

use super::group::{Group, Rank};
use super::table::{Table, overflow};
use crate::{Error, parallel};

/// One thread's part of a group.
#[derive(Debug)]
pub(super) struct Part {
    hash: u64,
    /// That of the part at first, and then that of the whole group.
    rank: Rank,
    table: u32,
    row: u32,
}

/// The tables of all threads, and their rows by rank. The parts of a group are neighbours.
#[derive(Debug)]
pub(super) struct Ranking {
    tables: Vec<Table>,
    parts: Vec<Part>,
}

impl Ranking {
    pub(super) fn new(
        mut tables: Vec<Table>,
        drops_singletons: bool,
        pipeline: &Pipeline,
    ) -> Result<Self, Error> {
        tables.iter_mut().for_each(Table::close);
        let mut parts = Vec::with_capacity(tables.iter().map(|it| it.len() as usize).sum());
        for (table, index) in tables.iter().zip(0..) {
            parts.extend((0..table.len()).map(|row| Part {
                hash: table.hash(row),
                rank: table.rank(row),
                table: index,
                row,
            }));
        }
        if tables.len() > 1 {
            rank_as_wholes(&mut parts, &tables, pipeline)?;
        }
        parts.retain(|part| !(drops_singletons && part.rank.0 == Reverse(1)));
        parallel::sort_by(pipeline, &mut parts, |a, b| a.rank.cmp(&b.rank))?;
        Ok(Ranking { tables, parts })
    }

    pub(super) fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// Takes the parts of some whole groups, of about `bytes` in all, off the front of `parts`.
    pub(super) fn take_batch<'a>(&self, parts: &mut &'a [Part], bytes: usize) -> &'a [Part] {
        let mut taken = 0;
        let mut size = 0;
        for group in groups(parts) {
            taken += group.len();
            size += self.tables[group[0].table as usize].least_size(group[0].row);
            if size >= bytes {
                break;
            }
        }
        let batch;
        (batch, *parts) = parts.split_at(taken);
        batch
    }

    /// Overwrites `out` with the group that these parts make. `joint` is scratch space.
    pub(super) fn join(
        &self,
        parts: &[Part],
        joint: &mut Table,
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        out.clear();
        for part in parts {
            self.tables[part.table as usize].write(part.row, out);
        }
        if parts.len() > 1 {
            let mut written = &out[..];
            while let Some(part) = Group::take(&mut written) {
                joint.absorb(0, part)?;
            }
            out.clear();
            joint.write(0, out);
            joint.clear(JOINT_BYTES);
        }
        Ok(())
    }
}

/// A table that a large group has stretched beyond this is dropped, as it would be slow to clear.
const JOINT_BYTES: usize = 64 << 10;

/// The parts of each group, among some that are ranked.
pub(super) fn groups(parts: &[Part]) -> impl Iterator<Item = &[Part]> {
    parts.chunk_by(|a, b| a.rank == b.rank)
}

/// Gives each part the rank of its whole group.
fn rank_as_wholes(parts: &mut [Part], tables: &[Table], pipeline: &Pipeline) -> Result<(), Error> {
    let members = |part: &Part| tables[part.table as usize].members(part.row);
    parallel::sort_by(pipeline, parts, |a, b| a.hash.cmp(&b.hash))?;
    let rank_same_hash = |parts: &mut [Part]| {
        parts.sort_unstable_by_key(|part| members(part).key);
        for group in parts.chunk_by_mut(|a, b| members(a).key == members(b).key) {
            let count: i128 = group.iter().map(|part| i128::from(part.rank.0.0)).sum();
            let count = count
                .try_into()
                .map_err(|_| overflow(members(&group[0]).id))?;
            let first = group
                .iter()
                .fold(u64::MAX, |first, it| first.min(it.rank.1));
            group
                .iter_mut()
                .for_each(|it| it.rank = (Reverse(count), first));
        }
        Ok(())
    };
    // The top bits of the hash cut the work into pieces.
    let pieces = parts.chunk_by_mut(|a, b| a.hash >> 58 == b.hash >> 58);
    let rank_piece = |(): &mut (), piece: &mut [Part]| {
        let same_hash = piece.chunk_by_mut(|a, b| a.hash == b.hash);
        (same_hash.filter(|parts| parts.len() > 1)).try_for_each(rank_same_hash)
    };
    parallel::map(pipeline, pieces, || (), rank_piece, Ok)
}
