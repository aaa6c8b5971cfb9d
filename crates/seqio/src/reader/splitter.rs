use std::sync::Arc;
use std::{fmt, mem};

use strandkit_intake::LineEnds;

use crate::block::{Room, Shift, Span, Text};
use crate::format::{Cursor, Cutter, JoinedLines};
use crate::{Block, Error};

/// Records that were cut from the middle of a file, before the text ahead of them was.
///
/// Nothing in FASTQ marks the start of a record for certain. So these count only if cutting from
/// the start of the file arrives exactly at the first of them.
#[derive(Debug, Clone, Copy)]
pub(super) struct Guess {
    start: usize,
    end: usize,
    lines: u64,
}

impl Guess {
    /// Leaves the records in the block, after a place for the one that began before its text.
    pub(super) fn make(block: &mut Block) -> Option<Guess> {
        let origin = Arc::clone(&block.origin);
        let (start, mut cutter) = origin.parser.as_ref()?.guess_start(&block.text)?;
        let mut cursor = Cursor {
            cut: start,
            scanned: start,
            ..Cursor::default()
        };
        block.spans.push(Span::default());
        // If the fault is real, the file's own cutter meets it too, and knows its line.
        _ = cutter.cut(block, &mut cursor);
        Some(Guess {
            start,
            end: cursor.cut,
            lines: cursor.line,
        })
    }
}

/// Cuts the chunks of one file, in order, at the ends of their last whole records.
pub(super) struct Splitter {
    cutter: Box<dyn Cutter>,
    cursor: Cursor,
    /// `None` for a file that is not text.
    line_ends: Option<LineEnds>,
    /// Whether the last chunk needed no cleaning, so that nothing of it is held back.
    was_clean: bool,
    /// What was read past the last cut.
    carry: Text,
    /// The records before a guess.
    seam: Vec<Span>,
    has_given_a_record: bool,
}

impl Splitter {
    pub(super) fn new(cutter: Box<dyn Cutter>, line: u64, is_text: bool) -> Self {
        Splitter {
            cutter,
            cursor: Cursor {
                line,
                ..Cursor::default()
            },
            line_ends: is_text.then(LineEnds::default),
            was_clean: true,
            carry: Text::default(),
            seam: Vec::new(),
            has_given_a_record: false,
        }
    }

    /// The line on which the next record starts.
    pub(super) fn line(&self) -> u64 {
        self.cursor.line
    }

    /// The number of bytes that wait for the next block.
    pub(super) fn carried(&self) -> usize {
        self.carry.len()
    }

    /// Puts what the last block left before any text that this one has.
    pub(super) fn prepend_carry(&mut self, block: &mut Block) -> Result<(), Error> {
        block.text.prepend(&mut self.carry).map_err(|_| {
            block.spans.clear();
            block.origin.out_of_memory(self.line(), self.carried())
        })
    }

    /// Lends room for `count` bytes after the carried start of a record, for `fill` to put more of
    /// its lines in, joined. Does nothing where the record is not in the middle of such lines.
    ///
    /// The chunks that `fill` takes must need no cleaning.
    pub(super) fn add_lines(
        &mut self,
        count: usize,
        threads: usize,
        fill: impl FnOnce(&mut Room, &mut JoinedLines),
    ) {
        if let Some(mut lines) = self.open_lines() {
            self.carry
                .extend_with(count, threads, |room| fill(room, &mut lines));
            self.close_lines(lines);
        }
    }

    /// Like [`add_lines`](Self::add_lines), for one chunk that is joined already. Was it taken?
    pub(super) fn add_joined(&mut self, symbols: &[u8], lines: JoinedLines) -> bool {
        let has_room = self.carry.room(symbols.len() + 1, 1).is_ok();
        let Some(before) = has_room.then(|| self.open_lines()).flatten() else {
            return false;
        };
        self.carry.append(symbols);
        let newlines = before.newlines + lines.newlines;
        self.close_lines(JoinedLines { newlines, ..lines });
        true
    }

