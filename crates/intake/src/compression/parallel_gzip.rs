//! Decodes an ordinary gzip file on many threads, each guessing where a deflate block starts.
//!
//! The serial decoder has the last word: it takes over wherever this one finds a fault, so that
//! the same files are read, and the same are refused, with any number of threads.

use std::fs::File;
use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rapidgzip_core::{DecoderReader, ReadAt};

use super::{Compression, bgzf};
use crate::chunks::offset::FileAt;
use crate::input::Counted;
use crate::lookahead::Lookahead;

/// Guessing takes over three times the CPU time of the serial decoder, so fewer threads gain
/// nothing that the rest of the run would not lose.
const LEAST_THREADS: usize = 8;
/// Beyond this many, the thread that takes the text is the limit.
const MOST_THREADS: usize = 16;
/// Each thread takes a mebibyte of the file at a time.
const LEAST_FILE_LEN: u64 = 2 << 20;

/// What every BGZF block has in its header.
const BGZF_FIELD: &[u8] = b"\x06\0BC\x02\0";

pub(crate) struct Decoder {
    file: Arc<File>,
    state: State,
    delivered: u64,
}

enum State {
    Parallel(Box<DecoderReader>),
    Serial(Lookahead),
}

impl Decoder {
    /// `None` where the serial decoder is the better one. `reached` follows the bytes read.
    pub(crate) fn start(file: Arc<File>, threads: usize, reached: Arc<AtomicU64>) -> Option<Self> {
        let len = file.metadata().ok()?.len();
        if threads < LEAST_THREADS || len < LEAST_FILE_LEN || may_end_in_bgzf(&file, len).ok()? {
            return None;
        }
        let builder = rapidgzip_core::Decoder::builder().decoder_threads(threads.min(MOST_THREADS));
        let source = Watched {
            file: Arc::clone(&file),
            reached,
        };
        Some(Decoder {
            state: State::Parallel(Box::new(builder.build().ok()?.reader(source).ok()?)),
            file,
            delivered: 0,
        })
    }

    fn serial_from_here(&self) -> io::Result<Lookahead> {
        let file = Arc::clone(&self.file);
        let source = Lookahead::new(Counted {
            reader: FileAt { file, offset: 0 },
            count: Arc::default(),
        });
        let mut text = Compression::Gzip.decoder(source, 1, Arc::new(bgzf::Ending::new()))?;
        io::copy(&mut text.by_ref().take(self.delivered), &mut io::sink())?;
        Ok(text)
    }
}

/// Only the serial decoder knows that BGZF, appended to gzip, must have its closing block.
fn may_end_in_bgzf(file: &Arc<File>, len: u64) -> io::Result<bool> {
    let (file, mut tail) = (Arc::clone(file), Vec::new());
    let offset = len.saturating_sub(bgzf::MAX_BLOCK_TEXT as u64);
    FileAt { file, offset }.read_to_end(&mut tail)?;
    Ok(memchr::memmem::find(&tail, BGZF_FIELD).is_some())
}

impl Read for Decoder {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            match &mut self.state {
                State::Serial(text) => return text.read(out),
                State::Parallel(text) => {
                    if let Ok(count) = text.read(out) {
                        self.delivered += count as u64;
                        return Ok(count);
                    }
                    self.state = State::Serial(self.serial_from_here()?);
                }
            }
        }
    }
}

struct Watched {
    file: Arc<File>,
    reached: Arc<AtomicU64>,
}

impl ReadAt for Watched {
    fn len(&self) -> io::Result<u64> {
        ReadAt::len(&self.file)
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        let count = ReadAt::read_at(&self.file, offset, buffer)?;
        self.reached.fetch_max(offset + count as u64, Relaxed);
        Ok(count)
    }
}
