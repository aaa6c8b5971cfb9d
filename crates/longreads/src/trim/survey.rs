//! Finds the kit from the starts of a run's first reads.

mod replay;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use strandkit_dna::simd::Level;
use strandkit_intake::is_standard;
use strandkit_seqio::{Error, ReadOptions, Reader};

use super::{Cutoffs, END_ZONE, Pattern, Scan};
use crate::Kit;
use crate::kit::built_in;
use replay::Recorder;

/// A kit is found only if one read in this many starts with its head.
const ONE_IN: usize = 20;

/// A barcoded head can end like a plain one, and then gains a point or two in each read from
/// whatever lies further out. It must gain more than this to be the better explanation.
const BARCODE_HANDICAP: i32 = 4;

/// Which built-in head best explains the starts of some reads.
///
/// ```
/// use strandkit_longreads::Survey;
///
/// let survey = Survey::of([&b"CCTGTACTTCGTTCAGTTACGTATTGCTGATTACA"[..], b"GATTACA"]);
/// assert_eq!(survey.kit.unwrap().to_string(), "ligation");
/// assert_eq!((survey.with_head, survey.reads), (1, 2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Survey {
    /// `None` if under 5% of the reads start with the best head.
    pub kit: Option<Kit>,
    /// How many reads clearly start with the best head.
    pub with_head: usize,
    /// How many reads were looked at.
    pub reads: usize,
}

impl Survey {
    /// How many reads [`open`](Self::open) looks at.
    pub const READS: usize = 1000;

    /// Surveys the first reads of a file, a directory or standard input (`-`), and gives a reader
    /// that starts again from the first. What was read from a pipe waits in memory, or past 12 MiB
    /// in a temporary file.
    ///
    /// ```no_run
    /// let options = strandkit_seqio::ReadOptions::new();
    /// let (survey, reads) = strandkit_longreads::Survey::open(&options, "-")?;
    /// # Ok::<(), strandkit_seqio::Error>(())
    /// ```
    pub fn open(options: &ReadOptions, path: impl AsRef<Path>) -> Result<(Self, Reader), Error> {
        let path = path.as_ref();
        // The second reading gives the warnings and shows the progress.
        let quiet = (options.clone().on_warning(|_| {})).progress(Default::default());
        let is_pipe = |data: std::fs::Metadata| !data.is_file() && !data.is_dir();
        // On some systems, opening /dev/stdin again does not go back to its start.
        let is_stream = strandkit_seqio::is_descriptor(path) || path.metadata().is_ok_and(is_pipe);
        let (name, stream): (_, io::Result<Box<dyn Read + Send>>) = if is_standard(path) {
            ("standard input".into(), Ok(Box::new(io::stdin())))
        } else if is_stream {
            (
                path.to_string_lossy(),
                File::open(path).map(|it| Box::new(it) as _),
            )
        } else {
            return Ok((Self::of_first(quiet.open([path])?)?, options.open([path])?));
        };
        let failure = |cause| strandkit_intake::Error::from_io(&name, cause);
        let recorder = Recorder::new(stream.map_err(failure)?);
        let survey = Self::of_first(quiet.threads(1).read(&name, recorder.clone())?)?;
        Ok((
            survey,
            options.read(&name, recorder.replay().map_err(failure)?)?,
        ))
    }

    fn of_first(mut reader: Reader) -> Result<Self, Error> {
        let mut starts = Vec::new();
        while starts.len() < Self::READS
            && let Some(read) = reader.next_record()?
        {
            starts.push(start_of(read.sequence()).to_vec());
        }
        Ok(Self::of(starts.iter().map(Vec::as_slice)))
    }

    /// Adds up each head's best score in each read's start.
    pub fn of<'a>(reads: impl IntoIterator<Item = &'a [u8]>) -> Self {
        let starts: Vec<_> = reads.into_iter().map(start_of).collect();
        let mut heads = built_in();
        let head_alone = |head| Pattern {
            has_tail: false,
            ..Pattern::new(head)
        };
        let patterns: Vec<_> = heads.iter().map(head_alone).collect();
        // The strictest cutoff for an end keeps chance from naming a kit for a handful of reads.
        let least = Cutoffs::new(&patterns).at_end(END_ZONE);
        let mut peaks = Vec::new();
        Scan::new(Level::new()).run(&patterns, least, starts.iter().copied(), &mut peaks);

        let tally = |pattern: usize| {
            let handicap = BARCODE_HANDICAP * i32::from(heads[pattern].barcodes.is_some());
            let by_read = peaks.chunk_by(|left, right| left.read == right.read);
            let scores = by_read.filter_map(|peaks| {
                let own = peaks.iter().filter(|peak| peak.pattern == pattern);
                own.map(|peak| i64::from(peak.score - handicap)).max()
            });
            (scores.clone().sum::<i64>(), scores.count(), pattern)
        };
        let (_, with_head, best) = (0..patterns.len()).map(tally).max().unwrap_or_default();
        let is_found = with_head > 0 && with_head * ONE_IN >= starts.len();
        Self {
            kit: is_found.then(|| heads.swap_remove(best).into()),
            with_head,
            reads: starts.len(),
        }
    }
}

fn start_of(read: &[u8]) -> &[u8] {
    &read[..read.len().min(END_ZONE)]
}