    /// Readies the carry for more joined lines, if it ends in some, and gives what it took off.
    fn open_lines(&mut self) -> Option<JoinedLines> {
        let last = self.cutter.last_of_joined(&self.carry);
        let last = last.filter(|_| self.cursor.scanned > 0 && self.was_clean)?;
        // The cutter leaves the last byte unjoined, to tell whether a line starts after it.
        let newlines = u64::from(last == b'\n');
        self.carry.truncate(self.carried() - newlines as usize);
        Some(JoinedLines { newlines, last })
    }

    fn close_lines(&mut self, mut lines: JoinedLines) {
        if lines.last == b'\n' {
            self.carry.append(b"\n");
            lines.newlines -= 1;
        }
        if let Some(line_ends) = &mut self.line_ends {
            line_ends.pass_over(lines.last);
        }
        self.cutter.pass_joined(self.carry.len(), lines.newlines);
        self.cursor.scanned = self.carry.len();
    }

    /// Cleans the line ends of the chunk that starts at `start`. Was its text replaced?
    pub(super) fn clean(
        &mut self,
        block: &mut Block,
        start: usize,
        chunk: &strandkit_intake::Chunk,
    ) -> bool {
        self.was_clean = !chunk.may_need_cleaning();
        let line_ends = self.line_ends.as_mut();
        let Some(clean) = line_ends.and_then(|it| it.clean(chunk, &block.text[start..])) else {
            return false;
        };
        block.text.truncate(start);
        block.text.append(clean);
        true
    }

    /// Finds the records that end in the block, and keeps the rest of its text for the next.
    pub(super) fn cut(
        &mut self,
        block: &mut Block,
        guess: Option<Guess>,
        is_last: bool,
    ) -> Result<(), Error> {
        let outcome = self.find_records(block, guess, is_last);
        if let (Some(first), false) = (block.spans.first_mut(), self.has_given_a_record) {
            (first.is_first, self.has_given_a_record) = (true, true);
        }
        outcome?;
        let cut = mem::take(&mut self.cursor.cut);
        if !block.spans.is_empty() {
            self.cursor.scanned = 0;
            self.carry.append(&block.text[cut..]);
            return Ok(());
        }
        if cut > 0 {
            // Only blank lines or a header so far: the first record is to start the block.
            self.cursor.scanned = 0;
            block.text.remove(0..cut);
        }
        mem::swap(&mut block.text, &mut self.carry);
        Ok(())
    }

    fn find_records(
        &mut self,
        block: &mut Block,
        guess: Option<Guess>,
        is_last: bool,
    ) -> Result<(), Error> {
        let carried = self.carried();
        self.prepend_carry(block)?;
        if let Some(guess) = guess {
            self.reach(block, guess, carried)?;
        }
        self.cursor.at_end = is_last;
        let lacks_newline = block.text.last().is_some_and(|&last| last != b'\n');
        if is_last && lacks_newline && self.line_ends.is_some() {
            block.text.append(b"\n");
            self.cursor.added_newline = true;
        }
        self.cutter.cut(block, &mut self.cursor)
    }

    /// Cuts up to a guess, and past its records if it proves right.
    fn reach(&mut self, block: &mut Block, guess: Guess, carried: usize) -> Result<(), Error> {
        let (start, len) = (carried + guess.start, block.text.len());
        self.seam.clear();
        mem::swap(&mut block.spans, &mut self.seam);
        // A FASTA record is known to be whole only once the mark of the next one is seen.
        block.text.truncate(start + 1);
        let outcome = self.cutter.cut(block, &mut self.cursor);
        block.text.grow(len - (start + 1));
        outcome?;
        if self.cursor.cut == start {
            mem::swap(&mut block.spans, &mut self.seam);
            let first = self.seam.len();
            block.spans.splice(..1, self.seam.drain(..));
            block.shift = Some(Shift {
                spans: first..block.spans.len(),
                bytes: carried,
                lines: self.cursor.line,
            });
            self.cursor.line += guess.lines;
            (self.cursor.cut, self.cursor.scanned) = (carried + guess.end, carried + guess.end);
        }
        Ok(())
    }
}

impl fmt::Debug for Splitter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Splitter")
            .field("cursor", &self.cursor)
            .finish_non_exhaustive()
    }
}
