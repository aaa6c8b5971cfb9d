//! Checks ordinary four-line records in one vector kernel. [`FastqParser`](super::FastqParser)
//! is its plain twin, and takes each record at which it stops.

use fearless_simd::{Level, Simd, dispatch};
use fearless_simd_macros::simd;
use strandkit_dna::ByteSet;

use crate::TITLE_LIMIT;
use crate::block::{Layout, Span};
use crate::format::SYMBOLS;

/// Completes spans up to the first odd one, and says how many it did.
pub(super) fn parse(level: Level, text: &[u8], spans: &mut [Span]) -> usize {
    dispatch!(level, simd => parse_all(simd, text, spans))
}

#[simd]
fn parse_all<S: Simd>(simd: S, text: &[u8], spans: &mut [Span]) -> usize {
    for (index, span) in spans.iter_mut().enumerate() {
        let (title, sequence) = (span.title.clone(), span.sequence.clone());
        let qualities = span.qualities.clone().unwrap_or_default();
        let id_end = title.start + ByteSet::GRAPHIC.run_length(simd, &text[title.start..]);
        let is_usual = title.len() <= TITLE_LIMIT
            && id_end > title.start
            && matches!(text.get(id_end), Some(b' ' | b'\t' | b'\n'))
            && !sequence.is_empty()
            && qualities.start == sequence.end + b"\n+\n".len()
            && SYMBOLS.run_length(simd, &text[sequence.start..]) == sequence.len()
            && ByteSet::GRAPHIC.run_length(simd, &text[qualities.start..]) == qualities.len();
        if !is_usual {
            return index;
        }
        span.id = title.start..id_end;
        span.is_bare = text[id_end..title.end].trim_ascii_start().is_empty();
        span.layout = Layout::Intact;
    }
    spans.len()
}

#[cfg(test)]
mod tests {
    use super::super::{FastqParser, cutter::FastqCutter};
    use crate::Block;
    use crate::format::{Cursor, Cutter, Parser};

    #[test]
    fn every_level_accepts_only_what_the_plain_parser_reads_alike() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut accepted, mut declined) = (0, 0);
        for _ in 0..2000 {
            let (id, bases) = ("r".repeat(rng.usize(..80)), rng.usize(..150));
            let rest = rng.choice(["", "  ", " x", "\tn=1;"]).unwrap();
            let mut record = format!(
                "@{id}{rest}\n{}\n+\n{}\n",
                "a".repeat(bases),
                "I".repeat(bases)
            )
            .repeat(2)
            .into_bytes();
            let damaged = rng.usize(..record.len());
            record[damaged] = *rng.choice(b"a1 \t\n+@\x0c\x7f\xe9").unwrap();

            let mut block = Block::default();
            block.text.append(&record);
            _ = FastqCutter::default().cut(&mut block, &mut Cursor::default(), 1);
            let Some(cut) = block.spans.first().cloned() else {
                continue;
            };
            let plain = FastqParser
                .parse(&mut block, 0)
                .map(|()| format!("{:?}", block.spans));
            for level in strandkit_dna::simd::levels() {
                let mut spans = [cut.clone()];
                if super::parse(level, &record, &mut spans) == 1 {
                    assert_eq!(
                        plain.as_ref().ok(),
                        Some(&format!("{spans:?}")),
                        "{}",
                        record.escape_ascii()
                    );
                    accepted += 1;
                } else {
                    declined += 1;
                }
            }
        }
        assert!(accepted > 500 && declined > 100, "{accepted} {declined}");
    }
}
