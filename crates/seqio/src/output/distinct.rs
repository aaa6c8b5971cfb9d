//! Refuses an output that is also an input, or another output.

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
    let mut written: Vec<(Identity, String)> = Vec::new();
    for path in outputs.iter().map(AsRef::as_ref) {
        let name = display_name(path, "standard output");
        let Some(identity) = Identity::of(path, Stream::Output) else {
            continue;
        };
        if let Some((_, other)) = written.iter().find(|(other, _)| *other == identity) {
            return Err(Error::SameOutput(other.clone(), name));
        }
        written.push((identity, name));
    }
    for path in inputs.iter().map(AsRef::as_ref) {
        let identity = Identity::of(path, Stream::Input);
        if let Some((_, output)) = written
            .iter()
            .find(|(other, _)| Some(other) == identity.as_ref())
        {
            let input = display_name(path, "standard input");
            return Err(Error::OutputIsInput {
                output: output.clone(),
                input,
            });
        }
    }
    Ok(())
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Stream {
    Input,
    Output,
}

#[derive(Debug, PartialEq, Eq)]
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
