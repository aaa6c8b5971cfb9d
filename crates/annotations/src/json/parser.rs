//! The general parser: any JSON, or a Python literal, into canonical JSON.

use super::escape::{escape, is_special, leading_escape};
use super::object::Object;
use super::token::{digits_end, scalar_end};
use crate::MAX_DEPTH;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Json,
    /// JSON, and also single quotes, whole numbers as keys, `True`, `False` and `None`.
    Python,
}

/// Why a text was not parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    Malformed,
    TooDeep,
}

/// Parses the map that starts `text` into an emptied `out`, and returns what follows it.
pub(crate) fn parse_object<'a>(text: &'a str, out: &mut Object) -> Result<&'a str, Refusal> {
    out.clear();
    let dialect = Dialect::Json;
    let mut parser = Parser {
        rest: text,
        dialect,
        out,
    };
    parser.expect(b'{')?;
    parser.map(1)?;
    Ok(parser.rest)
}

/// Appends the value that starts `text` to a top-level member of `out`, if `accept` takes what
/// follows it. Otherwise `out` is left as it was.
pub(crate) fn parse_value<'a>(
    text: &'a str,
    dialect: Dialect,
    out: &mut Object,
    accept: impl FnOnce(&'a str) -> Option<&'a str>,
) -> Result<&'a str, Refusal> {
    let (json_len, member_count) = (out.json.len(), out.members.len());
    let mut parser = Parser {
        rest: text,
        dialect,
        out,
    };
    let parsed = parser.value(1);
    let rest = parsed.and_then(|()| accept(parser.rest).ok_or(Refusal::Malformed));
    if rest.is_err() {
        out.json.truncate(json_len);
        out.members.truncate(member_count);
    }
    rest
}

struct Parser<'text, 'out> {
    rest: &'text str,
    dialect: Dialect,
    out: &'out mut Object,
}

impl Parser<'_, '_> {
    /// The next byte that is not white space.
    #[inline]
    fn peek(&mut self) -> Result<u8, Refusal> {
        self.rest = self.rest.trim_ascii_start();
        self.rest.bytes().next().ok_or(Refusal::Malformed)
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Ok(byte);
        if found {
            self.rest = &self.rest[1..];
        }
        found
    }

    #[inline]
    fn expect(&mut self, byte: u8) -> Result<(), Refusal> {
        self.eat(byte).then_some(()).ok_or(Refusal::Malformed)
    }

    #[inline]
    fn copy(&mut self, length: usize) {
        let (copied, rest) = self.rest.split_at(length);
        self.out.json.push_str(copied);
        self.rest = rest;
    }

    /// Parses a value that lies inside `depth` maps and lists.
    fn value(&mut self, depth: usize) -> Result<(), Refusal> {
        match self.peek()? {
            b'{' | b'[' if depth == MAX_DEPTH => Err(Refusal::TooDeep),
            b'{' => {
                let outer_members = self.out.members.len();
                self.expect(b'{')?;
                self.map(depth + 1)?;
                self.out.members.truncate(outer_members);
                Ok(())
            }
            b'[' => self.list(depth + 1),
            quote @ (b'"' | b'\'') => self.string(quote, Escapes::Keep),
            _ => self.scalar(),
        }
    }

    /// Parses what follows an opening brace.
    fn map(&mut self, depth: usize) -> Result<(), Refusal> {
        let map = self.out.open();
        self.items(b'}', |parser| {
            let start = parser.out.json.len();
            parser.key()?;
            parser.expect(b':')?;
            let member = parser.out.end_key(start);
            parser.value(depth)?;
            parser.out.end_member(member);
            Ok(())
        })?;
        self.out.close(map);
        Ok(())
    }

    fn list(&mut self, depth: usize) -> Result<(), Refusal> {
        self.copy(1);
        self.items(b']', |parser| {
            parser.value(depth)?;
            parser.out.json.push(',');
            Ok(())
        })?;
        self.out.close_with(']');
        Ok(())
    }

    #[inline]
    fn items(
        &mut self,
        closing: u8,
        mut item: impl FnMut(&mut Self) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        if self.eat(closing) {
            return Ok(());
        }
        loop {
            item(self)?;
            if !self.eat(b',') {
                return self.expect(closing);
            }
        }
    }

    fn key(&mut self) -> Result<(), Refusal> {
        match self.peek()? {
            quote @ (b'"' | b'\'') => self.string(quote, Escapes::Normalise),
            b'0'..=b'9' if self.dialect == Dialect::Python => {
                self.out.json.push('"');
                self.copy(digits_end(self.rest.as_bytes(), 0));
                self.out.json.push('"');
                Ok(())
            }
            _ => Err(Refusal::Malformed),
        }
    }

    fn scalar(&mut self) -> Result<(), Refusal> {
        if let Some(length) = scalar_end(self.rest.as_bytes(), 0) {
            self.copy(length);
            return Ok(());
        }
        let (rest, json) = [("True", "true"), ("False", "false"), ("None", "null")]
            .into_iter()
            .find_map(|(python, json)| Some((self.rest.strip_prefix(python)?, json)))
            .filter(|_| self.dialect == Dialect::Python)
            .ok_or(Refusal::Malformed)?;
        self.out.json.push_str(json);
        self.rest = rest;
        Ok(())
    }

    fn string(&mut self, quote: u8, escapes: Escapes) -> Result<(), Refusal> {
        if quote == b'\'' && self.dialect == Dialect::Json {
            return Err(Refusal::Malformed);
        }
        self.rest = &self.rest[1..];
        self.out.json.push('"');
        loop {
            let ordinary = self
                .rest
                .bytes()
                .position(|it| it == quote || is_special(it));
            self.copy(ordinary.ok_or(Refusal::Malformed)?);
            let (character, length) = match self.rest.as_bytes() {
                [byte, ..] if *byte == quote => break,
                [b'\\', b'\'', ..] if self.dialect == Dialect::Python => ('\'', 2),
                bytes @ [b'\\', ..] => {
                    let (character, length) = leading_escape(bytes).ok_or(Refusal::Malformed)?;
                    if escapes == Escapes::Keep {
                        self.copy(length);
                        continue;
                    }
                    (character, length)
                }
                _ => {
                    let character = self.rest.chars().next().unwrap_or_default();
                    (character, character.len_utf8())
                }
            };
            escape(character.encode_utf8(&mut [0; 4]), |piece| {
                self.out.json.push_str(piece)
            });
            self.rest = &self.rest[length..];
        }
        self.rest = &self.rest[1..];
        self.out.json.push('"');
        Ok(())
    }
}

/// What becomes of the escapes in a string.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Escapes {
    Keep,
    Normalise,
}
