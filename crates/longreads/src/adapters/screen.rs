//! A file of reads searched on many threads, into a table and a file of clean reads.

mod worker;

use std::path::{Path, PathBuf};

use strandkit_seqio::{Driver, Error, OutputFile, Pipeline, Reader, WriteOptions, Writer};

use super::{COLUMNS, Finder, Warning};
use crate::earliest::Earliest;
use worker::{ScreenWorker, Shared};

/// Searches every read of a [`Reader`] and writes what `palindrome-finder adapters` writes.
///
/// ```
/// use strandkit_longreads::adapters::{Adapter, Finder, Screen, Settings};
/// use strandkit_seqio::{Pipeline, ReadOptions};
///
/// # let folder = tempfile::tempdir()?;
/// # let [input, clean, table] = ["in.fa", "clean.fa", "hits.tsv"].map(|it| folder.path().join(it));
/// # let insert = "C".repeat(200);
/// # let chimera = format!("{insert}AATGTACTTCGTTCAGTTACGTATTGCT{insert}");
/// # std::fs::write(&input, format!(">good\nGATTACA\n>chimera\n{chimera}\n"))?;
/// let finder = Finder::new(Adapter::nanopore(), Settings::default())?;
/// let mut reads = ReadOptions::new().keep_layout(true).open([input])?;
/// let screen = Screen::new(&finder).clean_reads(&clean);
/// let summary = screen.run(&mut reads, &Pipeline::default(), table)?;
/// assert_eq!((summary.reads, summary.chimeras), (2, 1));
/// assert_eq!(std::fs::read_to_string(clean)?, ">good\nGATTACA\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Screen<'a> {
    finder: &'a Finder,
    only_middle: bool,
    clean_reads: Option<PathBuf>,
    split: bool,
}

/// What a [`Screen`] saw.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// How many reads were searched.
    pub reads: u64,
    /// How many of them have a middle hit.
    pub chimeras: u64,
}

impl<'a> Screen<'a> {
    /// A screen that writes the table alone, with every hit.
    pub fn new(finder: &'a Finder) -> Self {
        Self {
            finder,
            only_middle: false,
            clean_reads: None,
            split: false,
        }
    }

    /// Leaves the hits at the reads' ends out of the table.
    pub fn only_middle(mut self, only_middle: bool) -> Self {
        self.only_middle = only_middle;
        self
    }

    /// Writes the reads that have no middle hit to this file. FASTA and FASTQ records are copied
    /// byte for byte if the reader [keeps their layout](strandkit_seqio::ReadOptions::keep_layout).
    pub fn clean_reads(mut self, path: impl AsRef<Path>) -> Self {
        self.clean_reads = Some(path.as_ref().to_owned());
        self
    }

    /// Adds the [`pieces`](super::pieces) of the other reads to the clean ones, with `_1`, `_2` and
    /// so on after the id, and any base modifications in the title [recounted](crate::Recounter).
    pub fn split(mut self, split: bool) -> Self {
        self.split = split;
        self
    }

    /// Searches the reads and writes the table. `-` is standard output, and a name that ends in
    /// `.gz` is compressed. The files appear together and whole, or not at all.
    pub fn run(
        &self,
        reads: &mut Reader,
        pipeline: &Pipeline,
        table: impl AsRef<Path>,
    ) -> Result<Summary, Error> {
        let (summary, _) = self.run_with_warnings(reads, pipeline, table)?;
        Ok(summary)
    }

    /// Like [`run`](Self::run), and also returns what the user should be told about these reads.
    pub fn run_with_warnings(
        &self,
        reads: &mut Reader,
        pipeline: &Pipeline,
        table: impl AsRef<Path>,
    ) -> Result<(Summary, Vec<Warning>), Error> {
        let options = WriteOptions::new().verbatim(true);
        let options = options.compression_workers(pipeline.side_threads());
        let clean = self.clean_reads.as_ref().map(|path| options.create(path));
        let mut clean = clean.transpose()?;
        let mut table = options.create_file(table)?;
        table.write_bytes((COLUMNS.join("\t") + "\n").as_bytes())?;

        let mut driver = Driver::new(reads, pipeline).long_records_alone();
        let shared = Shared {
            screen: self,
            pipeline,
            table: driver.bytes_to(&mut table),
            clean: clean.as_mut().map(|clean| driver.records_to(clean)),
            longest_safe_read: self.finder.longest_safe_read(),
            tally: Default::default(),
        };
        driver.for_each(|| ScreenWorker::new(&shared))?;

        let clean = clean.map(Writer::finish).transpose()?;
        OutputFile::commit_all([table].into_iter().chain(clean))?;
        let tally = std::mem::take(&mut *shared.tally());
        let warnings = tally.warnings.into_iter().filter_map(Earliest::into_value);
        Ok((tally.summary, warnings.collect()))
    }
}
