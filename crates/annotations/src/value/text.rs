//! Strings that are unescaped on demand.

use std::borrow::Cow;
use std::fmt;

use crate::json::escape::unescape;

/// A string or key, still escaped as in the title.
///
/// ```
/// use strandkit_annotations::Annotations;
///
/// let annotations: Annotations = r#"{"definition":"caf\u00e9"}"#.parse()?;
/// assert_eq!(annotations.definition().unwrap().decode(), "café");
/// # Ok::<(), strandkit_annotations::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Eq)]
pub struct Text<'a>(pub(crate) &'a str);

impl<'a> Text<'a> {
    /// The string, borrowed unless it has escapes.
    #[inline]
    pub fn decode(self) -> Cow<'a, str> {
        match self.plain() {
            Some(text) => Cow::Borrowed(text),
            None => Cow::Owned(self.to_string()),
        }
    }

    /// The string, built in `buffer` if it has escapes.
    #[inline]
    pub fn decode_in<'b>(self, buffer: &'b mut String) -> &'b str
    where
        'a: 'b,
    {
        self.plain().unwrap_or_else(|| {
            buffer.clear();
            unescape(self.0, |piece| buffer.push_str(piece));
            buffer
        })
    }

    /// Whether this is the empty string.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    fn plain(self) -> Option<&'a str> {
        (!self.0.as_bytes().contains(&b'\\')).then_some(self.0)
    }
}

impl PartialEq for Text<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.decode() == other.decode()
    }
}

impl PartialEq<&str> for Text<'_> {
    #[inline]
    fn eq(&self, other: &&str) -> bool {
        self.decode() == *other
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut result = Ok(());
        unescape(self.0, |piece| {
            result = result.and_then(|()| out.write_str(piece))
        });
        result
    }
}
