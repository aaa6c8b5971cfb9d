//! The values that an expression computes, and the conversions between them.

use std::fmt;

use strandkit_annotations::plain_text;

use super::constants::Constants;
use super::fault::Cause;

/// What a value borrows is in the record, the expression or the arena.
#[derive(Clone, Copy, Debug)]
pub(super) enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    /// A number from a title, which keeps its digits until something is computed from it.
    Digits(&'a str),
    Text(&'a str),
    List(List<'a>),
    /// Sorted by key.
    Map(&'a [(&'a str, Value<'a>)]),
    /// The record's bases, in either case.
    Sequence(&'a [u8]),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum List<'a> {
    Values(&'a [Value<'a>]),
    Constants(&'a Constants),
    /// Scores as a FASTQ line holds them, so that a long record costs no more than it did.
    Qualities(&'a [u8]),
}

impl<'a> Value<'a> {
    /// A number, or a string that spells one.
    #[inline]
    pub(super) fn as_number(self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(number),
            Self::Text(text) | Self::Digits(text) => text.parse().ok(),
            _ => None,
        }
    }

    /// A boolean, a number, null, or a string that spells a boolean or number.
    #[inline]
    pub(super) fn as_bool(self) -> Option<bool> {
        match self {
            Self::Bool(value) => Some(value),
            Self::Null | Self::Text("false" | "FALSE") => Some(false),
            Self::Text("true" | "TRUE") => Some(true),
            _ => Some(self.as_number()? != 0.0),
        }
    }

    #[inline]
    pub(super) fn number(self) -> Result<f64, Cause> {
        self.as_number().ok_or(Cause::Invalid("needs a number"))
    }

    #[inline]
    pub(super) fn truth(self) -> Result<bool, Cause> {
        self.as_bool().ok_or(Cause::Invalid("needs true or false"))
    }

    /// A position or length; the fraction is dropped.
    pub(super) fn index(self) -> Result<usize, Cause> {
        match self.number()? {
            number if number >= 0.0 => Ok(number as usize),
            _ => Err(Cause::Invalid("needs a number that is not negative")),
        }
    }

    /// Whether `??` and `?:` pass over this value.
    pub(super) fn is_blank(self) -> bool {
        matches!(
            self.parsed(),
            Self::Null | Self::Bool(false) | Self::Text("") | Self::Number(0.0)
        )
    }

    /// The same value, with a number in place of digits.
    #[inline]
    pub(super) fn parsed(self) -> Self {
        match self {
            Self::Digits(digits) => Self::Number(digits.parse().unwrap_or(f64::NAN)),
            other => other,
        }
    }

    pub(super) fn count(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl<'a> List<'a> {
    pub(super) fn len(self) -> usize {
        match self {
            Self::Values(values) => values.len(),
            Self::Constants(constants) => constants.len(),
            Self::Qualities(scores) => scores.len(),
        }
    }

    /// `index` must be within the list.
    #[inline]
    pub(super) fn at(self, index: usize) -> Value<'a> {
        match self {
            Self::Values(values) => values[index],
            Self::Constants(constants) => constants.at(index),
            Self::Qualities(scores) => Self::score(scores[index]),
        }
    }

    pub(super) fn iter(self) -> impl ExactSizeIterator<Item = Value<'a>> {
        (0..self.len()).map(move |index| self.at(index))
    }

    #[inline]
    pub(super) fn score(symbol: u8) -> Value<'a> {
        Value::Number(symbol.saturating_sub(b'!').into())
    }
}

/// As Go's `%v` prints it, which is the text that OBITools users match against.
impl fmt::Display for Value<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Null => out.write_str(plain_text::NULL),
            Self::Bool(value) => write!(out, "{value}"),
            Self::Number(number) => super::number::write_plain(number, out),
            Self::Digits(_) => self.parsed().fmt(out),
            Self::Text(text) => out.write_str(text),
            Self::List(list) => plain_text::write_list(list.iter(), out),
            Self::Map(members) => plain_text::write_map(members.iter().copied(), out),
            Self::Sequence(bases) => {
                let mut lower = [0; 256];
                bases.chunks(lower.len()).try_for_each(|chunk| {
                    let lower = &mut lower[..chunk.len()];
                    lower.copy_from_slice(chunk);
                    lower.make_ascii_lowercase();
                    out.write_str(&String::from_utf8_lossy(lower))
                })
            }
        }
    }
}
