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
    Standard(io::Stdout),
    File(File),
    Pipe(BackgroundPipe),
}

impl Target {
    pub(super) fn open(path: &Path) -> io::Result<(Target, Option<Staged>)> {
        if is_standard(path) {
            widen_pipe();
            return Ok((Target::Standard(io::stdout()), None));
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
            if !older.is_file() || is_descriptor(&destination) {
                return Ok((Target::File(file), None));
            }
        } else if path.as_os_str().as_encoded_bytes().ends_with(b"/") {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let (file, staged) = Staged::beside(destination, path)?;
        if let Some(older) = older {
            // Some file systems have no permissions to keep.
            _ = file.set_permissions(older.permissions());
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
            Target::Standard(stdout) => stdout.write(bytes),
            Target::File(file) => file.write(bytes),
            Target::Pipe(pipe) => pipe.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Target::Standard(stdout) => stdout.flush(),
            Target::File(file) => file.flush(),
            Target::Pipe(_) => Ok(()),
        }
    }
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
            Ok(next) if !is_descriptor(&path) => path.set_file_name(next),
            _ => break,
        }
    }
    path
}

/// The shell may have opened a regular file behind `/dev/stdout`; replacing it would undo `>>`.
fn is_descriptor(path: &Path) -> bool {
    path.starts_with("/dev/fd") || path.starts_with("/proc")
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}
