use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::mem;
use std::path::Path;

use crate::Error;
use crate::output::bgzf::{END_MARKER, MEMBER_TEXT};
use crate::output::failure;
use crate::output::staging::Staged;
use crate::output::target::Target;
use crate::writer::json;

/// One file of a set.
pub(super) struct Member {
    name: String,
    place: Place,
    pending: Vec<u8>,
    pub(super) is_gzip: bool,
    is_json: bool,
    is_started: bool,
}

enum Place {
    /// It is opened anew for each write.
    Temporary(Staged),
    /// A pipe or a device, which must stay open.
    Direct(Target),
}

impl Member {
    pub(super) fn open(
        path: &Path,
        is_gzip: bool,
        is_json: bool,
        appends: bool,
    ) -> io::Result<Self> {
        let place = match Target::open(path)? {
            (target, None) => Place::Direct(target),
            (mut target, Some(staged)) => {
                if appends && path.exists() {
                    copy_older(path, &mut target, is_gzip)?;
                }
                target.close()?;
                Place::Temporary(staged)
            }
        };
        Ok(Member {
            name: path.display().to_string(),
            place,
            pending: Vec::new(),
            is_gzip,
            is_json,
            is_started: false,
        })
    }

    pub(super) fn push(&mut self, mut records: &[u8]) {
        if !mem::replace(&mut self.is_started, true) && self.is_json {
            self.pending.extend_from_slice(json::OPENING);
            records = records.strip_prefix(json::SEPARATOR).unwrap_or(records);
        }
        self.pending.extend_from_slice(records);
    }

    pub(super) fn end_records(&mut self) {
        if self.is_json {
            self.pending.extend_from_slice(json::CLOSING);
        }
    }

    /// With `holds_back`, text that does not fill a block of gzip stays.
    pub(super) fn take_pending(&mut self, holds_back: bool) -> Vec<u8> {
        let held = match holds_back && self.is_gzip {
            true => self.pending.len() % MEMBER_TEXT,
            false => 0,
        };
        let rest = self.pending.split_off(self.pending.len() - held);
        mem::replace(&mut self.pending, rest)
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let written = match &mut self.place {
            Place::Direct(target) => target.write_all(bytes),
            Place::Temporary(staged) => staged.reopen().and_then(|mut file| {
                file.write_all(bytes)?;
                Target::File(file).close()
            }),
        };
        written.map_err(|cause| failure(&self.name, cause))
    }

    pub(super) fn close(mut self) -> Result<Option<Staged>, Error> {
        if self.is_gzip {
            self.write(END_MARKER)?;
        }
        match self.place {
            Place::Temporary(staged) => Ok(Some(staged)),
            Place::Direct(target) => target
                .close()
                .map(|()| None)
                .map_err(|cause| failure(&self.name, cause)),
        }
    }
}

/// Starts a file with the content of the one that it will replace.
fn copy_older(path: &Path, target: &mut Target, is_gzip: bool) -> io::Result<()> {
    let mut older = File::open(path)?;
    let (mut first, mut last) = ([0], [0]);
    if older.read(&mut first)? == 0 {
        return Ok(());
    }
    if (first == [END_MARKER[0]]) != is_gzip {
        return Err(io::Error::other(
            "it cannot be added to, because only one of it and the new records is gzip",
        ));
    }
    older.seek(SeekFrom::End(-1))?;
    older.read_exact(&mut last)?;
    older.rewind()?;
    io::copy(&mut older, target)?;
    if !is_gzip && last != *b"\n" {
        target.write_all(b"\n")?;
    }
    Ok(())
}
