//! The fast path: checks and indexes JSON that is canonical already, without rewriting it.
//!
//! It gives up on anything unusual, escapes included, and leaves that to the general parser.

use fearless_simd::{Level, dispatch, prelude::*, u8x64};
use fearless_simd_macros::simd;

use super::escape::SEPARATOR_LEAD;
use super::object::Member;
use super::token::scalar_end;

/// Deeper values are left to the general parser, which owns the limit.
const FAST_DEPTH: usize = 8;

/// Working space that is kept from title to title.
#[derive(Clone, Debug)]
pub(crate) struct Indexer {
    level: Level,
    /// One bit for each byte of the text, set at the quotes.
    quotes: Vec<u64>,
}

impl Default for Indexer {
    fn default() -> Self {
        Self {
            level: Level::new(),
            quotes: Vec::new(),
        }
    }
}

impl Indexer {
    /// Lists the members of the canonical map that starts `text`, and returns its length.
    pub(crate) fn index(&mut self, text: &[u8], members: &mut Vec<Member>) -> Option<usize> {
        members.clear();
        if !dispatch!(self.level, simd => mark_quotes(simd, text, &mut self.quotes)) {
            return None;
        }
        let walker = Walker {
            text,
            quotes: &self.quotes,
        };
        walker.map(0, 1, |member| members.push(member))
    }
}

/// Fills `quotes`, and tells whether the text is free of whatever involves an escape.
#[simd]
fn mark_quotes<S: Simd>(simd: S, text: &[u8], quotes: &mut Vec<u64>) -> bool {
    let (blocks, tail) = text.as_chunks::<64>();
    let mut last = [b' '; 64];
    last[..tail.len()].copy_from_slice(tail);
    quotes.clear();
    let mut special = 0;
    for block in blocks.iter().chain([&last]) {
        let block = u8x64::from_slice(simd, block);
        quotes.push(block.simd_eq(b'"').to_bitmask());
        special |= (block.simd_lt(b' ') | block.simd_eq(b'\\') | block.simd_eq(SEPARATOR_LEAD))
            .to_bitmask();
    }
    special == 0
}

/// Each method takes where a thing starts, and returns where it ends if it is canonical.
struct Walker<'a> {
    text: &'a [u8],
    quotes: &'a [u64],
}

impl Walker<'_> {
    #[inline(always)]
    fn is(&self, at: usize, byte: u8) -> bool {
        self.text.get(at) == Some(&byte)
    }

    #[inline(always)]
    fn string(&self, start: usize) -> Option<usize> {
        let mut at = start + 1;
        loop {
            let ahead = self.quotes.get(at / 64)? >> (at % 64);
            if ahead != 0 {
                return Some(at + ahead.trailing_zeros() as usize + 1);
            }
            at = (at | 63) + 1;
        }
    }

    #[inline(always)]
    fn value(&self, start: usize, depth: usize) -> Option<usize> {
        match self.text.get(start)? {
            b'"' => self.string(start),
            b'{' | b'[' => self.nested(start, depth + 1),
            _ => scalar_end(self.text, start),
        }
    }

    #[inline(never)]
    fn nested(&self, start: usize, depth: usize) -> Option<usize> {
        if depth > FAST_DEPTH {
            return None;
        }
        if self.is(start, b'{') {
            return self.map(start, depth, |_| ());
        }
        let mut at = start + 1;
        if !self.is(at, b']') {
            at = self.value(at, depth)?;
            while self.is(at, b',') {
                at = self.value(at + 1, depth)?;
            }
        }
        self.is(at, b']').then_some(at + 1)
    }

    #[inline(always)]
    fn map(&self, brace: usize, depth: usize, mut found: impl FnMut(Member)) -> Option<usize> {
        let mut start = brace + 1;
        if self.is(start, b'}') {
            return Some(start + 1);
        }
        let mut previous_key: &[u8] = &[];
        loop {
            let colon = self.is(start, b'"').then(|| self.string(start))??;
            let key = &self.text[start + 1..colon];
            if !self.is(colon, b':') || previous_key >= key {
                return None;
            }
            previous_key = key;
            let end = self.value(colon + 1, depth)?;
            found(Member {
                start,
                value: colon + 1,
                end,
            });
            if !self.is(end, b',') {
                return self.is(end, b'}').then_some(end + 1);
            }
            start = end + 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::json::object::Object;
    use crate::json::parser::parse_object;

    const TITLE: &str = concat!(
        r#"{"":-0.5e+3,"a b":[1,[],{"k":null}],"a":true,"long_common_prefix_a":"é, {x}: [y]","#,
        r#""long_common_prefix_b":{"m":10,"n":{}},"z":"a value that runs on over the end of "#,
        r#"one block of sixty-four bytes and then over the end of the next one as well"} text"#,
    );

    /// Whether the fast path took `text`; if so, the general parser must change nothing in it.
    fn agrees(indexer: &mut Indexer, text: &str) -> bool {
        let (mut members, mut parsed) = (Vec::new(), Object::default());
        let Some(length) = indexer.index(text.as_bytes(), &mut members) else {
            return false;
        };
        assert_eq!(
            parse_object(text, &mut parsed),
            Ok(&text[length..]),
            "{text}"
        );
        assert_eq!((&*parsed.json, parsed.members), (&text[..length], members));
        assert!(
            serde_json::from_str::<serde_json::Value>(&parsed.json).is_ok(),
            "{text}"
        );
        true
    }

    #[test]
    fn every_level_agrees_with_the_parser_on_every_small_change() {
        for level in strandkit_dna::simd::levels() {
            let indexer = &mut Indexer {
                level,
                ..Indexer::default()
            };
            assert!(agrees(indexer, TITLE));
            for (at, character) in TITLE.char_indices().skip(1) {
                let (before, after) = (&TITLE[..at], &TITLE[at + character.len_utf8()..]);
                agrees(indexer, before);
                agrees(indexer, &format!("{before}{after}"));
                for other in "\"\\,:{}[] 0ab\t\u{2028}".chars() {
                    agrees(indexer, &format!("{before}{other}{after}"));
                    agrees(indexer, &format!("{before}{other}{character}{after}"));
                }
            }
        }
    }
}
