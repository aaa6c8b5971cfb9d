//! The fast path: checks and indexes JSON that is canonical already, without rewriting it.
//!
//! It gives up on anything unusual, such as an escape in a key, and leaves that to the general
//! parser.

use fearless_simd::{Level, dispatch, prelude::*, u8x32, u8x64};

use super::escape::{SEPARATOR_LEAD, leading_escape};
use super::object::{Member, Object};
use super::token::scalar_end;

/// Deeper values are left to the general parser, which owns the limit.
const FAST_DEPTH: usize = 8;

const LANES: usize = 32;

/// The marks that one load gives, wherever in a byte of marks it starts.
const WINDOW: usize = 57;

/// Lets a whole vector be loaded anywhere in the text. Being no JSON, it ends every search.
const PADDING: &str = match str::from_utf8(&[0; 128]) {
    Ok(zeros) => zeros,
    Err(_) => unreachable!(),
};

/// Working space that is kept from title to title.
#[derive(Clone, Debug)]
pub(crate) struct Indexer {
    level: Level,
    /// One bit for each byte of the text, set where it is a quote or may involve an escape.
    marks: Vec<[u8; 8]>,
}

impl Default for Indexer {
    fn default() -> Self {
        Self {
            level: Level::new(),
            marks: Vec::new(),
        }
    }
}

impl Indexer {
    /// Copies the canonical map that starts `text` to the empty `out`, and returns what follows.
    /// If there is none, `out` is left in disorder.
    #[inline]
    pub(crate) fn copy<'a>(&mut self, text: &'a str, out: &mut Object) -> Option<&'a str> {
        out.json.push_str(text);
        out.json.push_str(PADDING);
        let (padded, members) = (out.json.as_bytes(), &mut out.members);
        let length = dispatch!(self.level, simd => {
            let marks = mark(simd, padded, &mut self.marks);
            Walker { simd, text: padded, marks }.map(0, 1, |member| members.push(member))
        })?;
        out.json.truncate(length);
        Some(&text[length..])
    }
}

/// Marking in one pass keeps the latency of vectors out of the walk from key to key.
#[inline(always)]
fn mark<'a, S: Simd>(simd: S, padded: &[u8], marks: &'a mut Vec<[u8; 8]>) -> &'a [u8] {
    let blocks = padded.as_chunks::<64>().0;
    marks.resize(blocks.len(), [0; 8]);
    for (block, marks) in blocks.iter().zip(marks.iter_mut()) {
        let bytes = u8x64::load_array_ref(simd, block);
        let special = (bytes.simd_eq(b'"') | bytes.simd_eq(b'\\'))
            | (bytes.simd_lt(b' ') | bytes.simd_eq(SEPARATOR_LEAD));
        *marks = special.to_bitmask().to_le_bytes();
    }
    marks.as_flattened()
}

/// Each method takes where a thing starts, and returns where it ends if it is canonical.
#[derive(Clone, Copy)]
struct Walker<'a, S> {
    simd: S,
    text: &'a [u8],
    marks: &'a [u8],
}

