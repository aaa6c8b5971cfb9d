//! One temporary file that holds any number of growing streams, page by page.
//!
//! The file has no name, so it is gone however the process ends. A page is used again once it has
//! been read, so the file is about as large as the data in it at any one time.

use std::fs::File;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::{io, vec};

use crate::Error;

const PAGE: usize = 64 << 10;

/// How much a [`SpoolReader`] reads ahead. Hundreds of them may be open at once.
const READ_AHEAD: usize = PAGE / 2;

/// The file, which is made when the first byte is written.
#[derive(Debug, Default)]
pub(super) struct TemporaryFile {
    folder: PathBuf,
    file: OnceLock<File>,
    pages: Mutex<Pages>,
}

#[derive(Debug, Default)]
struct Pages {
    total: u64,
    free: Vec<u64>,
}

/// Bytes in a [`TemporaryFile`], which are written in order and then read once.
#[derive(Debug, Default)]
pub(super) struct Spool {
    pages: Vec<u64>,
    len: u64,
}

impl TemporaryFile {
    pub(super) fn new(folder: PathBuf) -> Self {
        TemporaryFile {
            folder,
            ..Self::default()
        }
    }

    pub(super) fn append(&self, spool: &mut Spool, mut bytes: &[u8]) -> Result<(), Error> {
        while !bytes.is_empty() {
            let used = (spool.len % PAGE as u64) as usize;
            if used == 0 {
                spool.pages.push(self.take_page());
            }
            let part;
            (part, bytes) = bytes.split_at(bytes.len().min(PAGE - used));
            let offset = spool.pages[spool.pages.len() - 1] * PAGE as u64 + used as u64;
            let written = self.file().and_then(|file| write_at(file, part, offset));
            written.map_err(|cause| self.error(cause))?;
            spool.len += part.len() as u64;
        }
        Ok(())
    }

    /// Moves `buffer` to the spool if it is worth a write.
    #[inline]
    pub(super) fn drain_if_full(
        &self,
        buffer: &mut Vec<u8>,
        spool: &mut Spool,
    ) -> Result<(), Error> {
        if buffer.len() >= PAGE {
            self.append(spool, buffer)?;
            buffer.clear();
        }
        Ok(())
    }

    pub(super) fn read(&self, spool: Spool) -> SpoolReader<'_> {
        SpoolReader {
            file: self,
            pages: spool.pages.into_iter(),
            unread: spool.len,
            in_page: 0,
            buffer: Vec::new(),
            taken: 0,
        }
    }

    fn take_page(&self) -> u64 {
        let mut pages = lock(&self.pages);
        pages.free.pop().unwrap_or_else(|| {
            pages.total += 1;
            pages.total - 1
        })
    }

    fn file(&self) -> io::Result<&File> {
        if let Some(file) = self.file.get() {
            return Ok(file);
        }
        // If two threads get here at once, one of their files is dropped unused.
        let file = tempfile::tempfile_in(&self.folder).map_err(without_path)?;
        Ok(self.file.get_or_init(|| file))
    }

    #[cold]
    fn error(&self, cause: io::Error) -> Error {
        Error::Temporary {
            folder: self.folder.clone(),
            cause,
        }
    }
}

impl Spool {
    pub(super) fn len(&self) -> u64 {
        self.len
    }
}

/// Reads a [`Spool`], and frees each page when it is done with it.
#[derive(Debug)]
pub(super) struct SpoolReader<'a> {
    file: &'a TemporaryFile,
    pages: vec::IntoIter<u64>,
    /// The bytes that are still only in the file.
    unread: u64,
    in_page: usize,
    buffer: Vec<u8>,
    taken: usize,
}

impl SpoolReader<'_> {
    pub(super) fn is_at_end(&self) -> bool {
        self.unread == 0 && self.taken == self.buffer.len()
    }

    /// Appends the next `length` bytes to `out`.
    #[inline]
    pub(super) fn read(&mut self, mut length: usize, out: &mut Vec<u8>) -> Result<(), Error> {
        while length > 0 {
            if self.taken == self.buffer.len() {
                self.refill().map_err(|cause| self.file.error(cause))?;
            }
            let part = length.min(self.buffer.len() - self.taken);
            out.extend_from_slice(&self.buffer[self.taken..][..part]);
            self.taken += part;
            length -= part;
        }
        Ok(())
    }

    fn refill(&mut self) -> io::Result<()> {
        let page = *(self.pages.as_slice().first()).ok_or(io::ErrorKind::UnexpectedEof)?;
        let length = self.unread.min(READ_AHEAD as u64) as usize;
        self.buffer.resize(length, 0);
        let offset = page * PAGE as u64 + self.in_page as u64;
        read_at(self.file.file()?, &mut self.buffer, offset)?;
        self.taken = 0;
        self.unread -= length as u64;
        self.in_page = (self.in_page + length) % PAGE;
        if self.in_page == 0 || self.unread == 0 {
            lock(&self.file.pages).free.extend(self.pages.next());
        }
        Ok(())
    }
}

/// A panic ends the whole run, so what it left half done is never used.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Drops the made-up file name that `tempfile` adds, which would mean nothing to the user.
fn without_path(error: io::Error) -> io::Error {
    match error.raw_os_error() {
        Some(_) => error,
        None => error.kind().into(),
    }
}

#[cfg(unix)]
fn write_at(file: &File, bytes: &[u8], offset: u64) -> io::Result<()> {
    std::os::unix::fs::FileExt::write_all_at(file, bytes, offset)
}

#[cfg(unix)]
fn read_at(file: &File, bytes: &mut [u8], offset: u64) -> io::Result<()> {
    std::os::unix::fs::FileExt::read_exact_at(file, bytes, offset)
}

/// Held from a seek until the read or write that needs it.
#[cfg(not(unix))]
static CURSOR: Mutex<()> = Mutex::new(());

#[cfg(not(unix))]
fn write_at(mut file: &File, bytes: &[u8], offset: u64) -> io::Result<()> {
    let _cursor = lock(&CURSOR);
    io::Seek::seek(&mut file, io::SeekFrom::Start(offset))?;
    io::Write::write_all(&mut file, bytes)
}

#[cfg(not(unix))]
fn read_at(mut file: &File, bytes: &mut [u8], offset: u64) -> io::Result<()> {
    let _cursor = lock(&CURSOR);
    io::Seek::seek(&mut file, io::SeekFrom::Start(offset))?;
    io::Read::read_exact(&mut file, bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spools_written_in_turn_read_back_and_their_pages_are_used_again() {
        let folder = tempfile::tempdir().unwrap();
        let file = TemporaryFile::new(folder.path().to_owned());
        let mut random = fastrand::Rng::with_seed(1);
        let mut sizes = Vec::new();
        for _ in 0..2 {
            let mut spools: [(Spool, Vec<u8>); 3] = Default::default();
            for length in [0, 1, PAGE - 1, PAGE, 100, 2 * PAGE + 7] {
                for (spool, expected) in &mut spools {
                    let mut bytes = vec![0; length];
                    random.fill(&mut bytes);
                    file.append(spool, &bytes).unwrap();
                    expected.extend(bytes);
                }
            }
            for (spool, expected) in spools {
                let (mut reader, mut read) = (file.read(spool), Vec::new());
                while !reader.is_at_end() {
                    let length = random.usize(..PAGE).min(expected.len() - read.len());
                    reader.read(length, &mut read).unwrap();
                }
                assert!(read == expected);
            }
            sizes.push(lock(&file.pages).total);
        }
        assert_eq!(sizes, [15, 15]);
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
}
