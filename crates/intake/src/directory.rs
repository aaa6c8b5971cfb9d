//! Lets a directory stand for the sequence files under it.

use std::collections::HashSet;
use std::hash::Hash;
use std::io::ErrorKind::{NotFound, PermissionDenied};
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::{Error, ErrorKind, Warning, is_standard};

const COMPRESSION_EXTENSIONS: [&str; 6] = ["gz", "bgz", "bz2", "xz", "zst", "zstd"];
const SEQUENCE_EXTENSIONS: [&str; 18] = [
    "fasta", "fa", "fas", "fna", "ffn", "fsa", "fastq", "fq", "embl", "dat", "gb", "gbk", "gbff",
    "genbank", "seq", "ecopcr", "bam", "ubam",
];

/// Replaces each directory by the sequence files under it, at any depth, in name order.
///
/// Files are recognised by extension, in any case, compressed or not. Hidden files are skipped,
/// and a directory with no sequence file is an error. Other paths are kept as they are.
///
/// ```
/// let paths = strandkit_intake::expand_directories(["-"])?;
/// assert_eq!(paths, [std::path::Path::new("-")]);
/// # Ok::<(), strandkit_intake::Error>(())
/// ```
pub fn expand_directories<P: AsRef<Path>>(
    paths: impl IntoIterator<Item = P>,
) -> Result<Vec<PathBuf>, Error> {
    expand(paths, &mut |_| ())
}

/// Like [`expand_directories`], and leaves out a file that was reached before: by the same name,
/// through a directory, or by a link. `warn` hears of those, and of links that lead nowhere.
pub fn distinct_files<P: AsRef<Path>>(
    paths: impl IntoIterator<Item = P>,
    mut warn: impl FnMut(Warning),
) -> Result<Vec<PathBuf>, Error> {
    let mut files = expand(paths, &mut warn)?;
    let (mut seen, mut repeated) = (HashSet::new(), HashSet::new());
    files.retain(|path| {
        // What cannot be told apart here is refused when it is opened.
        let is_new = is_standard(path) || identity(path).is_none_or(|it| seen.insert(it));
        if !is_new && repeated.insert(path.clone()) {
            warn(Warning::ReachedTwice(path.clone()));
        }
        is_new
    });
    Ok(files)
}

/// The size and time guard against file systems that give many files one number.
#[cfg(unix)]
fn identity(path: &Path) -> Option<impl Hash + Eq + use<>> {
    use std::os::unix::fs::MetadataExt;
    let data = path.metadata().ok().filter(|data| data.ino() != 0)?;
    Some((data.dev(), data.ino(), data.len(), data.modified().ok()))
}

#[cfg(not(unix))]
fn identity(path: &Path) -> Option<impl Hash + Eq + use<>> {
    path.canonicalize().ok()
}

fn expand<P: AsRef<Path>>(
    paths: impl IntoIterator<Item = P>,
    warn: &mut dyn FnMut(Warning),
) -> Result<Vec<PathBuf>, Error> {
    let mut files = Vec::new();
    for path in paths {
        let path = path.as_ref();
        if !is_standard(path) && path.is_dir() {
            files.append(&mut sequence_files_under(path, warn)?);
        } else {
            files.push(path.to_owned());
        }
    }
    Ok(files)
}

fn sequence_files_under(root: &Path, warn: &mut dyn FnMut(Warning)) -> Result<Vec<PathBuf>, Error> {
    let mut files = Vec::new();
    // Links can lead back to a directory already read.
    let mut visited = HashSet::new();
    let mut stack = vec![root.to_owned()];
    while let Some(path) = stack.pop() {
        let failure = |cause| Error::new(path.display().to_string(), ErrorKind::Io(cause));
        match path.metadata() {
            Ok(data) if data.is_dir() => {
                if visited.insert(path.canonicalize().map_err(failure)?) {
                    stack.extend(entries(&path).map_err(failure)?.into_iter().rev());
                } else {
                    warn(Warning::ReachedTwice(path));
                }
            }
            _ if has_sequence_extension(&path) => files.push(path),
            Ok(_) => {}
            Err(cause) if path.is_symlink() && cause.kind() != PermissionDenied => {
                warn(Warning::DanglingLink(path));
            }
            // It was removed since the directory was listed.
            Err(cause) if cause.kind() == NotFound => {}
            // It may be a directory full of reads.
            Err(cause) => return Err(failure(cause)),
        }
    }
    if files.is_empty() {
        return Err(Error::new(
            root.display().to_string(),
            ErrorKind::NoSequenceFiles,
        ));
    }
    Ok(files)
}

fn entries(directory: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(directory)? {
        let entry = entry?;
        // macOS leaves a `._reads.fastq` beside each file that it copies.
        if !entry.file_name().as_encoded_bytes().starts_with(b".") {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}

fn has_sequence_extension(path: &Path) -> bool {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let extensions = name
        .split_once('.')
        .map_or("", |(_, extensions)| extensions);
    extensions
        .rsplit('.')
        .find(|extension| !COMPRESSION_EXTENSIONS.contains(extension))
        .is_some_and(|extension| SEQUENCE_EXTENSIONS.contains(&extension))
}
