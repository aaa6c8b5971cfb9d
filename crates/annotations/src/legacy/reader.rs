//! Reading legacy pairs.

use memchr::memchr;

use super::bare::Bare;
use crate::Error;
use crate::json::escape::push_quoted;
use crate::json::object::{Member, Object};
use crate::json::parser::{Dialect, Refusal, parse_value};
use crate::json::token::string_len;

/// Reads the pairs that start `text` into the empty `out`, and returns the free text after them.
pub(crate) fn read<'a>(mut text: &'a str, out: &mut Object) -> Result<&'a str, Error> {
    let mut next = Pair::leading(text);
    if next.is_none() {
        return Ok(text);
    }
    let map = out.open();
    while let Some(pair) = next {
        let member = pair.push_key(out);
        text = pair.push_value(out)?.trim_start_matches([' ', '\t', ';']);
        out.end_member(member);
        next = Pair::leading(text);
    }
    out.close(map);
    Ok(text)
}

/// The length of the key that starts `text` without quotes: a letter, then letters, digits, `_.-`.
#[inline]
pub(super) fn bare_key_len(text: &str) -> usize {
    static IN_KEY: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] =
                byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'-');
            byte += 1;
        }
        table
    };
    match text.as_bytes() {
        bytes @ [first, ..] if first.is_ascii_alphabetic() => bytes
            .iter()
            .take_while(|&&byte| IN_KEY[usize::from(byte)])
            .count(),
        _ => 0,
    }
}

/// The start of a text that has a key, `=`, and a semicolon somewhere after.
pub(super) struct Pair<'a> {
    /// Bare, or a valid JSON string with its quotes.
    key: &'a str,
    /// From just after the `=` to the end of the title.
    rest: &'a str,
    semicolon: usize,
}

impl<'a> Pair<'a> {
    #[inline]
    pub(super) fn leading(text: &'a str) -> Option<Self> {
        let key_len = match bare_key_len(text) {
            0 => quoted_key_len(text)?,
            length => length,
        };
        let (key, rest) = text.split_at(key_len);
        let rest = rest.trim_ascii_start().strip_prefix('=')?;
        let semicolon = memchr(b';', rest.as_bytes())?;
        Some(Self {
            key,
            rest,
            semicolon,
        })
    }

    #[inline]
    fn push_key(&self, out: &mut Object) -> Member {
        if let Some(quoted) = self.key.strip_prefix('"') {
            return out.begin_member(&crate::Text(&quoted[..quoted.len() - 1]).decode());
        }
        let start = out.json.len();
        out.json.push('"');
        out.json.push_str(self.key);
        out.json.push('"');
        out.end_key(start)
    }

    /// Appends the value as JSON, and returns what follows its semicolon.
    #[inline]
    fn push_value(&self, out: &mut Object) -> Result<&'a str, Error> {
        let bare = self.rest[..self.semicolon].trim_ascii();
        let parsed = match bare.as_bytes().first() {
            Some(b'{' | b'[') => parse_value(self.rest, Dialect::Python, out, after_semicolon),
            Some(b'\'') => self.push_single_quoted(out).ok_or(Refusal::Malformed),
            Some(b'"') => parse_value(self.rest, Dialect::Json, out, |after| {
                // To OBITools, double quotes are part of the value. They are read as quotes only
                // where that reading would split or garble it.
                let quoted = &self.rest[..self.rest.len() - after.len()];
                after_semicolon(after).filter(|_| quoted.contains([';', '\\']))
            }),
            _ => Err(Refusal::Malformed),
        };
        match parsed {
            Ok(rest) => Ok(rest),
            Err(Refusal::TooDeep) => Err(Error::TooDeep),
            Err(Refusal::Malformed) => {
                Bare::of(bare).push_json(&mut out.json);
                Ok(&self.rest[self.semicolon + 1..])
            }
        }
    }

    /// Single quotes hold any text but a single quote, with no escapes.
    fn push_single_quoted(&self, out: &mut Object) -> Option<&'a str> {
        let (text, after) = self.rest.strip_prefix('\'')?.split_once('\'')?;
        let rest = after_semicolon(after)?;
        push_quoted(text, &mut out.json);
        Some(rest)
    }
}

#[inline]
fn quoted_key_len(text: &str) -> Option<usize> {
    if !text.starts_with('"') {
        return None;
    }
    // Such keys are rare enough to afford a buffer of their own.
    parse_value(text, Dialect::Json, &mut Object::default(), Some).ok()?;
    Some(string_len(text.as_bytes()))
}

fn after_semicolon(text: &str) -> Option<&str> {
    text.trim_ascii_start().strip_prefix(';')
}
