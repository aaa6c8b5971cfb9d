//! Runs a decoder on a thread of its own, a bounded distance ahead.

use std::io::{self, Read};
use std::ops::Range;
use std::thread;

use crossbeam_channel::{Receiver, Sender, bounded};

const CHUNK_LEN: usize = 256 << 10;
const CHUNKS: usize = 8;

/// A buffer, and how much of it is filled: nothing, at the end.
type Filled = io::Result<(Vec<u8>, usize)>;

/// Dropping it stops the thread. That is not waited for, as it may be blocked on a pipe.
pub(super) struct Reader {
    filled: Receiver<Filled>,
    spent: Sender<Vec<u8>>,
    chunk: Vec<u8>,
    unread: Range<usize>,
}

impl Reader {
    pub(super) fn spawn(decoder: impl Read + Send + 'static) -> io::Result<Self> {
        let (send_filled, filled) = bounded(CHUNKS);
        let (spent, receive_spent) = bounded(CHUNKS);
        thread::Builder::new()
            .name("decompress".into())
            .spawn(move || decode(decoder, &receive_spent, &send_filled))?;
        Ok(Self {
            filled,
            spent,
            chunk: Vec::new(),
            unread: 0..0,
        })
    }
}

fn decode(mut decoder: impl Read, spent: &Receiver<Vec<u8>>, filled: &Sender<Filled>) {
    // The reader starts with one buffer, and hands it over with its first read.
    for mut chunk in std::iter::repeat_n(Vec::new(), CHUNKS - 1).chain(spent) {
        chunk.resize(CHUNK_LEN, 0);
        let result = decoder.read(&mut chunk);
        let is_last = !matches!(result, Ok(1..));
        if filled.send(result.map(|len| (chunk, len))).is_err() || is_last {
            return;
        }
    }
}

impl Read for Reader {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.unread.is_empty() {
            // The thread is gone once it has sent its last chunk, and needs no more buffers.
            let _ = self.spent.send(std::mem::take(&mut self.chunk));
            let (chunk, len) = self.filled.recv().map_err(|_| decoder_stopped())??;
            (self.chunk, self.unread) = (chunk, 0..len);
        }
        let count = (&self.chunk[self.unread.clone()]).read(out)?;
        self.unread.start += count;
        Ok(count)
    }
}

pub(super) fn decoder_stopped() -> io::Error {
    io::Error::other("the decompression thread stopped")
}
