//! The text of an input in chunks, which many threads can load at once.

mod line_ends;
pub(crate) mod offset;

use std::fmt;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub use line_ends::LineEnds;
use offset::FileAt;

use crate::Input;
use crate::compression::{bgzf, parallel_gzip};
use crate::input::{Counted, Packing};
use crate::lookahead::Lookahead;
use crate::text::Cleaner;

/// Deals out the text of an [`Input`] in chunks, so that reading is shared between threads.
///
/// Each chunk takes three steps. It is [claimed](Self::claim) in order, [loaded](Chunk::load) on
/// any thread, and has its [line ends](LineEnds) cleaned in order. For a plain or BGZF file that
/// has only been peeked at, nearly all the work is in the second step. Any other input is read
/// in the first; an ordinary gzip file that was opened with eight threads or more is decoded on them.
///
/// ```
/// use strandkit_intake::{Chunk, Chunks, Input, LineEnds};
///
/// let mut chunks = Chunks::new(Input::from_reader("typed", &b">a\r\nACGT\r\n"[..], 1)?);
/// let (mut chunk, mut line_ends) = (Chunk::default(), LineEnds::default());
/// let (mut room, mut text) = (vec![0; 4 + Chunks::SLACK], Vec::new());
/// while !chunk.is_last() {
///     chunks.claim(&mut chunk, &mut room);
///     chunk.load(&mut room);
///     let loaded = &room[..chunk.text_len()];
///     text.extend_from_slice(line_ends.clean(&chunk, loaded).unwrap_or(loaded));
///     chunk.take_failure().map_or(Ok(()), Err)?;
/// }
/// assert_eq!(text, b">a\nACGT\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Chunks {
    supply: Supply,
    /// The raw bytes claimed of a file that is read anew.
    claimed: Arc<AtomicU64>,
    /// The raw bytes added to `progress`, which the input's peeks have put ahead of the claims.
    reported: u64,
    progress: Option<Arc<AtomicU64>>,
}

enum Supply {
    Plain { file: Arc<File>, len: u64 },
    Bgzf(Box<bgzf::Blocks>),
    Gzip(parallel_gzip::Decoder),
    Stream(Box<Input>),
}

/// One chunk of [`Chunks`]. Its text lies in the caller's buffer. Use it again for the next.
#[derive(Default)]
pub struct Chunk {
    missing: Missing,
    blocks: bgzf::Batch,
    len: usize,
    is_last: bool,
    may_need_cleaning: bool,
    failure: Option<io::Error>,
}

/// What loading a chunk has to do.
#[derive(Default)]
enum Missing {
    #[default]
    Nothing,
    Bytes(FileAt),
    Inflating,
    LookingForLineEnds,
}

impl Chunks {
    /// A chunk may be longer than was asked for by less than this many bytes.
    pub const SLACK: usize = bgzf::MAX_BLOCK_TEXT;

    /// Takes over what is left of an input.
    pub fn new(input: Input) -> Self {
        input.report_progress();
        let (progress, claimed) = (input.progress.clone(), Arc::default());
        let (mut reported, shareable) = (0, input.shareable_file());
        if let Some((file, _)) = &shareable {
            reported = (&**file).stream_position().unwrap_or(0);
        }
        let supply = match shareable {
            Some((file, Packing::Bgzf)) => {
                let source = Lookahead::new(Counted {
                    reader: FileAt { file, offset: 0 },
                    count: Arc::clone(&claimed),
                });
                Supply::Bgzf(Box::new(bgzf::Blocks::new(
                    source,
                    Arc::clone(&input.ending),
                )))
            }
            Some((file, Packing::Gzip)) => {
                match parallel_gzip::Decoder::start(file, input.threads, Arc::clone(&claimed)) {
                    Some(decoder) => Supply::Gzip(decoder),
                    None => Supply::Stream(Box::new(input)),
                }
            }
            Some((file, _)) => Supply::Plain { file, len: 0 },
            None => Supply::Stream(Box::new(input)),
        };
        Chunks {
            supply,
            claimed,
            reported,
            progress,
        }
    }

