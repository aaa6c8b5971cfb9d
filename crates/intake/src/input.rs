//! Stacks the layers: count, decompress, transcode, clean.

mod layers;

use std::fs::File;
use std::io::{self, BufRead, Read, Seek};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::chunks::offset::FileAt;
use crate::compression::bgzf::Ending;
use crate::lookahead::Lookahead;
use crate::{Binary, Compression, Error, ErrorKind, Warning, compression, text};
pub(crate) use layers::Counted;
use layers::Named;

/// A file this short is decoded before a thread could start.
const SMALL_FILE: u64 = 64 << 10;

/// A decompressed input. Text has no byte-order marks, is not UTF-16, and has `\n` line ends.
///
/// Other bytes are as saved: see [`decode_text`](crate::decode_text). A clean plain file is read
/// straight into the caller's buffer. After one failed read, every later one fails too.
///
/// ```
/// use std::io::Read;
///
/// let mut input = strandkit_intake::Input::from_reader("typed", &b">a\r\nACGT\r"[..], 1)?;
/// assert_eq!(input.peek(1)?, b">");
/// let mut text = String::new();
/// input.read_to_string(&mut text)?;
/// assert_eq!(text, ">a\nACGT\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Input {
    name: String,
    content: Lookahead,
    binary: Option<Binary>,
    raw_len: Option<u64>,
    /// Raw bytes read and not yet added to `progress`.
    unreported: Arc<AtomicU64>,
    pub(crate) progress: Option<Arc<AtomicU64>>,
    packing: Packing,
    pub(crate) threads: usize,
    /// The file, if it can be read anew at any offset.
    file: Option<Arc<File>>,
    /// Nothing has been consumed, and there is enough to share between threads.
    is_untouched: bool,
    pub(crate) ending: Arc<Ending>,
}

/// A file whose text can be read again while it is being read.
#[derive(Debug)]
pub(crate) struct Rereadable(Arc<File>);

impl Rereadable {
    pub(crate) fn open(self) -> Result<Input, Error> {
        let Self(file) = self;
        Input::from_reader("", FileAt { file, offset: 0 }, 1)
    }
}

/// What lies between the bytes of an input and its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Packing {
    Plain,
    Bgzf,
    Gzip,
    /// Something that must be undone from the start on, or the content is not text.
    Other,
}

impl Input {
    /// Opens a file, or standard input for `-`.
    ///
    /// With `threads` above 1, decompression runs on a thread of its own, and BGZF on several.
    pub fn open(path: impl AsRef<Path>, threads: usize) -> Result<Self, Error> {
        let path = path.as_ref();
        if is_standard(path) {
            let name = "standard input";
            check_standard_input().map_err(|cause| Error::from_io(name, cause))?;
            return Self::from_reader(name, io::stdin(), threads);
        }
        let name = path.display().to_string();
        let mut file = open_file(path).map_err(|kind| Error::new(&name, kind))?;
        let raw_len = file
            .metadata()
            .ok()
            .filter(|data| data.is_file())
            .map(|data| data.len());
        let is_small = raw_len.is_some_and(|len| len < SMALL_FILE);
        // On some systems, a name under /dev/fd opens a file where its owner left it.
        let is_shareable = raw_len.is_some() && file.stream_position().ok() == Some(0);
        let file = Arc::new(file);
        Ok(Self {
            raw_len,
            file: is_shareable.then(|| Arc::clone(&file)),
            is_untouched: !is_small,
            ..Self::from_reader(name, file, if is_small { 1 } else { threads })?
        })
    }

    /// Reads from any source; `name` stands for it in errors.
    pub fn from_reader(
        name: impl Into<String>,
        reader: impl Read + Send + 'static,
        threads: usize,
    ) -> Result<Self, Error> {
        let name = name.into();
        let unreported = Arc::new(AtomicU64::new(0));
        let raw = Lookahead::new(Counted {
            reader,
            count: Arc::clone(&unreported),
        });
        let ending = Arc::new(Ending::new());
        let (content, binary, packing) = unwrap_layers(raw, &name, threads, &ending)
            .map_err(|error| Error::from_io(&name, error))?;
        let content = Lookahead::new(Named {
            name: name.clone(),
            content,
            ending: Arc::clone(&ending),
            failed: false,
        });
        Ok(Self {
            name,
            content,
            binary,
            raw_len: None,
            unreported,
            progress: None,
            packing,
            threads,
            file: None,
            is_untouched: false,
            ending,
        })
    }

