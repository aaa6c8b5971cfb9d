//! Lists and maps that are walked on demand.

use super::{Text, Value};
use crate::json::token::{string_len, value_len};

/// A list of values. Every method takes time linear in its text.
///
/// ```
/// use strandkit_annotations::{Annotations, Value};
///
/// let annotations: Annotations = "sizes=[3, 5];".parse()?;
/// let Some(Value::List(sizes)) = annotations.get("sizes") else { unreachable!() };
/// assert_eq!(sizes.iter().filter_map(Value::as_i64).sum::<i64>(), 8);
/// # Ok::<(), strandkit_annotations::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct List<'a>(pub(crate) &'a str);

impl<'a> List<'a> {
    /// The values, in order.
    pub fn iter(self) -> impl Iterator<Item = Value<'a>> + Clone {
        items(self.0).map(Value::new)
    }

    /// The value at `index`, from 0.
    pub fn get(self, index: usize) -> Option<Value<'a>> {
        self.iter().nth(index)
    }

    /// The number of values.
    pub fn len(self) -> usize {
        items(self.0).count()
    }

    /// Whether there are no values.
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }
}

/// A map from strings to values. Every method takes time linear in its text.
///
/// ```
/// use strandkit_annotations::{Annotations, Value};
///
/// let annotations: Annotations = "merged_sample={'a': 3, 'b': 5};".parse()?;
/// let Some(Value::Map(samples)) = annotations.get("merged_sample") else { unreachable!() };
/// assert_eq!(samples.get("b").and_then(Value::as_i64), Some(5));
/// # Ok::<(), strandkit_annotations::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Map<'a>(pub(crate) &'a str);

impl<'a> Map<'a> {
    /// The keys and values, sorted by key.
    pub fn iter(self) -> impl Iterator<Item = (Text<'a>, Value<'a>)> + Clone {
        self.members().map(|(key, json)| (key, Value::new(json)))
    }

    /// The value under `key`.
    pub fn get(self, key: &str) -> Option<Value<'a>> {
        self.iter()
            .find(|(it, _)| *it == key)
            .map(|(_, value)| value)
    }

    /// The number of keys.
    pub fn len(self) -> usize {
        items(self.0).count()
    }

    /// Whether there are no keys.
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// The keys, each with the JSON of its value.
    pub(crate) fn members(self) -> impl Iterator<Item = (Text<'a>, &'a str)> + Clone {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            if rest.is_empty() {
                return None;
            }
            let colon = string_len(rest.as_bytes());
            let (key, after_key) = (&rest[1..colon - 1], &rest[colon + 1..]);
            let (value, after) = after_key.split_at(value_len(after_key.as_bytes()));
            rest = after.get(1..).unwrap_or_default();
            Some((Text(key), value))
        })
    }
}

/// Splits the inside of a list or map at its own commas.
fn items(mut rest: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        let (item, after) = rest.split_at(value_len(rest.as_bytes()));
        rest = after.get(1..).unwrap_or_default();
        (!item.is_empty()).then_some(item)
    })
}
