//! Dereplication: one record for all that have the same sequence.
//!
//! Each thread gathers the records that it reads in a [table](table) of its own. If they all fit,
//! the tables are [ranked](ranking) where they lie. Otherwise full tables are spread by hash over
//! [partitions](partitions) in a [temporary file](temporary). Each partition is then gathered and
//! sorted by itself, and the sorted [runs](runs) are merged.

mod collector;
mod common;
mod group;
mod groups;
mod key;
mod partitions;
mod ranking;
mod runs;
mod survey;
mod table;
mod temporary;
mod title;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

pub use groups::Groups;
use strandkit_seqio::{Driver, Pipeline, Reader};
use strandkit_taxonomy::Labeller;

use crate::merge_key::{MergeKey, NA};
use crate::progress::{Progress, Step};
use crate::{Error, parallel};
use collector::Collector;
use partitions::{MOST_PARTITIONS, Partitions, RunMaker};
use ranking::Ranking;
use temporary::{Spool, TemporaryFile};

/// Makes one record of all that have the same sequence, in any letter case.
///
/// It has the id of its first member, the sum of their counts, and the annotations that all of
/// them have with an equal value. `merged_` maps are added up.
///
/// ```
/// use strandkit_seqio::{Pipeline, ReadOptions, Writer};
/// use strandkit_variants::Dereplicator;
///
/// let reads = ">a sample=lake;\nACGT\n>b sample=pond; count=2;\nacgt\n";
/// let mut reader = ReadOptions::new().read("example", reads.as_bytes())?;
/// let pipeline = Pipeline::default();
/// let groups = Dereplicator::new().merge("sample").run(&mut reader, &pipeline)?;
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("variants.fasta");
/// let mut writer = Writer::create(&path)?;
/// groups.write(&mut writer, &pipeline)?;
/// writer.commit()?;
/// assert_eq!(
///     std::fs::read_to_string(&path)?,
///     ">a {\"count\":3,\"merged_sample\":{\"lake\":1,\"pond\":2}}\nacgt\n"
/// );
/// # Ok::<_, Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Dereplicator {
    merges: Vec<MergeKey>,
    categories: Vec<String>,
    na_value: String,
    drops_singletons: bool,
    max_memory: usize,
    folder: PathBuf,
    labeller: Option<Arc<Labeller>>,
    progress: Progress,
}

impl Default for Dereplicator {
    fn default() -> Self {
        Self::new()
    }
}

impl Dereplicator {
    /// Groups by sequence alone, in memory.
    pub fn new() -> Self {
        Dereplicator {
            merges: Vec::new(),
            categories: Vec::new(),
            na_value: NA.to_owned(),
            drops_singletons: false,
            max_memory: usize::MAX,
            folder: PathBuf::new(),
            labeller: None,
            progress: Progress::default(),
        }
    }

    /// Adds the map `merged_KEY`, from each value of the annotation to its members' counts.
    ///
    /// `KEY:WEIGHT` sums the annotation `WEIGHT` in place of the counts.
    pub fn merge(mut self, key: &str) -> Self {
        let key = MergeKey::new(key);
        if !self.merges.contains(&key) {
            self.merges.push(key);
        }
        self
    }

    /// Has the members of a group also agree in the text of this annotation.
    pub fn category(mut self, key: &str) -> Self {
        self.categories.push(key.to_owned());
        self
    }

    /// What stands for a missing annotation in a map or a category. The default is `NA`.
    pub fn na_value(mut self, text: &str) -> Self {
        text.clone_into(&mut self.na_value);
        self
    }

    /// Leaves out the groups whose count is 1.
    pub fn drop_singletons(mut self, drops: bool) -> Self {
        self.drops_singletons = drops;
        self
    }

    /// Holds groups in at most `bytes`, and the rest in a temporary file in `folder`.
    ///
    /// The file is made only if it is needed, and has no name. One group is always held whole.
    pub fn max_memory(mut self, bytes: usize, folder: impl Into<PathBuf>) -> Self {
        (self.max_memory, self.folder) = (bytes, folder.into());
        self
    }

    /// Labels the taxids that are read as numbers, as from EMBL, once they have become strings.
    /// They then equal the same taxids from JSON titles, if the reader labels those.
    pub fn label_numeric_taxids(mut self, labeller: Labeller) -> Self {
        self.labeller = Some(Arc::new(labeller));
        self
    }

    /// Calls `listener` as each step starts, with its size. The step adds to the counter it gets.
    pub fn on_step(
        mut self,
        listener: impl Fn(Step, u64) -> Arc<AtomicU64> + Send + Sync + 'static,
    ) -> Self {
        self.progress = Progress(Some(Arc::new(listener)));
        self
    }

    /// Reads all records, and groups them.
    ///
    /// # Errors
    ///
    /// If the input cannot be read, a value cannot be counted, or the temporary file fails.
    pub fn run(&self, reader: &mut Reader, pipeline: &Pipeline) -> Result<Groups, Error> {
        // The last quarter is for buffers that have grown past their use, and for the allocator.
        let limit = self.max_memory / 4 * 3 / pipeline.threads();
        let file = TemporaryFile::new(self.folder.clone());
        let partitions = Partitions::new(MOST_PARTITIONS);
        let collectors = Driver::new(reader, pipeline)
            .run(|| Collector::new(self, &partitions, &file, limit))?;
        let tables: Vec<_> = collectors.into_iter().map(Collector::into_table).collect();
        let progress = self.progress.clone();
        if partitions.is_empty() {
            let ranking = Ranking::new(tables, self.drops_singletons, pipeline)?;
            return Ok(Groups::in_memory(ranking, progress));
        }
        let spill = |(): &mut (), table| partitions.spill(&table, &file);
        parallel::map(pipeline, tables.into_iter(), || (), spill, Ok)?;
        let runs = self.make_runs(partitions.into_spools(), &file, limit, pipeline)?;
        Ok(Groups::on_disk(runs, file, progress))
    }

    fn make_runs(
        &self,
        partitions: Vec<Spool>,
        file: &TemporaryFile,
        limit: usize,
        pipeline: &Pipeline,
    ) -> Result<Vec<Spool>, Error> {
        let advance = self.progress.start(Step::Grouping, partitions.len() as u64);
        let mut all_runs = Vec::new();
        parallel::map(
            pipeline,
            partitions.into_iter(),
            || RunMaker::new(file, limit, self.drops_singletons),
            |maker, partition| {
                let mut runs = Vec::new();
                maker.make(partition, &mut runs).map(|()| runs)
            },
            |mut runs| {
                all_runs.append(&mut runs);
                advance(1);
                Ok(())
            },
        )?;
        Ok(all_runs)
    }
}
