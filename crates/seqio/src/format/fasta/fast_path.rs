//! Fast paths for ordinary records. The general cutter and parser are their plain twins, and take
//! each record at which they stop.

use fearless_simd::{Level, Simd, dispatch};
use fearless_simd_macros::simd;
use strandkit_dna::lines;

use crate::Block;
use crate::block::Span;
use crate::format::{Cursor, SYMBOLS, title};

/// Longer sequences are joined faster without regard to their lines.
const LONGEST: usize = 1024;

/// Adds a span for each record that a title follows, from one search for all line ends.
pub(super) fn cut(block: &mut Block, cursor: &mut Cursor, ends: &mut Vec<usize>) {
    let text = &block.text[..];
    if text.get(cursor.cut) != Some(&b'>') {
        return;
    }
    ends.clear();
    lines::find_ends(text, cursor.cut, ends);
    let mut ends = &ends[..];
    while let Some(last) = ends.iter().position(|end| text.get(end + 1) == Some(&b'>')) {
        block
            .spans
            .push(super::span(cursor, ends[0], ends[last] + 1));
        (cursor.cut, cursor.line) = (ends[last] + 1, cursor.line + last as u64 + 1);
        ends = &ends[last + 1..];
    }
    cursor.scanned = cursor.cut;
}

/// Completes spans up to the first that is long, or has anything but symbols in lines of one
/// width. Says how many it did.
pub(super) fn parse(level: Level, text: &mut [u8], spans: &mut [Span]) -> usize {
    dispatch!(level, simd => parse_all(simd, text, spans))
}

#[simd]
fn parse_all<S: Simd>(simd: S, text: &mut [u8], spans: &mut [Span]) -> usize {
    for (index, span) in spans.iter_mut().enumerate() {
        let (start, end) = (span.sequence.start, span.bytes.end);
        if !span.sequence.is_empty()
            || end - start > LONGEST
            || !title::find_id_fast(simd, text, span)
        {
            return index;
        }
        let Some(width) = regular_width(simd, &text[start..], end - start) else {
            return index;
        };
        let (mut line, mut joined) = (start + width + 1, start + width);
        while line < end {
            let length = width.min(end - 1 - line);
            text.copy_within(line..line + length, joined);
            (line, joined) = (line + width + 1, joined + length);
        }
        span.sequence.end = joined;
    }
    spans.len()
}

/// The width of the lines in the first `length` bytes, if only the last is shorter.
#[inline(always)]
fn regular_width<S: Simd>(simd: S, text: &[u8], length: usize) -> Option<usize> {
    let width = SYMBOLS.run_length(simd, text);
    let mut is_regular = (1..length).contains(&width) && text[width] == b'\n';
    let mut line = width + 1;
    while is_regular && line < length {
        let expected = width.min(length - 1 - line);
        is_regular =
            SYMBOLS.run_length(simd, &text[line..]) == expected && text[line + expected] == b'\n';
        line += width + 1;
    }
    is_regular.then_some(width)
}

#[cfg(test)]
mod tests {
    use super::super::{FastaParser, cutter::FastaCutter};
    use crate::Block;
    use crate::format::{Cursor, Parser};

    #[test]
    fn every_level_accepts_only_what_the_plain_twins_read_alike() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut accepted, mut declined) = (0, 0);
        for _ in 0..2000 {
            let line = "acgtNRY".repeat(12)[..rng.usize(1..80)].to_owned() + "\n";
            let (full, last) = (
                line.repeat(rng.usize(..4)),
                &line[rng.usize(..line.len())..],
            );
            let title = rng.choice(["", "a", "id  ", "id\tn=1;"]).unwrap();
            let mut record = format!(">{title}\n{full}{last}").into_bytes();
            if rng.bool() {
                let damaged = rng.usize(1..record.len() - 1);
                record[damaged] = *rng.choice(b"a1 \n>%\xe9").unwrap();
            }
            let mut fast = Block::default();
            fast.text
                .append(&[&record, &b">next\n"[..], &[b'a'; 70]].concat());
            let mut plain = Block::default();
            plain.text.append(&fast.text);
            let (mut fast_cursor, mut plain_cursor) = (Cursor::default(), Cursor::default());
            super::cut(&mut fast, &mut fast_cursor, &mut Vec::new());
            let mut cutter = FastaCutter::default();
            while plain.spans.len() < fast.spans.len().max(1) {
                cutter.cut_one(&mut plain, &mut plain_cursor).unwrap();
            }
            assert_eq!(
                format!("{:?} {fast_cursor:?}", fast.spans),
                format!("{:?} {plain_cursor:?}", plain.spans)
            );

            fast.spans.truncate(1);
            plain.spans.truncate(1);
            let outcome = FastaParser.parse(&mut plain, 0);
            for level in strandkit_dna::simd::levels() {
                let (mut text, mut spans) = (fast.text.to_vec(), fast.spans.clone());
                if super::parse(level, &mut text, &mut spans) == 0 {
                    assert_eq!(text, &fast.text[..]);
                    declined += 1;
                    continue;
                }
                assert!(outcome.is_ok(), "{}", record.escape_ascii());
                assert_eq!(format!("{spans:?}"), format!("{:?}", plain.spans));
                assert_eq!(
                    text[spans[0].sequence.clone()],
                    plain.text[spans[0].sequence.clone()]
                );
                accepted += 1;
            }
        }
        assert!(accepted > 500 && declined > 100, "{accepted} {declined}");
    }
}
