//! Reads the lines of one long sequence on all threads.
//!
//! Each thread joins the lines of a chunk, learns in its turn where they belong, and copies them
//! there. The first chunk with anything else in it, such as the next title, ends this. It and the
//! chunks claimed after it wait, unchanged, for the usual way, which is the plain version of this.

use std::mem;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use strandkit_intake::Chunks;

use super::splitter::Splitter;
use super::{Chunk, Files};
use crate::block::{Room, Slot};
use crate::format::JoinedLines;
use crate::{Error, Output, Pipeline};

/// The buffer grows by this many chunks, or by an eighth if that is more.
const LEAST_CHUNKS: usize = 16;

#[derive(Default)]
struct Part<'a> {
    chunk: Chunk,
    slot: Option<Slot<'a>>,
}

/// Goes on with the record that `splitter` holds the start of, for as far as it is only lines of
/// symbols. Returns `false` if a try has shown that it has something else at once.
pub(super) fn read_lines(
    files: &mut Files,
    splitter: &mut Splitter,
    pipeline: &Pipeline,
) -> Result<bool, Error> {
    let (chunk_len, start) = (files.options.block_size + Chunks::SLACK, splitter.carried());
    while files.waiting.is_empty() && files.open.is_some() {
        let (before, mut outcome) = (splitter.carried(), Ok(()));
        let count = (LEAST_CHUNKS * chunk_len).max(before / 8);
        splitter.add_lines(count, pipeline.threads(), |room, lines| {
            outcome = fill(room, lines, files, pipeline);
        });
        outcome?;
        if splitter.carried() == before {
            break;
        }
    }
    Ok(splitter.carried() > start || files.waiting.is_empty())
}

fn fill(
    room: &mut Room,
    total: &mut JoinedLines,
    files: &mut Files,
    pipeline: &Pipeline,
) -> Result<(), Error> {
    // One byte is kept for a newline, so that the buffer need not grow for it.
    let (size, mut unclaimed) = (files.options.block_size, room.len() - 1);
    let (is_over, mut waiting) = (AtomicBool::new(false), Vec::new());
    let outcome = pipeline.run_with_loader(
        |part: &mut Part| {
            if is_over.load(Relaxed) || files.open.is_none() || unclaimed < size + Chunks::SLACK {
                return Ok(false);
            }
            unclaimed -= part.chunk.claim(files, size)?.unwrap_or(0);
            Ok(true)
        },
        |part| {
            part.chunk.load();
            part.chunk.lines = part.chunk.join_lines();
            Ok(())
        },
        |part| {
            match part.chunk.lines.take().filter(|_| !is_over.load(Relaxed)) {
                Some(lines) => {
                    (total.newlines, total.last) = (total.newlines + lines.newlines, lines.last);
                    part.slot = Some(room.take(part.chunk.joined.len()));
                }
                None => {
                    is_over.store(true, Relaxed);
                    waiting.push(mem::take(&mut part.chunk));
                }
            }
            Ok(())
        },
        || {
            |part: &mut Part, _: &mut Output<()>| {
                if let Some(slot) = part.slot.take() {
                    slot.fill(&part.chunk.joined);
                }
                Ok(())
            }
        },
        |()| Ok(()),
    );
    files.waiting.extend(waiting);
    outcome
}
