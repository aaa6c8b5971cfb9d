//! The title line that FASTA and FASTQ share.

use std::ops::Range;

use fearless_simd::Simd;
use strandkit_dna::ByteSet;

use crate::block::{Origin, Span, Text};
use crate::{Error, Problem};

/// The longest title line that is read, in bytes: 64 MiB.
pub const TITLE_LIMIT: usize = 64 << 20;

/// A longer title is checked against the limit and the memory that is left.
const LONGEST_IN_FAST_PATH: usize = 256 << 10;

/// A title is held as read, as annotations, and as it is written, and its buffers grow in steps.
const COPIES_OF_A_TITLE: usize = 4;

/// Where the id lies in a title: its first word, which a space, tab or no-break space ends.
#[inline]
pub(crate) fn split_title(title: &[u8]) -> Range<usize> {
    let start = title
        .iter()
        .take_while(|byte| matches!(byte, b' ' | b'\t'))
        .count();
    let length = memchr::memchr2(b' ', b'\t', &title[start..]);
    let word = start..length.map_or(title.len(), |length| start + length);
    if title[word.clone()].is_ascii() {
        word
    } else {
        split_at_any_space(title)
    }
}

#[cold]
fn split_at_any_space(title: &[u8]) -> Range<usize> {
    // The length of each character in either encoding, and whether it is a space.
    let characters = title.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars();
        let valid = valid.map(|it| (it.len_utf8(), matches!(it, ' ' | '\t' | '\u{a0}')));
        valid.chain(chunk.invalid().iter().map(|&byte| (1, byte == 0xa0)))
    });
    let mut word = 0..0;
    for (length, is_space) in characters {
        match (is_space, word.is_empty()) {
            (true, true) => word = word.end + length..word.end + length,
            (true, false) => break,
            (false, _) => word.end += length,
        }
    }
    word
}

pub(super) fn check_length(title: &[u8], line: u64, origin: &Origin) -> Result<(), Error> {
    if title.len() > TITLE_LIMIT {
        return Err(origin.error(line, title, Problem::TitleTooLong));
    }
    Ok(())
}

/// Checks that the annotations of a title or row of this length will fit in memory.
#[inline]
pub(super) fn check_memory(length: usize) -> Result<(), Problem> {
    strandkit_intake::check_memory(length * COPIES_OF_A_TITLE).map_err(Problem::Table)
}

/// The fast twin of [`find_id`], for a title that starts with an ASCII id. `false` for any other.
#[inline(always)]
pub(super) fn find_id_fast<S: Simd>(simd: S, text: &[u8], span: &mut Span) -> bool {
    let title = span.title.clone();
    let id_end = title.start + ByteSet::GRAPHIC.run_length(simd, &text[title.start..]);
    span.id = title.start..id_end;
    span.is_bare = text[id_end..title.end].trim_ascii_start().is_empty();
    title.len() <= LONGEST_IN_FAST_PATH
        && id_end > title.start
        && matches!(text[id_end], b' ' | b'\t' | b'\n')
}

/// Sets the span's id from its title.
#[inline]
pub(super) fn find_id(text: &mut Text, span: &mut Span, origin: &Origin) -> Result<(), Error> {
    let title = &text[span.title.clone()];
    check_length(title, span.line, origin)?;
    check_memory(title.len()).map_err(|problem| origin.error(span.line, title, problem))?;
    let id = split_title(title);
    span.is_bare = title[id.end..].trim_ascii_start().is_empty();
    span.id = if title[id.clone()].is_ascii() {
        span.title.start + id.start..span.title.start + id.end
    } else {
        let decoded = strandkit_intake::decode_text(&title[id]).into_owned();
        text.append(decoded.as_bytes())
    };
    Ok(())
}
