use std::fmt;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use strandkit_intake::{Input, distinct_files, is_standard};

use super::Files;
use crate::block::{Origin, Span};
use crate::{Batch, Error, Format, Problem, Reader, TitleSyntax, Warning};

/// With its output, a block of this size stays in a core's own cache.
const BLOCK_SIZE: usize = 256 << 10;

/// Stands for -5, the lowest score that Solexa wrote.
const LOWEST_SOLEXA: u8 = b';';

/// How a [`Reader`] reads.
///
/// ```no_run
/// use strandkit_seqio::{Format, ReadOptions};
///
/// let options = ReadOptions::new().format(Some(Format::Fastq)).threads(4);
/// let reader = options.open(["lane1.fastq.gz", "lane2.fastq.gz"])?;
/// # Ok::<_, strandkit_seqio::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct ReadOptions {
    pub(crate) format: Option<Format>,
    pub(crate) title_syntax: TitleSyntax,
    pub(crate) threads: usize,
    pub(crate) block_size: usize,
    pub(crate) block_records: usize,
    pub(crate) progress: Option<Arc<AtomicU64>>,
    solexa: bool,
    u_to_t: bool,
    keep_layout: bool,
    on_warning: Option<Callback<Listener>>,
    preparation: Option<Callback<Preparation>>,
}

type Listener = dyn Fn(&Warning) + Send + Sync;
pub(crate) type Preparation = dyn Fn(&mut Batch) -> Result<(), Error> + Send + Sync;

struct Callback<F: ?Sized>(Arc<F>);

impl Default for ReadOptions {
    fn default() -> Self {
        Self::new()
    }
}

impl ReadOptions {
    /// The defaults: everything recognised by content, on the caller's thread.
    pub fn new() -> Self {
        ReadOptions {
            format: None,
            title_syntax: TitleSyntax::Guess,
            threads: 1,
            block_size: BLOCK_SIZE,
            block_records: usize::MAX,
            progress: None,
            solexa: false,
            u_to_t: false,
            keep_layout: false,
            on_warning: None,
            preparation: None,
        }
    }

    /// Forces a format. With `None`, each file's is recognised by its content.
    pub fn format(self, format: Option<Format>) -> Self {
        ReadOptions { format, ..self }
    }

    /// Says how titles spell their annotations, instead of a guess for each record.
    pub fn title_syntax(self, title_syntax: TitleSyntax) -> Self {
        ReadOptions {
            title_syntax,
            ..self
        }
    }

    /// Reads qualities at offset 64, except those of BAM, which have no offset. Scores from -5 to
    /// 0 become 0, and a lower one is an error.
    pub fn solexa(self, solexa: bool) -> Self {
        ReadOptions { solexa, ..self }
    }

    /// Turns U into T.
    pub fn u_to_t(self, u_to_t: bool) -> Self {
        ReadOptions { u_to_t, ..self }
    }

    /// Remembers how each record's lines were laid out, so that a
    /// [verbatim](crate::WriteOptions::verbatim) writer copies an unchanged record exactly.
    pub fn keep_layout(self, keep_layout: bool) -> Self {
        ReadOptions {
            keep_layout,
            ..self
        }
    }

    /// With more than one, compressed input is decoded on threads of its own, and a chromosome
    /// is complemented on this many.
    pub fn threads(self, threads: usize) -> Self {
        ReadOptions { threads, ..self }
    }

    /// Bounds a block to about this many bytes. A record is never cut, and blocks are never made
    /// larger than the 256 KiB that suit the cache.
    pub fn max_block_bytes(self, bytes: usize) -> Self {
        ReadOptions {
            block_size: bytes.clamp(1, BLOCK_SIZE),
            ..self
        }
    }

    /// Bounds the number of records in a block.
    pub fn max_block_records(self, records: usize) -> Self {
        ReadOptions {
            block_records: records.max(1),
            ..self
        }
    }

    /// Adds the bytes of input read, before decompression, to a counter.
    pub fn progress(self, counter: Arc<AtomicU64>) -> Self {
        ReadOptions {
            progress: Some(counter),
            ..self
        }
    }

