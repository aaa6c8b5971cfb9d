//! Temporary files, and the list of them that lets a signal handler remove them.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io;
use std::io::ErrorKind::{InvalidInput, Unsupported};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::target::folder_of;
use super::{display_name, failure};
use crate::Error;

static UNFINISHED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// Removes the temporary file of every output that is not committed, then calls `end`.
///
/// This is for a program that is about to die of a signal, so that no destructor will run. No
/// output is created or committed until `end` returns, and files that are committed together are
/// never caught halfway.
pub fn discard_unfinished<T>(end: impl FnOnce() -> T) -> T {
    let mut unfinished = lock();
    while let Some(path) = unfinished.pop_first() {
        _ = fs::remove_file(path);
    }
    end()
}

/// A temporary file, removed on drop unless it has taken its real name.
pub(super) struct Staged {
    temporary: PathBuf,
    destination: PathBuf,
    name: String,
}

impl Staged {
    /// A hidden file in the destination's folder, since a rename cannot cross file systems.
    pub(super) fn beside(destination: PathBuf, as_given: &Path) -> io::Result<(File, Staged)> {
        let mut unfinished = lock();
        let mut cause = None;
        let made = tempfile::Builder::new()
            .prefix(".strandkit-")
            .suffix(".partial")
            .disable_cleanup(true)
            .make_in(folder_of(&destination), |path| {
                File::create_new(path).inspect_err(|error| cause = error.raw_os_error())
            });
        // The crate's own message would name the temporary file, which means nothing to a user.
        let made = made.map_err(|error| cause.map_or(error, io::Error::from_raw_os_error))?;
        let temporary = made.path().to_owned();
        unfinished.insert(temporary.clone());
        let name = display_name(as_given, "");
        Ok((
            made.into_file(),
            Staged {
                temporary,
                destination,
                name,
            },
        ))
    }

    pub(super) fn reopen(&self) -> io::Result<File> {
        File::options().append(true).open(&self.temporary)
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        let mut unfinished = lock();
        if unfinished.remove(&self.temporary) {
            _ = fs::remove_file(&self.temporary);
        }
    }
}

/// Gives every file its name or, if one cannot take it, none.
pub(super) fn rename_all(files: Vec<Staged>) -> Result<(), Error> {
    // Without this, a power cut could leave an empty file where the older one was.
    for file in files.iter().filter(|file| file.destination.exists()) {
        let synced = file.reopen().and_then(|file| file.sync_data());
        match synced {
            // Some file systems cannot be asked to.
            Err(cause) if !matches!(cause.kind(), InvalidInput | Unsupported) => {
                return Err(failure(&file.name, cause));
            }
            _ => {}
        }
    }
    let mut unfinished = lock();
    rename_or_undo(&files)?;
    for file in &files {
        unfinished.remove(&file.temporary);
    }
    Ok(())
}

fn rename_or_undo(files: &[Staged]) -> Result<(), Error> {
    let older = |file: &Staged| file.temporary.with_extension("older");
    let (mut tried, mut outcome) = (Vec::new(), Ok(()));
    for (index, file) in files.iter().enumerate() {
        // The last file is never undone. Some file systems have no hard links.
        let has_older = index + 1 < files.len()
            && file.destination.is_file()
            && fs::hard_link(&file.destination, older(file))
                .or_else(|_| fs::rename(&file.destination, older(file)))
                .is_ok();
        outcome = fs::rename(&file.temporary, &file.destination)
            .map_err(|cause| failure(&file.name, cause));
        tried.push((file, has_older, outcome.is_ok()));
        if outcome.is_err() {
            break;
        }
    }
    for (file, has_older, is_renamed) in tried.into_iter().rev() {
        if has_older {
            if outcome.is_ok() || fs::rename(older(file), &file.destination).is_ok() {
                _ = fs::remove_file(older(file));
            }
        } else if is_renamed && outcome.is_err() {
            _ = fs::remove_file(&file.destination);
        }
    }
    outcome
}

fn lock() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}
