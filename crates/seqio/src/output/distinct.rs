//! Refuses an output that is also an input, or another output.

use std::collections::HashMap;
use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};

use super::target::{folder_of, follow_links};
use super::{display_name, is_standard};
use crate::Error;

/// Fails if two outputs are one file, or an output is an input, under whatever names or links.
/// `-` stands for standard input or output, and so for the file that it is redirected to.
///
/// ```
/// use strandkit_seqio::check_distinct;
///
/// assert!(check_distinct(&["in.fasta"], &["kept.fasta", "rest.fasta"]).is_ok());
/// assert!(check_distinct(&["in.fasta"], &["kept.fasta", "./kept.fasta"]).is_err());
/// ```
pub fn check_distinct(
    inputs: &[impl AsRef<Path>],
    outputs: &[impl AsRef<Path>],
) -> Result<(), Error> {
    Distinct::of(inputs, outputs).map(drop)
}

/// The files of a run, each with the name that it was given by.
#[derive(Default)]
pub(super) struct Distinct {
    inputs: HashMap<Identity, String>,
    outputs: HashMap<Identity, String>,
}

impl Distinct {
    pub(super) fn of(
        inputs: &[impl AsRef<Path>],
        outputs: &[impl AsRef<Path>],
    ) -> Result<Self, Error> {
        let mut all = Distinct::default();
        for path in inputs.iter().map(AsRef::as_ref) {
            if let Some(identity) = Identity::of(path, Stream::Input) {
                let name = || display_name(path, "standard input");
                all.inputs.entry(identity).or_insert_with(name);
            }
        }
        for path in outputs {
            all.add_output(path.as_ref())?;
        }
        Ok(all)
    }

    pub(super) fn add_output(&mut self, path: &Path) -> Result<(), Error> {
        let output = display_name(path, "standard output");
        let Some(identity) = Identity::of(path, Stream::Output) else {
            return Ok(());
        };
        if let Some(input) = self.inputs.get(&identity).cloned() {
            return Err(Error::OutputIsInput { output, input });
        }
        match self.outputs.insert(identity, output.clone()) {
            Some(other) => Err(Error::SameOutput(other, output)),
            None => Ok(()),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Stream {
    Input,
    Output,
}

#[derive(Debug, PartialEq, Eq, Hash)]
enum Identity {
    #[cfg(unix)]
    Node {
        device: u64,
        inode: u64,
    },
    Path(PathBuf),
    Standard(Stream),
}

impl Identity {
    /// `None` for what can be shared without harm, such as `/dev/null`, or cannot be created.
    fn of(path: &Path, stream: Stream) -> Option<Identity> {
        if is_standard(path) {
            let redirected =
                redirection(stream).and_then(|data| Identity::of_existing(path, &data));
            return redirected.or(Some(Identity::Standard(stream)));
        }
        if let Ok(data) = fs::metadata(path) {
            return Identity::of_existing(path, &data);
        }
        let path = follow_links(path);
        Some(Identity::Path(
            folder_of(&path)
                .canonicalize()
                .ok()?
                .join(path.file_name()?),
        ))
    }

    #[cfg(unix)]
    fn of_existing(_: &Path, data: &Metadata) -> Option<Identity> {
        use std::os::unix::fs::{FileTypeExt, MetadataExt};
        let is_exclusive = data.is_file() || data.file_type().is_fifo();
        is_exclusive.then(|| Identity::Node {
            device: data.dev(),
            inode: data.ino(),
        })
    }

    #[cfg(not(unix))]
    fn of_existing(path: &Path, data: &Metadata) -> Option<Identity> {
        path.canonicalize()
            .ok()
            .filter(|_| data.is_file())
            .map(Identity::Path)
    }
}

#[cfg(unix)]
fn redirection(stream: Stream) -> Option<Metadata> {
    use std::os::fd::AsFd;
    let descriptor = match stream {
        Stream::Input => std::io::stdin().as_fd().try_clone_to_owned(),
        Stream::Output => std::io::stdout().as_fd().try_clone_to_owned(),
    };
    fs::File::from(descriptor.ok()?).metadata().ok()
}

#[cfg(not(unix))]
fn redirection(_: Stream) -> Option<Metadata> {
    None
}
