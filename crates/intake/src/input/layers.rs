//! The readers below and above the decoders.

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::compression::bgzf::Ending;
use crate::{Error, ErrorKind};

/// The bottom layer. It marks its errors, so that no decoder takes them for corrupt data.
pub(crate) struct Counted<R> {
    pub(crate) reader: R,
    pub(crate) count: Arc<AtomicU64>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.reader.read(out) {
                Ok(count) => {
                    self.count.fetch_add(count as u64, Relaxed);
                    return Ok(count);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(ErrorKind::Io(error).into_io()),
            }
        }
    }
}

/// The top layer. It names the file in errors, and never lets one be followed by a clean end.
pub(super) struct Named {
    pub(super) name: String,
    pub(super) content: Box<dyn Read + Send>,
    pub(super) ending: Arc<Ending>,
    pub(super) failed: bool,
}

impl Read for Named {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let result = if self.failed {
            Err(io::Error::other("an earlier read failed"))
        } else {
            match self.content.read(out) {
                Ok(0) if !out.is_empty() => self.ending.judge().map(|()| 0),
                other => other,
            }
        };
        self.failed = result.is_err();
        result.map_err(|error| Error::from_io(&self.name, error).into())
    }
}
