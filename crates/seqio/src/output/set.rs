//! Any number of output files, made as they are needed.

mod member;

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fmt, fs, io, mem};

use super::bgzf::{Deflater, MEMBER_TEXT};
use super::distinct::Distinct;
use super::{Compression, failure, staging};
use crate::{Encoder, Error, Output, Pipeline};
use member::Member;

/// When the files together have this many bytes waiting, all are written.
const MOST_PENDING: usize = 8 << 20;

/// Up to this many gzip files, each holds back its unfinished block. Then their bytes depend only
/// on their records, and a cut between blocks is noticed. More would take too much memory.
const MOST_HOLDING_BACK: usize = 128;

/// Files of records that a [`Driver`](crate::Driver) makes as its workers name them. They appear
/// together on [`commit`](Self::commit), or not at all.
///
/// Memory is bounded and only one file is open at a time, so there may be any number of them.
/// [`WriteOptions::create_set`](crate::WriteOptions::create_set) makes a set.
///
/// ```
/// use strandkit_seqio::{Batch, Driver, Emitter, Error, Pipeline, ReadOptions, WriteOptions};
///
/// # let folder = tempfile::tempdir()?;
/// # let folder = folder.path();
/// let mut reader = ReadOptions::new().read("example", &b">a\nGATTACA\n>b\nAC\n"[..])?;
/// let (pipeline, mut files) = (Pipeline::default(), WriteOptions::new().create_set());
/// let mut driver = Driver::new(&mut reader, &pipeline);
/// let by_length = driver.files_to(&mut files);
/// driver.for_each(|| |batch: &mut Batch, emitter: &mut Emitter| {
///     while let Some(record) = batch.next_record() {
///         let path = folder.join(format!("{}.fasta", record.len()));
///         emitter.write_to_file(by_length, &path, &record)?;
///     }
///     Ok::<_, Error>(())
/// })?;
/// files.commit()?;
/// assert_eq!(std::fs::read_to_string(folder.join("2.fasta"))?, ">b \nac\n");
/// # Ok::<_, Box<dyn std::error::Error>>(())
/// ```
#[must_use = "no file appears under its name until `commit`"]
pub struct FileSet {
    encoder: Encoder,
    compression: Compression,
    appends: bool,
    makes_folders: bool,
    distinct: Distinct,
    index: HashMap<OsString, usize>,
    members: Vec<Member>,
    pending: usize,
    /// It comes after the members, so that their temporary files are gone when it is dropped.
    new_folders: NewFolders,
}

/// Folders that a set made, which go again if they stay empty.
#[derive(Default)]
struct NewFolders(Vec<PathBuf>);

impl FileSet {
    pub(crate) fn new(encoder: Encoder, compression: Compression) -> Self {
        FileSet {
            encoder,
            compression,
            appends: false,
            makes_folders: false,
            distinct: Distinct::default(),
            index: HashMap::new(),
            members: Vec::new(),
            pending: 0,
            new_folders: NewFolders::default(),
        }
    }

    /// Adds to files that exist, instead of replacing them. A failed run leaves them as they were.
    pub fn append(mut self, appends: bool) -> Self {
        self.appends = appends;
        self
    }

    /// Makes the folders in a file's name if they are missing.
    pub fn make_folders(mut self, makes_folders: bool) -> Self {
        self.makes_folders = makes_folders;
        self
    }

    /// Refuses to write to any of these files, which the run reads or writes in another way.
    /// Two names of the set that come to one file are always refused.
    pub fn apart_from(
        mut self,
        inputs: &[impl AsRef<Path>],
        outputs: &[impl AsRef<Path>],
    ) -> Result<Self, Error> {
        self.distinct = Distinct::of(inputs, outputs)?;
        Ok(self)
    }

    /// Appends bytes that are not records to the file of this name, which is made if it is new.
    pub fn write_bytes(&mut self, path: &Path, bytes: &[u8]) -> Result<(), Error> {
        self.write_encoded(path, bytes)
    }