    /// Makes `chunk` the next one. It is about as long as `room` less [`SLACK`](Self::SLACK).
    ///
    /// # Panics
    ///
    /// If `room` is no longer than the slack.
    pub fn claim(&mut self, chunk: &mut Chunk, room: &mut [u8]) {
        assert!(room.len() > Self::SLACK, "a chunk needs room");
        let wanted = room.len() - Self::SLACK;
        (chunk.is_last, chunk.may_need_cleaning, chunk.failure) = (false, false, None);
        match &mut self.supply {
            Supply::Plain { file, len } => {
                let offset = self.claimed.load(Relaxed);
                if offset + wanted as u64 >= *len {
                    // The file may have grown since it was last measured.
                    match file.metadata() {
                        Ok(data) => *len = data.len().max(*len),
                        Err(error) => chunk.failure = Some(error),
                    }
                }
                chunk.len = (*len - offset).min(wanted as u64) as usize;
                chunk.is_last = offset + chunk.len as u64 == *len;
                self.claimed.fetch_add(chunk.len as u64, Relaxed);
                let file = Arc::clone(file);
                chunk.missing = Missing::Bytes(FileAt { file, offset });
            }
            Supply::Bgzf(blocks) if blocks.has_more() => {
                chunk.failure = blocks.take(&mut chunk.blocks, wanted).err();
                (chunk.len, chunk.missing) = (chunk.blocks.text_len(), Missing::Inflating);
            }
            Supply::Bgzf(blocks) => {
                chunk.read_with(|out| blocks.appended(out), &mut room[..wanted]);
                chunk.missing = Missing::LookingForLineEnds;
                if chunk.is_last && chunk.failure.is_none() {
                    chunk.failure = blocks.ending.judge().err();
                }
            }
            Supply::Gzip(decoder) => {
                chunk.read_with(|out| decoder.read(out), &mut room[..wanted]);
                chunk.missing = Missing::LookingForLineEnds;
            }
            Supply::Stream(input) => {
                chunk.read_with(|out| input.read(out), &mut room[..wanted]);
                chunk.missing = Missing::Nothing;
            }
        }
        chunk.is_last |= chunk.failure.is_some();
        let unreported = self.claimed.load(Relaxed).saturating_sub(self.reported);
        self.reported += unreported;
        if let Some(progress) = &self.progress {
            progress.fetch_add(unreported, Relaxed);
        }
    }
}

impl Chunk {
    /// Completes the text, in the `room` that the claim was given.
    pub fn load(&mut self, room: &mut [u8]) {
        let failure = match std::mem::take(&mut self.missing) {
            Missing::Nothing => return,
            Missing::Bytes(mut file) => {
                let failure = file.read_exact(&mut room[..self.len]).err();
                failure.map(|error| {
                    self.len = 0;
                    match error.kind() {
                        io::ErrorKind::UnexpectedEof => {
                            io::Error::other("the file became shorter while it was read")
                        }
                        _ => error,
                    }
                })
            }
            Missing::Inflating => {
                let failure;
                (self.len, failure) = self.blocks.inflate(room);
                failure
            }
            Missing::LookingForLineEnds => None,
        };
        self.failure = failure.or(self.failure.take());
        self.is_last |= self.failure.is_some();
        self.may_need_cleaning = Cleaner::may_change(&room[..self.len]);
    }

    /// The length of the text, from the start of its room. A failure to load may shorten it.
    pub fn text_len(&self) -> usize {
        self.len
    }

    /// Whether the input ends or fails with this chunk.
    pub fn is_last(&self) -> bool {
        self.is_last
    }

    /// Whether [`LineEnds`] may find something to change in the loaded text itself.
    pub fn may_need_cleaning(&self) -> bool {
        self.may_need_cleaning
    }

    /// What is wrong right after the text. [`Error::from_io`](crate::Error::from_io) names the file.
    pub fn take_failure(&mut self) -> Option<io::Error> {
        self.failure.take()
    }

    fn read_with(&mut self, mut read: impl FnMut(&mut [u8]) -> io::Result<usize>, room: &mut [u8]) {
        self.len = 0;
        while self.len < room.len() && !self.is_last {
            match read(&mut room[self.len..]) {
                Ok(count) => (self.len, self.is_last) = (self.len + count, count == 0),
                Err(error) => (self.failure, self.is_last) = (Some(error), true),
            }
        }
    }
}

impl fmt::Debug for Chunks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunks").finish_non_exhaustive()
    }
}

impl fmt::Debug for Chunk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunk")
            .field("len", &self.len)
            .finish_non_exhaustive()
    }
}
