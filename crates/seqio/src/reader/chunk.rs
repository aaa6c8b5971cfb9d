//! The one way in which a block is filled: its text is claimed, loaded and cut.
//!
//! Claims and cuts follow the order of the input, and do little. Loading reads or inflates the
//! text and finds nearly all its records, and any number of threads may do that at once.

use std::sync::Arc;

use strandkit_dna::lines;
use strandkit_intake::Chunks;

use super::files::Files;
use super::splitter::{Guess, Splitter};
use crate::format::{JoinedLines, SYMBOLS};
use crate::{Block, Error, Format};

/// Room for the part of a record that the block before leaves over.
pub(super) const HEADROOM: usize = 64 << 10;

/// A stretch of text, which starts and ends anywhere, on its way to being a block of records.
#[derive(Debug, Default)]
pub(crate) struct Chunk {
    pub(crate) block: Block,
    raw: strandkit_intake::Chunk,
    /// Where the text starts in the block's.
    start: usize,
    /// Present if a file starts with this chunk.
    opened: Option<Splitter>,
    guess: Option<Guess>,
    /// The text without its line breaks, after [`Chunk::join_lines`].
    pub(super) joined: Vec<u8>,
    /// Present if the text seems to lie within one sequence, and has been joined ahead of its cut.
    pub(super) lines: Option<JoinedLines>,
}

/// How far the chunks of a reader have been cut.
#[derive(Debug, Default)]
pub(crate) struct Cuts {
    /// `None` between files, and for good after a failure.
    pub(super) splitter: Option<Splitter>,
    pub(super) has_failed: bool,
    records: u64,
}

impl Cuts {
    /// The number of bytes that wait for the end of their record.
    pub(super) fn carried(&self) -> usize {
        self.splitter.as_ref().map_or(0, Splitter::carried)
    }
}

impl Chunk {
    /// Claims about `size` bytes for an empty block. `None` at the end, else how many it got.
    pub(crate) fn claim(&mut self, files: &mut Files, size: usize) -> Result<Option<usize>, Error> {
        if let Some(waiting) = files.waiting.pop_front() {
            *self = waiting;
            return Ok(Some(self.raw.text_len()));
        }
        self.block.clear();
        let headroom = HEADROOM.min(files.options.block_size);
        self.block
            .text
            .clear_to_page(headroom, size + Chunks::SLACK);
        self.claim_more(files, size, 0)
    }

    /// Claims bytes that go after the block's text, which starts on `line` (0 if not known).
    pub(super) fn claim_more(
        &mut self,
        files: &mut Files,
        size: usize,
        line: u64,
    ) -> Result<Option<usize>, Error> {
        files.open_next()?;
        let Some(file) = &mut files.open else {
            return Ok(None);
        };
        let Block { text, origin, .. } = &mut self.block;
        if !Arc::ptr_eq(origin, &file.origin) {
            *origin = Arc::clone(&file.origin);
        }
        (self.start, self.opened, self.guess) = (text.len(), file.splitter.take(), None);
        let room = text
            .room(size + Chunks::SLACK, files.options.threads)
            .map_err(|_| origin.out_of_memory(line, self.start))?;
        file.chunks.claim(&mut self.raw, room);
        text.grow(self.raw.text_len());
        if self.raw.is_last() {
            files.open = None;
        }
        Ok(Some(self.raw.text_len()))
    }

    pub(super) fn load(&mut self) {
        self.raw.load(&mut self.block.text[self.start..]);
        self.block.text.truncate(self.start + self.raw.text_len());
    }

    /// Loads the text, and cuts it from where a record seems to start.
    pub(crate) fn load_and_guess(&mut self) {
        self.load();
        if !self.raw.may_need_cleaning() {
            self.guess = Guess::make(&mut self.block);
        }
        let origin = &self.block.origin;
        if self.guess.is_none() && origin.format == Format::Fasta && !origin.options.keeps_layout()
        {
            self.lines = self.join_lines();
        }
    }

    /// Fills `joined`, and leaves the text as it is. `None` unless it is only lines of symbols.
    pub(super) fn join_lines(&mut self) -> Option<JoinedLines> {
        let is_plain = !self.raw.may_need_cleaning() && !self.raw.is_last();
        let text = is_plain.then_some(&self.block.text[..])?;
        let last = *text
            .last()
            .filter(|&&it| it == b'\n' || SYMBOLS.contains(it))?;
        self.joined.clear();
        self.joined.try_reserve(text.len()).ok()?;
        self.joined.extend_from_slice(text);
        let joined = lines::join(&mut self.joined, 0..text.len(), 0, &SYMBOLS);
        self.joined.truncate(joined.written_to);
        (joined.read_to == text.len()).then_some(JoinedLines {
            newlines: joined.newlines as u64,
            last,
        })
    }

    /// Leaves the block with the whole records that end in this chunk, which may be none.
    pub(crate) fn cut(&mut self, cuts: &mut Cuts) {
        let (block, lines) = (&mut self.block, self.lines.take());
        if self.opened.is_some() && !cuts.has_failed {
            cuts.splitter = self.opened.take();
        }
        let Some(splitter) = &mut cuts.splitter else {
            return block.clear();
        };
        if lines.is_some_and(|lines| splitter.add_joined(&self.joined, lines)) {
            return block.clear();
        }
        if splitter.clean(block, self.start, &self.raw) {
            self.guess = None;
            block.spans.clear();
        }
        let unreadable = self.raw.take_failure();
        let is_whole_file = self.raw.is_last() && unreadable.is_none();
        let outcome = splitter.cut(block, self.guess.take(), is_whole_file);
        let name = &block.origin.name;
        block.failure = outcome.err().or_else(|| {
            unreadable.map(|cause| strandkit_intake::Error::from_io(name, cause).into())
        });
        block.position = cuts.records;
        cuts.records += block.spans.len() as u64;
        cuts.has_failed = block.failure.is_some();
        if cuts.has_failed || self.raw.is_last() {
            cuts.splitter = None;
        }
    }
}
