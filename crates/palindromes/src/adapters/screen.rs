//! A file of reads searched on many threads, into a table and a file of clean reads.

mod report;
mod sink;

use std::path::{Path, PathBuf};

use strandkit_seqio::{Block, Error, Output, OutputFile, Pipeline, Reader, WriteOptions, Writer};

use super::{COLUMNS, Finder};
use sink::{Batch, Buffers, Files};

/// Searches every read of a [`Reader`] and writes what `palindrome-finder adapters` writes.
///
/// ```
/// use strandkit_palindromes::adapters::{Adapter, Finder, Screen, Settings};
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
    /// so on after the id.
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
        let mut files = self.create(table.as_ref(), pipeline)?;
        let encoder = files.clean.as_ref().map(Writer::encoder);
        let make_worker = || {
            let mut scanner = self.finder.scanner();
            move |block: &mut Block, batch: &mut Output<Batch>| {
                for hits in scanner.scan(block.sequences()) {
                    let read = block.next_record().expect("each sequence has its record");
                    self.report(&read, &hits, &mut Buffers { batch, encoder })?;
                }
                Ok::<_, Error>(())
            }
        };
        while let Some(read) =
            reads.run_until_long(pipeline, make_worker, |batch| files.take(batch))?
        {
            let hits = self.finder.scanner().scan_long(read.sequence(), pipeline)?;
            self.report(&read, &hits, &mut files)?;
        }
        files.commit()
    }

    fn create(&self, table: &Path, pipeline: &Pipeline) -> Result<Files, Error> {
        let workers = pipeline.side_threads();
        let options = WriteOptions::new()
            .verbatim(true)
            .compression_workers(workers);
        let clean = self.clean_reads.as_ref().map(|path| options.create(path));
        let mut files = Files {
            clean: clean.transpose()?,
            table: OutputFile::with_compression(table, false, workers)?,
            summary: Summary::default(),
        };
        let header = COLUMNS.join("\t") + "\n";
        files.table.write_bytes(header.as_bytes())?;
        Ok(files)
    }
}
