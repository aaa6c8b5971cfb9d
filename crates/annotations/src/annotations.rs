//! The annotations of one record: looking them up and writing them out.

mod cells;
mod count;
mod edit;
mod keys;
mod merge;
mod mismatches;
mod read;
mod set;
mod taxid;

use std::fmt;

pub use keys::Keys;
pub use read::TitleSyntax;
pub use set::Entry;
pub use taxid::is_taxid_key;

use crate::json::canonical::Indexer;
use crate::json::escape::{escape, is_plain};
use crate::json::object::{Member, Object};
use crate::json::pretty;
use crate::{Text, Value, legacy};

/// The key of a title's free text.
pub(crate) const DEFINITION: &str = "definition";

/// Among this few keys, a scan of their lengths beats a binary search.
const SCANNED_KEYS: usize = 64;

/// The annotations of one record, held as canonical JSON with an index of its keys.
///
/// Two are equal if they are written the same. See the [crate's page](crate) for an example.
#[derive(Clone, Default)]
pub struct Annotations {
    /// A finished map; with no members, its text is meaningless.
    object: Object,
    indexer: Indexer,
    /// A value or text on its way into `object`.
    staging: Object,
    /// A title transcoded from Windows-1252.
    transcoded: String,
}

impl Annotations {
    /// The number of keys.
    #[inline]
    pub fn len(&self) -> usize {
        self.object.members.len()
    }

    /// Whether there are no keys.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.object.members.is_empty()
    }

    /// The value under `key`, found in logarithmic time.
    #[inline]
    pub fn get(&self, key: &str) -> Option<Value<'_>> {
        let member = self.object.members[self.find(key)?];
        Some(Value::new(member.value(&self.object.json)))
    }

    /// The keys and values, sorted by key.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Text<'_>, Value<'_>)> + Clone {
        let json = &self.object.json;
        let view = |member: &Member| (Text(member.key(json)), Value::new(member.value(json)));
        self.object.members.iter().map(view)
    }

    /// The JSON of the value under `key`.
    #[inline]
    pub fn get_json(&self, key: &str) -> Option<&str> {
        Some(self.object.members[self.find(key)?].value(&self.object.json))
    }

    /// The JSON of each key, quotes included, and of its value, sorted by key.
    #[inline]
    pub fn iter_json(&self) -> impl ExactSizeIterator<Item = (&str, &str)> + Clone {
        let json = &self.object.json;
        let view = |member: &Member| (&json[member.start..member.value - 1], member.value(json));
        self.object.members.iter().map(view)
    }

    /// Whether some key starts with `prefix`, which has no character that JSON escapes.
    ///
    /// ```
    /// # let annotations: strandkit_annotations::Annotations = "merged_sample={};".parse().unwrap();
    /// assert!(annotations.has_prefix("merged_") && !annotations.has_prefix("obiclean_"));
    /// ```
    #[inline]
    pub fn has_prefix(&self, prefix: &str) -> bool {
        let Object { json, members, .. } = &self.object;
        members
            .iter()
            .any(|member| member.sort_key(json).starts_with(prefix.as_bytes()))
    }

    /// The title's free text.
    #[inline]
    pub fn definition(&self) -> Option<Text<'_>> {
        match self.get(DEFINITION)? {
            Value::String(text) => Some(text),
            _ => None,
        }
    }

    /// The annotations as compact JSON with sorted keys; `{}` if there are none.
    #[inline]
    pub fn as_json(&self) -> &str {
        if self.is_empty() {
            "{}"
        } else {
            &self.object.json
        }
    }

    /// Appends what follows the id and its space in a JSON title: nothing if there are no keys.
    #[inline]
    pub fn write_json(&self, out: &mut Vec<u8>) {
        if !self.is_empty() {
            out.extend_from_slice(self.object.json.as_bytes());
        }
    }

    /// Appends what follows the id and its space in a legacy title.
    ///
    /// Whatever would read back differently is quoted, except that a taxid reads back as a number.
    ///
    /// ```
    /// # use strandkit_annotations::Annotations;
    /// let annotations: Annotations = r#"{"m":{"k":1},"path":"a; b"} wolf"#.parse()?;
    /// let mut title = Vec::new();
    /// annotations.write_legacy(&mut title);
    /// assert_eq!(title, b"m={'k':1}; path='a; b';  wolf");
    /// # Ok::<(), strandkit_annotations::Error>(())
    /// ```
    pub fn write_legacy(&self, out: &mut Vec<u8>) {
        legacy::writer::write(self, out);
    }

    /// Appends the JSON with one item a line, for a place on a line indented by `indent` spaces.
    ///
    /// ```
    /// # let annotations: strandkit_annotations::Annotations = "a=1;".parse().unwrap();
    /// let mut out = Vec::new();
    /// annotations.write_pretty(4, &mut out);
    /// assert_eq!(out, b"{\n      \"a\": 1\n    }");
    /// ```
    pub fn write_pretty(&self, indent: usize, out: &mut Vec<u8>) {
        pretty::write(self.as_json(), indent, out);
    }

    #[inline]
    fn find(&self, key: &str) -> Option<usize> {
        let Object { json, members, .. } = &self.object;
        if members.len() > SCANNED_KEYS || !is_plain(key) {
            return self.position(key).ok();
        }
        members.iter().position(|member| member.has_key(key, json))
    }

    /// The index of `key`, or else the index it would take.
    fn position(&self, key: &str) -> Result<usize, usize> {
        if is_plain(key) {
            return self.position_of_escaped(key.as_bytes());
        }
        let mut escaped = String::new();
        escape(key, |piece| escaped.push_str(piece));
        self.position_of_escaped(escaped.as_bytes())
    }

    #[inline]
    fn position_of_escaped(&self, key: &[u8]) -> Result<usize, usize> {
        self.object.members.binary_search_by(|member| {
            let held = member.sort_key(&self.object.json);
            // Keys mostly differ early, which beats a call to `memcmp`.
            match held.iter().zip(key).find(|(a, b)| a != b) {
                Some((a, b)) => a.cmp(b),
                None => held.get(key.len()).cmp(&Some(&b'"')),
            }
        })
    }
}

impl PartialEq for Annotations {
    fn eq(&self, other: &Self) -> bool {
        self.as_json() == other.as_json()
    }
}

impl Eq for Annotations {}

impl fmt::Debug for Annotations {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.as_json())
    }
}
