//! The title line that FASTA and FASTQ share.

use std::ops::Range;

use fearless_simd::Simd;
use strandkit_dna::ByteSet;

use crate::block::{Origin, Span, Text};
use crate::{Error, Problem};

/// The longest title line that is read, in bytes: 64 MiB.
pub const TITLE_LIMIT: usize = 64 << 20;

/// Where the id lies in a title: its first word.
#[inline]
pub(crate) fn split_title(title: &[u8]) -> Range<usize> {
    let start = title
        .iter()
        .take_while(|byte| matches!(byte, b' ' | b'\t'))
        .count();
    let length = memchr::memchr2(b' ', b'\t', &title[start..]);
    start..length.map_or(title.len(), |length| start + length)
}

pub(super) fn check_length(title: &[u8], line: u64, origin: &Origin) -> Result<(), Error> {
    if title.len() > TITLE_LIMIT {
        return Err(origin.error(line, title, Problem::TitleTooLong));
    }
    Ok(())
}

/// The fast twin of [`find_id`], for a title that starts with an ASCII id. `false` for any other.
#[inline(always)]
pub(super) fn find_id_fast<S: Simd>(simd: S, text: &[u8], span: &mut Span) -> bool {
    let title = span.title.clone();
    let id_end = title.start + ByteSet::GRAPHIC.run_length(simd, &text[title.start..]);
    span.id = title.start..id_end;
    span.is_bare = text[id_end..title.end].trim_ascii_start().is_empty();
    title.len() <= TITLE_LIMIT
        && id_end > title.start
        && matches!(text[id_end], b' ' | b'\t' | b'\n')
}

/// Sets the span's id from its title.
#[inline]
pub(super) fn find_id(text: &mut Text, span: &mut Span, origin: &Origin) -> Result<(), Error> {
    let title = &text[span.title.clone()];
    check_length(title, span.line, origin)?;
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
