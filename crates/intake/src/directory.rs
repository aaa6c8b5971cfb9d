//! Lets a directory stand for the sequence files under it.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::{Error, ErrorKind, is_standard};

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
    let mut files = Vec::new();
    for path in paths {
        let path = path.as_ref();
        if !is_standard(path) && path.is_dir() {
            files.append(&mut sequence_files_under(path)?);
        } else {
            files.push(path.to_owned());
        }
    }
    Ok(files)
}

fn sequence_files_under(root: &Path) -> Result<Vec<PathBuf>, Error> {
    let error = |path: &Path, kind| Error::new(path.display().to_string(), kind);
    let mut files = Vec::new();
    // Links can lead back to a directory already read.
    let mut visited = HashSet::new();
    let mut stack = vec![root.to_owned()];
    while let Some(path) = stack.pop() {
        if path.is_dir() {
            let entries = unvisited_entries(&path, &mut visited);
            stack.extend(
                entries
                    .map_err(|cause| error(&path, ErrorKind::Io(cause)))?
                    .into_iter()
                    .rev(),
            );
        } else if has_sequence_extension(&path) {
            files.push(path);
        }
    }
    if files.is_empty() {
        Err(error(root, ErrorKind::NoSequenceFiles))
    } else {
        Ok(files)
    }
}

fn unvisited_entries(directory: &Path, visited: &mut HashSet<PathBuf>) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    if visited.insert(directory.canonicalize()?) {
        for entry in fs::read_dir(directory)? {
            let entry = entry?;
            // macOS leaves a `._reads.fastq` beside each file that it copies.
            if !entry.file_name().as_encoded_bytes().starts_with(b".") {
                paths.push(entry.path());
            }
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