    /// Ends every file and puts it under its name.
    pub fn commit(self) -> Result<(), Error> {
        self.commit_with([])
    }

    /// Like [`commit`](Self::commit), together with other files of the run.
    pub fn commit_with(
        mut self,
        others: impl IntoIterator<Item = super::OutputFile>,
    ) -> Result<(), Error> {
        self.members.iter_mut().for_each(Member::end_records);
        self.write_pending(false)?;
        let mut staged = super::close_all(others)?;
        for member in mem::take(&mut self.members) {
            staged.extend(member.close()?);
        }
        staging::rename_all(staged)
    }

    pub(crate) fn encoder(&self) -> Encoder {
        self.encoder
    }

    pub(crate) fn write_encoded(&mut self, path: &Path, records: &[u8]) -> Result<(), Error> {
        if records.is_empty() {
            return Ok(());
        }
        let index = match self.index.get(path.as_os_str()) {
            Some(&index) => index,
            None => self.add(path)?,
        };
        self.members[index].push(records);
        self.pending += records.len();
        if self.pending >= MOST_PENDING {
            self.write_pending(self.members.len() <= MOST_HOLDING_BACK)?;
        }
        Ok(())
    }

    fn add(&mut self, path: &Path) -> Result<usize, Error> {
        let name_file = |cause| failure(&path.display().to_string(), cause);
        if let Some(folder) = path.parent().filter(|_| self.makes_folders) {
            self.new_folders.make(folder).map_err(name_file)?;
        }
        self.distinct.add_output(path)?;
        let (is_gzip, is_json) = (self.compression.applies_to(path), self.encoder.is_json());
        let member = Member::open(path, is_gzip, is_json, self.appends).map_err(name_file)?;
        self.index.insert(path.into(), self.members.len());
        self.members.push(member);
        Ok(self.members.len() - 1)
    }

    /// Compresses on all the threads allowed, and writes file after file.
    fn write_pending(&mut self, holds_back: bool) -> Result<(), Error> {
        self.pending = 0;
        let take = |member: &mut Member| (member.take_pending(holds_back), member.is_gzip);
        let texts: Vec<_> = self.members.iter_mut().map(take).collect();
        let mut parts = texts
            .iter()
            .enumerate()
            .flat_map(|(index, (text, is_gzip))| {
                let parts = text.chunks(4 * MEMBER_TEXT);
                parts.map(move |part| (index, part, *is_gzip))
            });
        let is_any_gzip = texts.iter().any(|&(_, is_gzip)| is_gzip);
        let Compression { level, workers, .. } = self.compression;
        Pipeline::new(if is_any_gzip { workers } else { 1 }).run(
            |part: &mut (usize, &[u8], bool)| Ok(parts.next().map(|next| *part = next).is_some()),
            || {
                let mut deflater = None;
                move |&mut (index, text, is_gzip): &mut (usize, &[u8], bool),
                      output: &mut Output<(usize, Vec<u8>)>| {
                    output.0 = index;
                    if is_gzip {
                        let deflater = deflater.get_or_insert_with(|| Deflater::new(level));
                        deflater.compress(text, &mut output.1);
                    } else {
                        output.1.extend_from_slice(text);
                    }
                    Ok(())
                }
            },
            |(index, bytes)| self.members[*index].write(bytes).map(|()| bytes.clear()),
        )
    }
}

impl NewFolders {
    fn make(&mut self, folder: &Path) -> io::Result<()> {
        let is_missing = |folder: &&Path| !folder.as_os_str().is_empty() && !folder.exists();
        let missing: Vec<_> = folder.ancestors().take_while(is_missing).collect();
        self.0.extend(missing.into_iter().rev().map(Path::to_owned));
        fs::create_dir_all(folder)
    }
}

impl Drop for NewFolders {
    fn drop(&mut self) {
        for folder in self.0.iter().rev() {
            _ = fs::remove_dir(folder);
        }
    }
}

impl fmt::Debug for FileSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FileSet")
            .field("files", &self.members.len())
            .finish_non_exhaustive()
    }
}
