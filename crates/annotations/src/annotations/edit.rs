//! Changing one annotation at a time. Each change takes time linear in the title.

use std::ops::Range;

use super::Annotations;
use crate::Error;
use crate::json::escape::{is_plain, push_quoted};
use crate::json::object::{Member, Object};
use crate::json::parser::{Dialect, Refusal, parse_value};

impl Annotations {
    /// Removes every key, and keeps the buffers.
    #[inline]
    pub fn clear(&mut self) {
        self.object.clear();
    }

    /// Removes `key`, and tells whether it was there.
    ///
    /// ```
    /// # let mut annotations: strandkit_annotations::Annotations = "a=1; b=2;".parse().unwrap();
    /// assert!(annotations.remove("a"));
    /// assert_eq!(annotations.as_json(), r#"{"b":2}"#);
    /// ```
    pub fn remove(&mut self, key: &str) -> bool {
        let Some(index) = self.find(key) else {
            return false;
        };
        let Member { start, end, .. } = self.object.members.remove(index);
        let with_comma = if index == 0 {
            start..end + 1
        } else {
            start - 1..end
        };
        self.object.spare.clear();
        self.splice(with_comma, index);
        true
    }

    /// Sets `key` to any JSON value: a number with chosen digits, a boolean, a list or a map.
    ///
    /// ```
    /// let mut annotations = strandkit_annotations::Annotations::default();
    /// annotations.set_json("tm", "51.90")?;
    /// annotations.set_json("seen", r#"{"b": true, "a": null}"#)?;
    /// assert_eq!(annotations.as_json(), r#"{"seen":{"a":null,"b":true},"tm":51.90}"#);
    /// # Ok::<(), strandkit_annotations::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotJson`] or [`Error::TooDeep`]; nothing is changed.
    pub fn set_json(&mut self, key: &str, json: &str) -> Result<(), Error> {
        self.staging.clear();
        match parse_value(json, Dialect::Json, &mut self.staging, only_space) {
            Ok(_) => self.set_staged(key),
            Err(Refusal::TooDeep) => return Err(Error::TooDeep),
            Err(Refusal::Malformed) => return Err(Error::NotJson { key: key.into() }),
        }
        Ok(())
    }

    /// Sets `key` to the canonical value that `push_value` appends.
    #[inline]
    pub(super) fn set_with(&mut self, key: &str, push_value: impl FnOnce(&mut String)) {
        if !self.sorts_last(key) {
            self.staging.clear();
            push_value(&mut self.staging.json);
            return self.set_staged(key);
        }
        let Object { json, members, .. } = &mut self.object;
        json.truncate(members.last().map_or(0, |last| last.end));
        json.push_str(if members.is_empty() { "{\"" } else { ",\"" });
        let start = json.len() - 1;
        json.push_str(key);
        json.push_str("\":");
        let value = json.len();
        push_value(json);
        let end = json.len();
        members.push(Member { start, value, end });
        json.push('}');
    }

    /// Whether `key` needs no escapes, and surely sorts after every key that there is.
    #[inline]
    fn sorts_last(&self, key: &str) -> bool {
        let is_before = |last: &Member| {
            let mut bytes = last.sort_key(&self.object.json).iter().zip(key.as_bytes());
            bytes.find(|(a, b)| a != b).is_some_and(|(a, b)| a < b)
        };
        self.object.members.last().is_none_or(is_before) && is_plain(key)
    }

    /// Sets `key` to the canonical value in `self.staging`.
    pub(super) fn set_staged(&mut self, key: &str) {
        if self.is_empty() {
            self.object.json.clear();
            self.object.json.push_str("{}");
        }
        let found = self.position(key);
        let (Ok(index) | Err(index)) = found;
        let members = &mut self.object.members;
        let replaced = match found {
            Ok(_) => members[index].start..members.remove(index).end,
            Err(0) => 1..1,
            Err(_) => members[index - 1].end..members[index - 1].end,
        };
        let spare = &mut self.object.spare;
        spare.clear();
        if found.is_err() && index > 0 {
            spare.push(',');
        }
        let start = replaced.start + spare.len();
        push_quoted(key, spare);
        spare.push(':');
        let value = replaced.start + spare.len();
        spare.push_str(&self.staging.json);
        let end = replaced.start + spare.len();
        if found == Err(0) && !members.is_empty() {
            spare.push(',');
        }
        members.insert(index, Member { start, value, end });
        self.splice(replaced, index + 1);
    }

    /// Puts the spare text in place of `range`, and moves the members from `first_moved` on.
    fn splice(&mut self, range: Range<usize>, first_moved: usize) {
        let (removed, added) = (range.len(), self.object.spare.len());
        // Two plain copies are several times faster than `replace_range`.
        let Object { json, spare, .. } = &mut self.object;
        spare.push_str(&json[range.end..]);
        json.truncate(range.start);
        json.push_str(spare);
        for member in &mut self.object.members[first_moved..] {
            for offset in [&mut member.start, &mut member.value, &mut member.end] {
                *offset = *offset + added - removed;
            }
        }
    }
}

/// Accepts a parsed value only if nothing else follows it.
pub(super) fn only_space(rest: &str) -> Option<&str> {
    rest.trim_ascii().is_empty().then_some(rest)
}