    /// Calls `listener`, from any thread, with each warning. Without one they are dropped.
    pub fn on_warning(self, listener: impl Fn(&Warning) + Send + Sync + 'static) -> Self {
        ReadOptions {
            on_warning: Some(Callback(Arc::new(listener))),
            ..self
        }
    }

    /// Has `prepare` change the records, on any thread, before anything else sees them. Its error
    /// ends the input at the record that it took last.
    ///
    /// To a [verbatim](crate::WriteOptions::verbatim) writer, the title is still the one read.
    pub fn prepare(
        self,
        prepare: impl Fn(&mut Batch) -> Result<(), Error> + Send + Sync + 'static,
    ) -> Self {
        ReadOptions {
            preparation: Some(Callback(Arc::new(prepare))),
            ..self
        }
    }

    /// Reads files in this order. A directory stands for the sequence files under it, and `-` for
    /// standard input. Each file is opened in its turn, but a missing one is an error at once.
    /// A file that is reached twice is read once, with a warning.
    pub fn open<P: AsRef<Path>>(
        &self,
        paths: impl IntoIterator<Item = P>,
    ) -> Result<Reader, Error> {
        let paths = distinct_files(paths, |warning| self.warn(&Warning::Input(warning)))?;
        for missing in paths
            .iter()
            .filter(|path| !is_standard(path) && !path.exists())
        {
            Input::open(missing, 1)?;
        }
        Ok(Reader::new(Files::new(paths, self.clone())))
    }

    /// Reads from any source of bytes; `name` stands for it in errors.
    pub fn read(&self, name: &str, bytes: impl Read + Send + 'static) -> Result<Reader, Error> {
        self.read_input(Input::from_reader(name, bytes, self.threads)?)
    }

    /// Reads an input that is open already, such as one that the caller has peeked at.
    pub fn read_input(&self, input: Input) -> Result<Reader, Error> {
        let mut files = Files::new(Vec::new(), self.clone());
        files.start(input)?;
        Ok(Reader::new(files))
    }

    pub(crate) fn preparation(&self) -> Option<&Preparation> {
        self.preparation.as_ref().map(|callback| &*callback.0)
    }

    pub(crate) fn keeps_layout(&self) -> bool {
        self.keep_layout && !self.solexa && !self.u_to_t
    }

    pub(crate) fn warn(&self, warning: &Warning) {
        if let Some(Callback(listener)) = &self.on_warning {
            listener(warning);
        }
    }

    /// Applies [`u_to_t`](Self::u_to_t) and [`solexa`](Self::solexa) to parsed records.
    /// Fails with the index of the first record that cannot be.
    pub(crate) fn recode(
        &self,
        text: &mut [u8],
        spans: &[Span],
        origin: &Origin,
    ) -> Result<(), (usize, Error)> {
        if self.u_to_t {
            for span in spans {
                for symbol in &mut text[span.sequence.clone()] {
                    *symbol -= u8::from(symbol.eq_ignore_ascii_case(&b'u'));
                }
            }
        }
        if self.solexa && origin.format != Format::Bam {
            for (index, span) in spans.iter().enumerate() {
                if let Err(low) = from_solexa(&mut text[span.qualities.clone().unwrap_or(0..0)]) {
                    let id = &text[span.id.clone()];
                    return Err((index, origin.error(span.line, id, Problem::NotSolexa(low))));
                }
            }
        }
        Ok(())
    }
}

/// Moves qualities from offset 64 to 33. Fails with the lowest, if Solexa never wrote it.
#[inline]
fn from_solexa(qualities: &mut [u8]) -> Result<(), u8> {
    let mut lowest = u8::MAX;
    for quality in qualities {
        lowest = lowest.min(*quality);
        *quality = quality.saturating_sub(64) + 33;
    }
    if lowest < LOWEST_SOLEXA {
        Err(lowest)
    } else {
        Ok(())
    }
}

impl<F: ?Sized> Clone for Callback<F> {
    fn clone(&self) -> Self {
        Callback(Arc::clone(&self.0))
    }
}

impl<F: ?Sized> fmt::Debug for Callback<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Callback")
    }
}
