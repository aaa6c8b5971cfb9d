//! Setting values of each type.

use std::fmt::Write;

use super::Annotations;
use crate::Value;
use crate::json::escape::push_quoted;

/// A value for [`Annotations::set_map`] or [`Annotations::set_each`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Entry<'a> {
    /// A whole number.
    Integer(i64),
    /// A string.
    String(&'a str),
    /// A value of another record, spelt as it is there.
    Value(Value<'a>),
}

impl From<i64> for Entry<'_> {
    #[inline]
    fn from(value: i64) -> Self {
        Entry::Integer(value)
    }
}

impl<'a> From<&'a str> for Entry<'a> {
    #[inline]
    fn from(value: &'a str) -> Self {
        Entry::String(value)
    }
}

impl<'a> From<Value<'a>> for Entry<'a> {
    #[inline]
    fn from(value: Value<'a>) -> Self {
        Entry::Value(value)
    }
}

impl Entry<'_> {
    #[inline(always)]
    pub(super) fn push_json(self, out: &mut String) {
        let mut enclosed = |open, inside, close| {
            out.push(open);
            out.push_str(inside);
            out.push(close);
        };
        match self {
            Entry::Integer(digit @ 0..10) => out.push(char::from(b'0' + digit as u8)),
            Entry::Integer(value) => out.push_str(itoa::Buffer::new().format(value)),
            Entry::String(value) => push_quoted(value, out),
            Entry::Value(Value::Null) => out.push_str("null"),
            Entry::Value(Value::Bool(value)) => out.push_str(if value { "true" } else { "false" }),
            Entry::Value(Value::Number(number)) => out.push_str(number.as_str()),
            Entry::Value(Value::String(text)) => enclosed('"', text.0, '"'),
            Entry::Value(Value::List(list)) => enclosed('[', list.0, ']'),
            Entry::Value(Value::Map(map)) => enclosed('{', map.0, '}'),
        }
    }
}

/// A key that sorts after all others is set in constant time, so set new keys in their order.
impl Annotations {
    /// Sets `key` to a string.
    pub fn set_string(&mut self, key: &str, value: &str) {
        self.set_with(key, |out| Entry::String(value).push_json(out));
    }

    /// Sets `key` to a whole number.
    pub fn set_integer(&mut self, key: &str, value: i64) {
        self.set_with(key, |out| Entry::Integer(value).push_json(out));
    }

    /// Sets `key` to `true` or `false`.
    pub fn set_bool(&mut self, key: &str, value: bool) {
        self.set_value(key, Value::Bool(value));
    }

    /// Sets `key` to a number, in the fewest digits that read back the same. It has an exponent
    /// only from `1e+21` up and under 0.000001. JSON has no infinity or NaN, so those are `null`.
    ///
    /// ```
    /// let mut annotations = strandkit_annotations::Annotations::default();
    /// for (key, value) in [("a", 1.0), ("b", 0.97), ("c", 1e-7), ("d", 2.5e21)] {
    ///     annotations.set_float(key, value);
    /// }
    /// assert_eq!(annotations.as_json(), r#"{"a":1,"b":0.97,"c":1e-07,"d":2.5e+21}"#);
    /// ```
    pub fn set_float(&mut self, key: &str, value: f64) {
        self.set_with(key, |out| push_float(value, out));
    }

    /// Sets `key` to a value of another record, spelt as it is there.
    pub fn set_value(&mut self, key: &str, value: Value<'_>) {
        self.set_with(key, |out| Entry::Value(value).push_json(out));
    }

    /// Sets `key` to a map. Entries may come in any order; of equal keys, the last stays.
    ///
    /// ```
    /// let mut annotations = strandkit_annotations::Annotations::default();
    /// annotations.set_map("merged_sample", [("b", 5), ("a", 3)]);
    /// assert_eq!(annotations.as_json(), r#"{"merged_sample":{"a":3,"b":5}}"#);
    /// ```
    pub fn set_map<'a>(
        &mut self,
        key: &str,
        entries: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Entry<'a>>)>,
    ) {
        let staging = &mut self.staging;
        staging.clear();
        let map = staging.open();
        for (key, value) in entries {
            let member = staging.begin_member(key.as_ref());
            value.into().push_json(&mut staging.json);
            staging.end_member(member);
        }
        staging.close(map);
        self.set_staged(key);
    }
}

fn push_float(value: f64, out: &mut String) {
    if !value.is_finite() {
        out.push_str("null");
    } else if value == 0.0 || (1e-6..1e21).contains(&value.abs()) {
        _ = write!(out, "{value}");
    } else {
        let start = out.len();
        _ = write!(out, "{value:e}");
        let mark = start + out[start..].find('e').unwrap_or_default();
        let exponent: i32 = out[mark + 1..].parse().unwrap_or_default();
        out.truncate(mark + 1);
        _ = write!(out, "{exponent:+03}");
    }
}
