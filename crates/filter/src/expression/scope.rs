//! What an expression can reach while it is evaluated for one record.

use std::cell::Cell;
use std::fmt::{self, Write};

use bumpalo::Bump;
use bumpalo::collections::{String as ArenaString, Vec as ArenaVec};
use strandkit_annotations::{self as annotations, Annotations};
use strandkit_seqio::Record;

use super::fault::Cause;
use super::regexes::Regexes;
use super::value::{List, Value};

/// The bytes of text that may be built for one record, besides eight for each of its bases.
pub(crate) const TEXT_ALLOWANCE: usize = 64 << 20;

pub(super) struct Scope<'a> {
    pub(super) record: &'a Record<'a>,
    /// Holds every string, list and map that is built, until the next record.
    pub(super) arena: &'a Bump,
    pub(super) room: &'a Room,
    pub(super) regexes: &'a mut Regexes,
}

impl<'a> Scope<'a> {
    #[inline]
    pub(super) fn annotations(&self) -> Result<&'a Annotations, Cause> {
        self.record.annotations().map_err(|_| Cause::BadTitle)
    }

    #[inline]
    pub(super) fn annotation(&self, key: &str) -> Result<Value<'a>, Cause> {
        let value = self.annotations()?.get(key).ok_or(Cause::MissingKey)?;
        Ok(self.import(value))
    }

    pub(super) fn import_map(
        &self,
        members: impl Iterator<Item = (annotations::Text<'a>, annotations::Value<'a>)>,
    ) -> Value<'a> {
        Value::Map(
            self.collect(members.map(|(key, value)| (self.import_text(key), self.import(value)))),
        )
    }

    fn import(&self, value: annotations::Value<'a>) -> Value<'a> {
        match value {
            annotations::Value::Null => Value::Null,
            annotations::Value::Bool(value) => Value::Bool(value),
            annotations::Value::Number(number) => Value::Digits(number.as_str()),
            annotations::Value::String(text) => Value::Text(self.import_text(text)),
            annotations::Value::List(list) => self.list(list.iter().map(|item| self.import(item))),
            annotations::Value::Map(map) => self.import_map(map.iter()),
        }
    }

    fn import_text(&self, text: annotations::Text<'a>) -> &'a str {
        match text.decode() {
            std::borrow::Cow::Borrowed(text) => text,
            std::borrow::Cow::Owned(text) => self.arena.alloc_str(&text),
        }
    }

    pub(super) fn collect<T>(&self, items: impl Iterator<Item = T>) -> &'a [T] {
        ArenaVec::from_iter_in(items, self.arena).into_bump_slice()
    }

    pub(super) fn list(&self, items: impl Iterator<Item = Value<'a>>) -> Value<'a> {
        Value::List(List::Values(self.collect(items)))
    }

    /// Any value as text.
    #[inline]
    pub(super) fn text(&self, value: Value<'a>) -> Result<&'a str, Cause> {
        match value {
            Value::Text(text) => Ok(text),
            Value::Sequence(bases) => {
                self.room.take(bases.len()).ok_or(Cause::TooMuchText)?;
                let lower = self.arena.alloc_slice_copy(bases);
                lower.make_ascii_lowercase();
                str::from_utf8(lower)
                    .map_err(|_| Cause::Invalid("meets a symbol that is not ASCII"))
            }
            _ => self.builder().build(|out| write!(out, "{value}")),
        }
    }

    pub(super) fn builder(&self) -> TextBuilder<'a> {
        TextBuilder {
            text: ArenaString::new_in(self.arena),
            room: self.room,
        }
    }

    pub(super) fn regex(&mut self, pattern: Value<'a>) -> Result<&regex::bytes::Regex, Cause> {
        let regex = self.regexes.get(self.text(pattern)?);
        regex.ok_or(Cause::Invalid("needs a valid regular expression"))
    }

    /// The member of a map, or the item of a list.
    pub(super) fn element(
        &self,
        collection: Value<'a>,
        key: Value<'a>,
    ) -> Result<Value<'a>, Cause> {
        let found = match collection {
            Value::Map(members) => {
                let key = self.text(key)?;
                members
                    .iter()
                    .find(|member| member.0 == key)
                    .map(|member| member.1)
            }
            Value::List(list) => Some(key.index()?)
                .filter(|&index| index < list.len())
                .map(|index| list.at(index)),
            _ => return Err(Cause::Invalid("needs a map or a list")),
        };
        found.ok_or(Cause::MissingKey)
    }
}

/// The bytes of text that may still be built for a record.
pub(super) struct Room(Cell<usize>);

impl Room {
    pub(super) fn for_record(record: &Record<'_>) -> Self {
        Self(Cell::new(
            record
                .len()
                .saturating_mul(8)
                .saturating_add(TEXT_ALLOWANCE),
        ))
    }

    fn take(&self, bytes: usize) -> Option<()> {
        self.0.get().checked_sub(bytes).map(|left| self.0.set(left))
    }
}

/// A string in the arena, which refuses to grow without bound.
pub(super) struct TextBuilder<'a> {
    text: ArenaString<'a>,
    room: &'a Room,
}

impl<'a> TextBuilder<'a> {
    pub(super) fn build(
        mut self,
        write: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> Result<&'a str, Cause> {
        write(&mut self).map_err(|fmt::Error| Cause::TooMuchText)?;
        Ok(self.text.into_bump_str())
    }
}

impl Write for TextBuilder<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.room.take(piece.len()).ok_or(fmt::Error)?;
        self.text.push_str(piece);
        Ok(())
    }
}
