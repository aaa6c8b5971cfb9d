use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::background::BackgroundPipe;
use super::is_standard;
use super::staging::Staged;

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

/// Where an output's bytes go.
pub(super) enum Target {
    #[cfg(not(unix))]
    Standard(io::Stdout),
    File(File),
    Pipe(BackgroundPipe),
}

impl Target {
    pub(super) fn open(path: &Path) -> io::Result<(Target, Option<Staged>)> {
        if is_standard(path) {
            widen_pipe();
            return Ok((standard_output()?, None));
        }
        let destination = follow_links(path);
        let older = match fs::metadata(path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            older => older.ok(),
        };
        if let Some(older) = &older {
            if is_pipe(older) {
                return Ok((Target::Pipe(BackgroundPipe::open(path.to_owned())?), None));
            }
            // Opening it also refuses a folder, or a file that its owner has protected.
            let file = File::options().append(true).open(path)?;
            if !older.is_file() || is_in_descriptor_folder(&destination) {
                return Ok((Target::File(file), None));
            }
        } else if path.as_os_str().as_encoded_bytes().ends_with(b"/") {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let (file, staged) = Staged::beside(destination, path)?;
        if let Some(older) = older {
            inherit_access(&file, &older);
        }
        Ok((Target::File(file), Some(staged)))
    }

    /// Notes that no more bytes will come.
    pub(super) fn end(&mut self) {
        if let Target::Pipe(pipe) = self {
            pipe.end();
        }
    }

    pub(super) fn close(self) -> io::Result<()> {
        match self {
            Target::Pipe(mut pipe) => pipe.wait(),
            #[cfg(not(unix))]
            Target::Standard(mut stdout) => stdout.flush(),
            // A network file system may report a full disk only now, and `drop` would hide that.
            #[cfg(unix)]
            Target::File(file) => Ok(nix::unistd::close(file)?),
            #[cfg(not(unix))]
            Target::File(mut file) => file.flush(),
        }
    }
}

impl Write for Target {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            #[cfg(not(unix))]
            Target::Standard(stdout) => stdout.write(bytes),
            Target::File(file) => file.write(bytes),
            Target::Pipe(pipe) => pipe.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            #[cfg(not(unix))]
            Target::Standard(stdout) => stdout.flush(),
            Target::File(file) => file.flush(),
            Target::Pipe(_) => Ok(()),
        }
    }
}

/// As a file, because the standard library's own handle hides that it is not open for writing.
#[cfg(unix)]
fn standard_output() -> io::Result<Target> {
    use std::os::fd::AsFd;
    io::stdout().flush()?;
    Ok(Target::File(
        io::stdout().as_fd().try_clone_to_owned()?.into(),
    ))
}

#[cfg(not(unix))]
fn standard_output() -> io::Result<Target> {
    Ok(Target::Standard(io::stdout()))
}

/// Gives a new file the owner, group and permissions of the one that it replaces, as far as the
/// user and the file system allow.
fn inherit_access(file: &File, older: &fs::Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        _ = fchown(file, None, Some(older.gid()));
        _ = fchown(file, Some(older.uid()), None);
    }
    _ = file.set_permissions(older.permissions());
}

#[cfg(unix)]
fn is_pipe(data: &fs::Metadata) -> bool {
    std::os::unix::fs::FileTypeExt::is_fifo(&data.file_type())
}

#[cfg(not(unix))]
fn is_pipe(_: &fs::Metadata) -> bool {
    false
}

/// A pipe holds less than one block, so the two programs on it would take turns. This does
/// nothing to any other kind of standard output.
fn widen_pipe() {
    #[cfg(target_os = "linux")]
    {
        _ = nix::fcntl::fcntl(io::stdout(), nix::fcntl::FcntlArg::F_SETPIPE_SZ(1 << 20));
    }
}

/// The file that a write to `path` reaches, even if it does not exist yet.
pub(super) fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(next) if !is_in_descriptor_folder(&path) => path.set_file_name(next),
            _ => break,
        }
    }
    path
}

/// Whether a path names an open descriptor, as `/dev/stdout` and `/dev/fd/3` do.
///
/// The shell may have opened a regular file behind it. That is written in place, since replacing
/// it would undo `>>`, and no other file can be made beside it.
///
/// ```
/// assert!(!strandkit_seqio::is_descriptor("/proc/self/cwd/kept.fasta".as_ref()));
/// ```
pub fn is_descriptor(path: &Path) -> bool {
    is_in_descriptor_folder(&follow_links(path))
}

fn is_in_descriptor_folder(path: &Path) -> bool {
    folder_of(path).canonicalize().is_ok_and(|folder| {
        folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
    })
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}