    /// The path as given, or "standard input".
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What the content is, if it is not text.
    pub fn binary(&self) -> Option<Binary> {
        self.binary
    }

    /// Whether the content is not text, and so is passed through untouched.
    pub fn is_binary(&self) -> bool {
        self.binary.is_some()
    }

    /// Fails if the content is not text, saying what it is.
    pub fn require_text(&self) -> Result<(), Error> {
        self.binary
            .map_or(Ok(()), |binary| Err(self.error(ErrorKind::NotText(binary))))
    }

    /// The size on disk, if this is a regular file.
    pub fn raw_len(&self) -> Option<u64> {
        self.raw_len
    }

    /// Adds the raw (compressed) bytes read, so far and from now on, to `counter`.
    pub fn report_progress_to(&mut self, counter: Arc<AtomicU64>) {
        self.progress = Some(counter);
        self.report_progress();
    }

    /// Has BGZF text that lacks its closing block read, as Illumina's bcl2fastq2 writes it, and
    /// `warn` called at its end. Otherwise that is an error, as it always is after a full block
    /// and in content that is not text.
    pub fn allow_unclosed_bgzf(&mut self, warn: impl Fn(Warning) + Send + Sync + 'static) {
        if !self.is_binary() {
            let name = self.name.clone();
            (self.ending).allow_unclosed(move || warn(Warning::NoClosingBlock(name.clone())));
        }
    }

    /// The next `len` bytes, without consuming them. Fewer only at the end of the input.
    pub fn peek(&mut self, len: usize) -> Result<&[u8], Error> {
        self.content
            .peek(len)
            .map_err(|error| Error::from_io(&self.name, error))
    }

    pub(crate) fn error(&self, kind: ErrorKind) -> Error {
        Error::new(&self.name, kind)
    }

    /// The file, if its text can be read anew in any order.
    pub(crate) fn shareable_file(&self) -> Option<(Arc<File>, Packing)> {
        let file = self.file.clone().filter(|_| self.is_untouched)?;
        (self.packing != Packing::Other).then_some((file, self.packing))
    }

    /// `None` for a pipe, and on Windows, where reading at an offset moves the file's position.
    pub(crate) fn rereadable(&self) -> Option<Rereadable> {
        self.file.clone().filter(|_| cfg!(unix)).map(Rereadable)
    }

    pub(crate) fn report_progress(&self) {
        if let Some(progress) = &self.progress {
            progress.fetch_add(self.unreported.swap(0, Relaxed), Relaxed);
        }
    }
}

impl Read for Input {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.is_untouched = false;
        let count = self.content.read(out)?;
        self.report_progress();
        Ok(count)
    }
}

impl BufRead for Input {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.content.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.is_untouched = false;
        self.content.consume(count);
        self.report_progress();
    }
}

impl std::fmt::Debug for Input {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Input")
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}

fn unwrap_layers(
    raw: Lookahead,
    name: &str,
    threads: usize,
    ending: &Arc<Ending>,
) -> io::Result<(Box<dyn Read + Send>, Option<Binary>, Packing)> {
    let (mut content, layers) = compression::decompress(raw, name, threads, ending)?;
    let packing = match layers[..] {
        _ if text::is_utf16(content.peek(Binary::HEAD_LEN)?) => Packing::Other,
        [] => Packing::Plain,
        [Compression::Gzip] => Packing::Gzip,
        [Compression::Bgzf] => Packing::Bgzf,
        _ => Packing::Other,
    };
    let mut content = text::transcode(content)?;
    Ok(match Binary::detect(content.peek(Binary::HEAD_LEN)?) {
        None => (Box::new(text::Cleaner::new(content)), None, packing),
        binary => (Box::new(content), binary, Packing::Other),
    })
}

fn open_file(path: &Path) -> Result<File, ErrorKind> {
    File::open(path).map_err(|error| {
        if path.to_string_lossy().contains("://") {
            ErrorKind::Url
        } else {
            ErrorKind::Io(error)
        }
    })
}

/// The standard library takes a descriptor that is not open for reading for an empty input.
fn check_standard_input() -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::fd::AsFd;
        let mut file = File::from(io::stdin().as_fd().try_clone_to_owned()?);
        if file.metadata()?.is_file() {
            return file.read(&mut []).map(drop);
        }
    }
    Ok(())
}

/// Whether the path is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}
