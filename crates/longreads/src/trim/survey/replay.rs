//! Lets the start of a pipe be read twice.

use std::io::{self, Read, Seek, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tempfile::SpooledTempFile;

/// More than this goes to a temporary file, which has no name and so cannot be left behind.
const MOST_IN_MEMORY: usize = 12 << 20;

/// A stream that remembers what has been read from it, through any of its clones.
#[derive(Clone)]
pub(super) struct Recorder(Arc<Mutex<Recording>>);

struct Recording {
    stream: Box<dyn Read + Send>,
    copy: SpooledTempFile,
}

impl Recorder {
    pub(super) fn new(stream: Box<dyn Read + Send>) -> Self {
        let copy = SpooledTempFile::new(MOST_IN_MEMORY);
        Self(Arc::new(Mutex::new(Recording { stream, copy })))
    }

    /// The whole stream from its start. Any other clone reads nothing more.
    pub(super) fn replay(self) -> io::Result<impl Read + Send> {
        let ended = Recording {
            stream: Box::new(io::empty()),
            copy: SpooledTempFile::new(0),
        };
        let Recording { stream, mut copy } = std::mem::replace(&mut *self.lock(), ended);
        copy.rewind()?;
        Ok(copy.chain(stream))
    }

    fn lock(&self) -> MutexGuard<'_, Recording> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Read for Recorder {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut recording = self.lock();
        let length = recording.stream.read(buffer)?;
        recording.copy.write_all(&buffer[..length]).map_err(|cause| {
            io::Error::other(format!(
                "cannot keep the first reads in a temporary file ({cause}); name the kit, or set \
                 TMPDIR to a folder with room"
            ))
        })?;
        Ok(length)
    }
}
