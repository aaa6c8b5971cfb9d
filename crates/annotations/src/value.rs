//! Borrowed views of annotation values.

mod collection;
mod number;
mod text;

use std::borrow::Cow;
use std::fmt;

pub use collection::{List, Map};
pub use number::Number;
pub use text::Text;

pub(crate) use crate::plain_text::NULL as NULL_TEXT;
use crate::plain_text::{write_list, write_map};

/// A view of one value. Nothing is decoded until it is asked for.
///
/// It displays as plain text, the way OBITools shows a value to a regular expression.
///
/// ```
/// use strandkit_annotations::Annotations;
///
/// let annotations: Annotations = r#"{"seen":{"b":[1,"x"],"a":0.50}}"#.parse()?;
/// let seen = annotations.get("seen").unwrap();
/// assert_eq!(seen.to_string(), "map[a:0.50 b:[1 x]]");
/// # Ok::<(), strandkit_annotations::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value<'a> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number, with the digits it was written with.
    Number(Number<'a>),
    /// A string.
    String(Text<'a>),
    /// Values in order.
    List(List<'a>),
    /// Values by key.
    Map(Map<'a>),
}

impl<'a> Value<'a> {
    /// The view of one value in canonical JSON.
    #[inline]
    pub(crate) fn new(json: &'a str) -> Self {
        let inside = || &json[1..json.len() - 1];
        match json.as_bytes()[0] {
            b'"' => Self::String(Text(inside())),
            b'[' => Self::List(List(inside())),
            b'{' => Self::Map(Map(inside())),
            b't' => Self::Bool(true),
            b'f' => Self::Bool(false),
            b'n' => Self::Null,
            _ => Self::Number(Number(json)),
        }
    }

    /// The value, if it is a number.
    #[inline]
    pub fn as_f64(self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(number.as_f64()),
            _ => None,
        }
    }

    /// The value, if it is a whole number in range.
    #[inline]
    pub fn as_i64(self) -> Option<i64> {
        match self {
            Self::Number(number) => number.as_i64(),
            _ => None,
        }
    }

    /// The value, if it is a string.
    #[inline]
    pub fn as_str(self) -> Option<Cow<'a, str>> {
        match self {
            Self::String(text) => Some(text.decode()),
            _ => None,
        }
    }

    /// The text that the value displays as, built in `buffer` unless it can be borrowed.
    ///
    /// ```
    /// # let annotations: strandkit_annotations::Annotations = "head=True;".parse().unwrap();
    /// let mut buffer = String::new();
    /// assert_eq!(annotations.get("head").unwrap().text(&mut buffer), "true");
    /// ```
    #[inline]
    pub fn text<'b>(self, buffer: &'b mut String) -> &'b str
    where
        'a: 'b,
    {
        match self {
            Self::Number(number) => number.as_str(),
            Self::String(text) => text.decode_in(buffer),
            _ => {
                buffer.clear();
                fmt::write(buffer, format_args!("{self}")).expect("a string takes any text");
                buffer
            }
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Null => out.write_str(NULL_TEXT),
            Self::Bool(value) => write!(out, "{value}"),
            Self::Number(number) => out.write_str(number.as_str()),
            Self::String(text) => text.fmt(out),
            Self::List(list) => write_list(list.iter(), out),
            Self::Map(map) => write_map(map.iter(), out),
        }
    }
}
