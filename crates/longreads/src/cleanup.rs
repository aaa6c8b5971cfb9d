//! A file of reads cut on many threads, into files of pieces and a report.

mod destination;
mod summary;
mod worker;

use std::path::{Path, PathBuf};

use strandkit_seqio::{Driver, Error, OutputFile, Pipeline, Reader, WriteOptions};

use crate::{FoldSettings, Kit};
use destination::{Destination, Template};
pub use summary::{Summary, Warning};
use worker::{CutWorker, Tally};

const REPORT_HEADER: &[u8] = b"Read\tPiece\tStart\tEnd\tBarcode\n";

/// Which pieces are kept of a read that has several.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keep {
    /// Every piece.
    #[default]
    All,
    /// The longest, or the first of equals.
    Longest,
    /// No piece.
    None,
}

/// Cuts every read of a [`Reader`], and writes the pieces in the reads' order.
///
/// A read that gives one piece keeps its id; else they are `ID_1`, `ID_2` and so on. The rest of
/// the title is kept, with its base modifications [recounted](crate::Recounter). The tags of a BAM
/// file go into the title.
///
/// ```no_run
/// use strandkit_longreads::{Cleanup, FoldSettings, Keep};
/// use strandkit_seqio::{Pipeline, Reader};
///
/// let cleanup = Cleanup::foldbacks(FoldSettings::default()).keep(Keep::Longest).report("folds.tsv");
/// let summary = cleanup.run(&mut Reader::open("calls.bam")?, &Pipeline::default(), "out.fastq.gz")?;
/// println!("{summary}");
/// # Ok::<(), strandkit_seqio::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Cleanup {
    method: Method,
    keep: Keep,
    shortest: usize,
    report: Option<PathBuf>,
    inputs: Vec<PathBuf>,
}

#[derive(Clone, Debug)]
enum Method {
    Trim(Kit),
    Foldbacks(FoldSettings),
}

impl Cleanup {
    /// Cuts out a kit's adapters, as a [`Trimmer`](crate::Trimmer) does.
    pub fn trim(kit: Kit) -> Self {
        Self::new(Method::Trim(kit))
    }

    /// Cuts at folds, as a [`FoldFinder`](crate::FoldFinder) does.
    pub fn foldbacks(settings: FoldSettings) -> Self {
        Self::new(Method::Foldbacks(settings))
    }

    fn new(method: Method) -> Self {
        Self {
            method,
            keep: Keep::All,
            shortest: 0,
            report: None,
            inputs: Vec::new(),
        }
    }

    /// Chooses among the pieces of a read that has several.
    pub fn keep(self, keep: Keep) -> Self {
        Self { keep, ..self }
    }

    /// Then drops the pieces that have fewer bases than this.
    pub fn shortest(self, shortest: usize) -> Self {
        Self { shortest, ..self }
    }

    /// Writes a tab-separated row for each piece: `Read`, `Piece`, `Start`, `End` and `Barcode`.
    pub fn report(mut self, path: impl AsRef<Path>) -> Self {
        self.report = Some(path.as_ref().to_owned());
        self
    }

    /// Refuses to give a barcode's file the name of one of these, which the run reads.
    pub fn apart_from(mut self, inputs: impl IntoIterator<Item: Into<PathBuf>>) -> Self {
        self.inputs.extend(inputs.into_iter().map(Into::into));
        self
    }

    /// Whether `output` holds `{barcode}`, and so names a file for each barcode.
    pub fn sorts_by_barcode(output: &Path) -> bool {
        Template::new(output).is_some()
    }

    /// Cuts the reads. `-` is standard output, a name that ends in `.gz` is compressed, and one
    /// with `{barcode}` gives a file for each barcode that occurs. The files appear together and
    /// whole, or not at all.
    ///
    /// A read that is not cut is copied byte for byte if the reader
    /// [keeps its layout](strandkit_seqio::ReadOptions::keep_layout).
    pub fn run(
        &self,
        reads: &mut Reader,
        pipeline: &Pipeline,
        output: impl AsRef<Path>,
    ) -> Result<Summary, Error> {
        let output = output.as_ref();
        let options = WriteOptions::new().verbatim(true);
        let options = options.compression_workers(pipeline.side_threads());
        let report = self.report.as_ref().map(|path| options.create_file(path));
        let mut report = report.transpose()?;
        if let Some(report) = &mut report {
            report.write_bytes(REPORT_HEADER)?;
        }
        let mut driver = Driver::new(reads, pipeline);
        let rows = report.as_mut().map(|report| driver.bytes_to(report));
        let run = |driver: Driver, pieces: Destination| {
            let workers = driver.run(|| CutWorker::new(self, pieces.clone(), rows))?;
            Ok::<_, Error>(Tally::sum(workers).into_summary())
        };
        let summary;
        if let Some(template) = Template::new(output) {
            let files = options.create_set().make_folders(true);
            let mut files = files.apart_from(&self.inputs, self.report.as_slice())?;
            let pieces = Destination::by_barcode(driver.files_to(&mut files), template);
            summary = run(driver, pieces)?;
            files.commit_with(report)?;
        } else {
            let mut writer = options.create(output)?;
            let pieces = Destination::One(driver.records_to(&mut writer));
            summary = run(driver, pieces)?;
            OutputFile::commit_all([writer.finish()?].into_iter().chain(report))?;
        }
        Ok(summary)
    }
}
