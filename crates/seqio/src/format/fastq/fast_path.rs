//! Cuts and checks ordinary four-line records in one pass: the check of a line also finds its end.
//! Cutting by lines, then parsing, is the plain twin, and takes each record at which this stops.

use fearless_simd::{Level, Simd, dispatch};
use fearless_simd_macros::simd;
use strandkit_dna::{ByteSet, lines};

use crate::Block;
use crate::block::{Layout, Span};
use crate::format::{Cursor, SYMBOLS, title};

/// Adds parsed spans up to the first record that is odd or not whole.
pub(super) fn cut(level: Level, block: &mut Block, cursor: &mut Cursor, ignores_separator: bool) {
    dispatch!(level, simd => cut_all(simd, &block.text, &mut block.spans, cursor, ignores_separator));
}

#[simd]
fn cut_all<S: Simd>(
    simd: S,
    text: &[u8],
    spans: &mut Vec<Span>,
    cursor: &mut Cursor,
    ignores_separator: bool,
) {
    let (mut start, mut line, mut bases) = (cursor.cut, cursor.line, 0);
    while let Some(span) = record_at(simd, text, start, line, bases, ignores_separator) {
        (start, line, bases) = (span.bytes.end, line + 4, span.sequence.len());
        spans.push(span);
    }
    (cursor.cut, cursor.scanned, cursor.line) = (start, start, line);
}

#[inline(always)]
fn record_at<S: Simd>(
    simd: S,
    text: &[u8],
    start: usize,
    line: u64,
    likely_bases: usize,
    ignores_separator: bool,
) -> Option<Span> {
    let title = text[start..].strip_prefix(b"@")?;
    let title = start + 1..start + 1 + lines::first_end(simd, title)?;
    let rest = &text[title.end + 1..];
    // With a right guess, the CPU can start on the next record while it still checks this one.
    let bases = if rest
        .get(likely_bases..)
        .is_some_and(|after| after.starts_with(b"\n+"))
    {
        (SYMBOLS.run_length(simd, rest) >= likely_bases).then_some(likely_bases)?
    } else {
        SYMBOLS.run_length(simd, rest)
    };
    let sequence = title.end + 1..title.end + 1 + bases;
    let after_plus = text[sequence.end..].strip_prefix(b"\n+")?;
    let qualities = match after_plus {
        [b'\n', qualities @ ..] => qualities,
        other if ignores_separator => &other[lines::first_end(simd, other)? + 1..],
        repeated => repeated.strip_prefix(&text[title.start..=title.end])?,
    };
    let is_whole = bases > 0
        && qualities.get(bases) == Some(&b'\n')
        && ByteSet::GRAPHIC.run_length(simd, qualities) >= bases;
    let qualities_start = text.len() - qualities.len();
    let mut span = Span {
        bytes: start..qualities_start + bases + 1,
        line,
        title,
        sequence,
        qualities: Some(qualities_start..qualities_start + bases),
        layout: Layout::Intact,
        is_parsed: true,
        ..Span::default()
    };
    (is_whole && title::find_id_fast(simd, text, &mut span)).then_some(span)
}

#[cfg(test)]
mod tests {
    use super::super::{FastqParser, cutter::FastqCutter};
    use crate::Block;
    use crate::block::Span;
    use crate::format::{Cursor, Parser};

    #[test]
    fn every_level_accepts_only_what_the_plain_parser_reads_alike() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut accepted, mut declined) = (0, 0);
        for _ in 0..2000 {
            let (id, bases) = ("r".repeat(rng.usize(..80)), rng.usize(..150));
            let rest = rng.choice(["", "  ", " x", "\tn=1;"]).unwrap();
            let again = format!("{id}{rest}").repeat(rng.usize(..2));
            let mut record = format!(
                "@{id}{rest}\n{}\n+{again}\n{}\n",
                "a".repeat(bases),
                "I".repeat(bases)
            )
            .repeat(2)
            .into_bytes();
            let damaged = rng.usize(..record.len());
            record[damaged] = *rng.choice(b"a1 \t\n+@\x0c\x7f\xe9").unwrap();

            let ignores_separator = rng.bool();
            let parser = FastqParser { ignores_separator };
            let cut_with = |cut: &dyn Fn(&mut Block, &mut Cursor)| {
                let (mut block, mut cursor) = (Block::default(), Cursor::default());
                block.text.append(&record);
                cut(&mut block, &mut cursor);
                let span = block.spans.first().map(|span| Span {
                    is_parsed: true,
                    ..span.clone()
                });
                let next = block.spans.get(1);
                let next = next.map_or((cursor.cut, cursor.line), |it| (it.bytes.start, it.line));
                span.map(|span| format!("{span:?} {next:?}"))
            };
            let plain = cut_with(&|block, cursor| {
                _ = FastqCutter::new(ignores_separator).cut_by_lines(block, cursor);
                if !block.spans.is_empty() && parser.parse(block, 0).is_err() {
                    block.spans.clear();
                }
            });
            for level in strandkit_dna::simd::levels() {
                let fast =
                    cut_with(&|block, cursor| super::cut(level, block, cursor, ignores_separator));
                assert!(fast.is_none() || fast == plain, "{}", record.escape_ascii());
                *if fast.is_some() {
                    &mut accepted
                } else {
                    &mut declined
                } += 1;
            }
        }
        assert!(accepted > 500 && declined > 100, "{accepted} {declined}");
    }
}