impl<S: Simd> Walker<'_, S> {
    #[inline(always)]
    fn is(self, at: usize, byte: u8) -> bool {
        self.text.get(at) == Some(&byte)
    }

    #[inline(always)]
    fn load(self, at: usize) -> Option<u8x32<S>> {
        Some(u8x32::from_slice(self.simd, self.text.get(at..at + LANES)?))
    }

    /// The next quote, or other byte that may involve an escape.
    #[inline(always)]
    fn special(self, mut at: usize) -> Option<usize> {
        loop {
            let window = self.marks.get(at / 8..at / 8 + 8)?.first_chunk()?;
            match u64::from_le_bytes(*window) >> (at % 8) {
                0 => at += WINDOW,
                bits => return Some(at + bits.trailing_zeros() as usize),
            }
        }
    }

    #[inline(always)]
    fn string(self, start: usize) -> Option<usize> {
        let mut at = self.special(start + 1)?;
        while !self.is(at, b'"') {
            at = self.special(at + kept_len(&self.text[at..])?)?;
        }
        Some(at + 1)
    }

    /// Whether the key at `previous` sorts before the one from `start` to its closing `quote`.
    #[inline(always)]
    fn is_ordered(self, mut previous: usize, mut start: usize, quote: usize) -> Option<bool> {
        while start <= quote {
            let (left, right) = (self.load(previous)?, self.load(start)?);
            let different = left.simd_ne(right).to_bitmask();
            if different != 0 {
                let first = different.trailing_zeros() as usize;
                let is_less = left.simd_lt(right).to_bitmask() >> first & 1 == 1;
                return Some(is_less && start + first <= quote);
            }
            (previous, start) = (previous + LANES, start + LANES);
        }
        Some(false)
    }

    #[inline(always)]
    fn value(self, start: usize, depth: usize) -> Option<usize> {
        match self.text.get(start)? {
            b'"' => self.string(start),
            b'{' | b'[' => self.nested(start, depth + 1),
            _ => scalar_end(self.text, start),
        }
    }

    #[inline(never)]
    fn nested(self, start: usize, depth: usize) -> Option<usize> {
        self.simd.vectorize(
            #[inline(always)]
            || match self.is(start, b'{') {
                _ if depth > FAST_DEPTH => None,
                true => self.map(start, depth, |_| ()),
                false => self.list(start, depth),
            },
        )
    }

    #[inline(always)]
    fn list(self, bracket: usize, depth: usize) -> Option<usize> {
        let mut at = bracket + 1;
        if !self.is(at, b']') {
            at = self.value(at, depth)?;
            while self.is(at, b',') {
                at = self.value(at + 1, depth)?;
            }
        }
        self.is(at, b']').then_some(at + 1)
    }

    #[inline(always)]
    fn map(self, brace: usize, depth: usize, mut found: impl FnMut(Member)) -> Option<usize> {
        let (mut previous, mut start) = (brace, brace + 1);
        if self.is(start, b'}') {
            return Some(start + 1);
        }
        loop {
            let quote = self.special(start + 1)?;
            let is_key = self.is(start, b'"') && self.text.get(quote..quote + 2)? == br#"":"#;
            if !is_key || (previous != brace && !self.is_ordered(previous, start, quote)?) {
                return None;
            }
            let value = quote + 2;
            let end = self.value(value, depth)?;
            found(Member { start, value, end });
            if !self.is(end, b',') {
                return self.is(end, b'}').then_some(end + 1);
            }
            (previous, start) = (start, end + 1);
        }
    }
}

/// The length of the special thing that starts `bytes`, if a string value keeps it as it is.
#[cold]
fn kept_len(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [b'\\', ..] => Some(leading_escape(bytes)?.1),
        [SEPARATOR_LEAD, 0x80, 0xa8 | 0xa9, ..] => None,
        [SEPARATOR_LEAD, ..] => Some(1),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::json::parser::parse_object;

    const TITLE: &str = concat!(
        r#"{"":-0.5e+3,"a b":[1,[],{"k":null}],"a":true,"b":"é, {x}: [y]…\"\u00e9\\","#,
        r#""keys_that_are_the_same_for_a_whole_vector_a":{"m":10,"n":{}},"#,
        r#""keys_that_are_the_same_for_a_whole_vector_b":"a value that runs on over the end "#,
        r#"of one vector and then over the end of the next one as well"} text"#,
    );

    /// Whether the fast path took `text`; if so, the general parser must change nothing in it.
    fn agrees(indexer: &mut Indexer, text: &str) -> bool {
        let (mut copied, mut parsed) = (Object::default(), Object::default());
        let Some(rest) = indexer.copy(text, &mut copied) else {
            return false;
        };
        assert_eq!(parse_object(text, &mut parsed), Ok(rest), "{text}");
        assert_eq!(
            (&parsed.json, parsed.members),
            (&copied.json, copied.members)
        );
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
                for other in "\"\\,:{}[] 0ab\0\t\u{2028}".chars() {
                    agrees(indexer, &format!("{before}{other}{after}"));
                    agrees(indexer, &format!("{before}{other}{character}{after}"));
                }
            }
        }
    }
}
