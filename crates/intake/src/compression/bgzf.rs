//! Decodes BGZF, whose blocks state their size and so can be shared between threads.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};
use std::thread;

use crossbeam_channel::{Receiver, Sender, bounded};
use libdeflater::Decompressor;

use super::background::decoder_stopped;
use super::{Compression::Bgzf, gzip};
use crate::lookahead::Lookahead;

pub(super) const HEADER_LEN: usize = 18;
const TRAILER_LEN: usize = 8;
const MAX_BLOCK_TEXT: usize = 64 << 10;
const BLOCKS_PER_BATCH: usize = 8;
/// Beyond this many, the thread that takes the text is the limit.
const MAX_THREADS: usize = 8;

/// The length of the block that `header` opens, if it opens one.
pub(super) fn block_len(header: &[u8]) -> Option<usize> {
    match *header {
        [
            0x1f,
            0x8b,
            8,
            4,
            _,
            _,
            _,
            _,
            _,
            _,
            6,
            0,
            b'B',
            b'C',
            2,
            0,
            low,
            high,
            ..,
        ] => Some(usize::from(u16::from_le_bytes([low, high])) + 1),
        _ => None,
    }
}

/// A run of blocks and their text. Its buffers go round again.
#[derive(Default)]
struct Batch {
    blocks: Vec<u8>,
    /// The length of each block, and of its text.
    lens: Vec<(usize, usize)>,
    text: Vec<u8>,
}

impl Batch {
    fn inflate(mut self, decompressor: &mut Decompressor) -> io::Result<Self> {
        self.text
            .resize(self.lens.iter().map(|lens| lens.1).sum(), 0);
        let (mut blocks, mut text) = (&self.blocks[..], &mut self.text[..]);
        for &(block_len, text_len) in &self.lens {
            if decompressor.gzip_decompress(&blocks[..block_len], &mut text[..text_len])
                != Ok(text_len)
            {
                return Err(Bgzf.corrupt("a block fails its check"));
            }
            (blocks, text) = (&blocks[block_len..], &mut text[text_len..]);
        }
        Ok(self)
    }
}

/// A batch, and where to send it once inflated.
type Job = (Batch, Sender<io::Result<Batch>>);

enum Inflater {
    Here(Decompressor),
    Threads(Sender<Job>),
}

impl Inflater {
    fn new(threads: usize) -> io::Result<Self> {
        if threads == 1 {
            return Ok(Self::Here(Decompressor::new()));
        }
        let (jobs, queue) = bounded::<Job>(2 * threads);
        for queue in std::iter::repeat_n(queue, threads) {
            thread::Builder::new()
                .name("decompress".into())
                .spawn(move || {
                    let mut decompressor = Decompressor::new();
                    for (batch, done) in queue {
                        // Nobody listens once the input is dropped.
                        let _ = done.send(batch.inflate(&mut decompressor));
                    }
                })?;
        }
        Ok(Self::Threads(jobs))
    }

    /// A failure to send shows as a receiver that yields nothing.
    fn start(&mut self, batch: Batch) -> Receiver<io::Result<Batch>> {
        let (done, result) = bounded(1);
        match self {
            Self::Here(decompressor) => drop(done.send(batch.inflate(decompressor))),
            Self::Threads(jobs) => drop(jobs.send((batch, done))),
        }
        result
    }
}

enum Rest {
    Blocks(Lookahead),
    /// Ordinary gzip was appended to the blocks.
    Members(gzip::Decoder),
    Nothing,
}

pub(super) struct Decoder {
    rest: Rest,
    /// Whether the last block read was empty, as the last of a whole file is.
    closed: bool,
    inflater: Inflater,
    pending: VecDeque<Receiver<io::Result<Batch>>>,
    max_pending: usize,
    current: Batch,
    position: usize,
}

impl Decoder {
    pub(super) fn new(source: Lookahead, threads: usize) -> io::Result<Self> {
        let threads = threads.clamp(1, MAX_THREADS);
        Ok(Self {
            rest: Rest::Blocks(source),
            closed: false,
            inflater: Inflater::new(threads)?,
            pending: VecDeque::new(),
            max_pending: if threads == 1 { 1 } else { 2 * threads },
            current: Batch::default(),
            position: 0,
        })
    }

    fn read_blocks(&mut self, batch: &mut Batch) -> io::Result<()> {
        batch.blocks.clear();
        batch.lens.clear();
        let Rest::Blocks(mut source) = std::mem::replace(&mut self.rest, Rest::Nothing) else {
            return Ok(());
        };
        while batch.lens.len() < BLOCKS_PER_BATCH {
            let Some(len) = block_len(source.peek(HEADER_LEN)?) else {
                if gzip::has_member(&mut source)? {
                    self.rest = Rest::Members(gzip::Decoder::new(source));
                } else if !self.closed {
                    return Err(Bgzf.truncated());
                }
                return Ok(());
            };
            let block = source.peek(len)?;
            let text_len = text_len(block, len)?;
            batch.blocks.extend_from_slice(block);
            batch.lens.push((len, text_len));
            source.consume(len);
            self.closed = text_len == 0;
        }
        self.rest = Rest::Blocks(source);
        Ok(())
    }
}

fn text_len(block: &[u8], stated_len: usize) -> io::Result<usize> {
    if block.len() < stated_len {
        return Err(Bgzf.truncated());
    }
    block
        .last_chunk()
        .map(|&len| u32::from_le_bytes(len) as usize)
        .filter(|&len| len <= MAX_BLOCK_TEXT && stated_len >= HEADER_LEN + TRAILER_LEN)
        .ok_or_else(|| Bgzf.corrupt("a block has an impossible size"))
}

impl Read for Decoder {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.position == self.current.text.len() {
            while self.pending.len() < self.max_pending && matches!(self.rest, Rest::Blocks(_)) {
                let mut batch = std::mem::take(&mut self.current);
                self.position = 0;
                self.read_blocks(&mut batch)?;
                self.pending.push_back(self.inflater.start(batch));
            }
            match (self.pending.pop_front(), &mut self.rest) {
                (Some(result), _) => {
                    self.current = result.recv().map_err(|_| decoder_stopped())??
                }
                (None, Rest::Members(members)) => {
                    return members.read(out).map_err(|e| Bgzf.blame(e));
                }
                (None, _) => return Ok(0),
            }
            self.position = 0;
        }
        let count = (&self.current.text[self.position..]).read(out)?;
        self.position += count;
        Ok(count)
    }
}
