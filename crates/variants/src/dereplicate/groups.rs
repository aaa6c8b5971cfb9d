//! The finished groups, and their way to a writer.

use strandkit_seqio::{Pipeline, Writer};

use super::group::Group;
use super::key;
use super::ranking::{self, Part, Ranking};
use super::runs::Merge;
use super::table::Table;
use super::temporary::{Spool, TemporaryFile};
use super::title::TitleMaker;
use crate::Error;
use crate::output::{RecordSink, write_batches};
use crate::progress::{Progress, Step};

/// About this many bytes of groups go to a thread at a time.
const BATCH_BYTES: usize = 128 << 10;

/// Scratch space for a record's title and sequence.
type Texts = (TitleMaker, Vec<u8>);

/// What a [`Dereplicator`](crate::Dereplicator) has found.
#[derive(Debug)]
#[must_use]
pub struct Groups {
    store: Store,
    progress: Progress,
}

#[derive(Debug)]
enum Store {
    Memory(Ranking),
    Disk(Vec<Spool>, TemporaryFile),
}

impl Groups {
    pub(super) fn in_memory(ranking: Ranking, progress: Progress) -> Self {
        let store = Store::Memory(ranking);
        Groups { store, progress }
    }

    pub(super) fn on_disk(runs: Vec<Spool>, file: TemporaryFile, progress: Progress) -> Self {
        let store = Store::Disk(runs, file);
        Groups { store, progress }
    }

    /// Writes a record for each group, by falling count and then in order of first appearance.
    /// They have no qualities.
    ///
    /// # Errors
    ///
    /// If the output or the temporary file fails, or a map's counts are too large to add up.
    pub fn write(self, writer: &mut Writer, pipeline: &Pipeline) -> Result<(), Error> {
        match self.store {
            Store::Memory(ranking) => write_ranking(&ranking, writer, pipeline, &self.progress),
            Store::Disk(runs, file) => write_runs(runs, &file, writer, pipeline, &self.progress),
        }
    }
}

fn write_ranking<'a>(
    ranking: &'a Ranking,
    writer: &mut Writer,
    pipeline: &Pipeline,
    progress: &Progress,
) -> Result<(), Error> {
    let mut rest = ranking.parts();
    let advance = progress.start(Step::Writing, rest.len() as u64);
    let fill = |batch: &mut &'a [Part]| {
        *batch = ranking.take_batch(&mut rest, BATCH_BYTES);
        advance(batch.len() as u64);
        Ok(!batch.is_empty())
    };
    type Scratch = (Table, Vec<u8>, Texts);
    let encode = |batch: &&[Part], (table, group, texts): &mut Scratch, sink: &mut RecordSink| {
        ranking::groups(batch).try_for_each(|parts| {
            ranking.join(parts, table, group)?;
            write_groups(group, texts, sink)
        })
    };
    write_batches(writer, pipeline, fill, encode)
}

fn write_runs(
    runs: Vec<Spool>,
    file: &TemporaryFile,
    writer: &mut Writer,
    pipeline: &Pipeline,
    progress: &Progress,
) -> Result<(), Error> {
    let advance = progress.start(Step::Writing, runs.iter().map(Spool::len).sum());
    let mut merge = Merge::new(runs, file)?;
    let fill = |batch: &mut Vec<u8>| {
        batch.clear();
        while batch.len() < BATCH_BYTES && merge.next(batch)? {}
        advance(batch.len() as u64);
        Ok(!batch.is_empty())
    };
    write_batches(writer, pipeline, fill, |batch, texts, sink| {
        write_groups(batch, texts, sink)
    })
}

fn write_groups(
    mut groups: &[u8],
    (titles, spelt): &mut Texts,
    sink: &mut RecordSink,
) -> Result<(), Error> {
    while let Some(group) = Group::take(&mut groups) {
        let (id, json) = titles.make(&group);
        sink.write(id, json, key::sequence(group.members.key, spelt), None)?;
    }
    Ok(())
}
