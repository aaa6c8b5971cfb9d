//! The files that a taxonomy is read from.

mod dump;
mod paths;
mod table;

use std::io::Read;
use std::path::{Path, PathBuf};

use strandkit_intake::{Binary, Input};

pub use paths::Paths;

use crate::{Error, Flaw, Taxonomy};

/// Enough of a file's start to tell its format.
const HEAD_LEN: usize = 4096;

/// Reads a taxonomy, whose format it recognises by content.
///
/// That is an NCBI dump as a folder or archive, an OBITools CSV table, or a FASTA or FASTQ file
/// whose records carry `taxonomic_path`. Any of them may be compressed.
///
/// ```no_run
/// let taxonomy = strandkit_taxonomy::Loader::new().threads(2).open("taxdump.tar.gz")?;
/// println!("{} taxa", taxonomy.taxa().len());
/// # Ok::<(), strandkit_taxonomy::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Loader {
    threads: usize,
    with_leaves: bool,
}

impl Loader {
    /// A loader that starts no thread and adds no leaves.
    pub fn new() -> Self {
        Self::default()
    }

    /// Allows this many threads, the caller's included.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Hangs each record of a sequence file under its taxon, with the rank `sequence`.
    ///
    /// The first has the taxid `SEQ0000000001`, and each is named by its id.
    #[must_use]
    pub fn with_leaves(self, with_leaves: bool) -> Self {
        Self {
            with_leaves,
            ..self
        }
    }

    /// Reads a folder or file; `-` is standard input.
    pub fn open(self, path: impl AsRef<Path>) -> Result<Taxonomy, Error> {
        let path = path.as_ref();
        if path.is_dir() {
            return dump::read_folder(path, self.threads);
        }
        self.read_input(Input::open(path, self.threads.max(1))?)
    }

    /// The files that [`Self::open`] reads for this path, which no output should replace.
    pub fn files(path: impl AsRef<Path>) -> Vec<PathBuf> {
        match path.as_ref() {
            folder if folder.is_dir() => dump::FILES.map(|name| folder.join(name)).into(),
            file => vec![file.into()],
        }
    }

    /// Reads from any source; `name` stands for it in errors.
    pub fn read(self, name: &str, reader: impl Read + Send + 'static) -> Result<Taxonomy, Error> {
        self.read_input(Input::from_reader(name, reader, self.threads.max(1))?)
    }

    fn read_input(self, mut input: Input) -> Result<Taxonomy, Error> {
        if input.binary() == Some(Binary::Tar) {
            return dump::read_archive(input);
        }
        input.require_text()?;
        match input.peek(HEAD_LEN)?.trim_ascii_start() {
            [] => Err(Flaw::Empty.in_file(input.name())),
            [b'>' | b'@', ..] => paths::read(input, self.with_leaves),
            head if dump::is_dump_file(head) => Err(Flaw::PartOfDump.in_file(input.name())),
            _ => table::read(input),
        }
    }
}
