//! The type of a legacy value that has no quotes or brackets.

use crate::json::escape::push_quoted;
use crate::json::token::digits_end;
use crate::value::NULL_TEXT;

pub(super) enum Bare<'a> {
    /// `true`, `false` or `null`.
    Word(&'static str),
    Number(Digits<'a>),
    String(&'a str),
}

/// A number in a wider syntax than JSON's: `+4`, `.5` and `5.` too.
pub(super) struct Digits<'a> {
    negative: bool,
    whole: &'a str,
    /// With its point.
    fraction: &'a str,
    exponent: &'a str,
}

impl<'a> Bare<'a> {
    /// `T` and `F` are strings, though OBITools makes booleans of them: think of `sex=F`.
    #[inline]
    pub(super) fn of(text: &'a str) -> Self {
        match text {
            "true" | "True" | "TRUE" => Self::Word("true"),
            "false" | "False" | "FALSE" => Self::Word("false"),
            NULL_TEXT => Self::Word("null"),
            _ => Digits::of(text).map_or(Self::String(text), Self::Number),
        }
    }

    #[inline]
    pub(super) fn push_json(&self, out: &mut String) {
        match self {
            Self::Word(word) => out.push_str(word),
            Self::Number(digits) => digits.push_json(out),
            Self::String(text) => push_quoted(text, out),
        }
    }
}

impl<'a> Digits<'a> {
    /// Zero-padded digits, like `007`, are a code rather than a number: JSON would drop the zeros.
    #[inline]
    fn of(text: &'a str) -> Option<Self> {
        let unsigned = without_sign(text);
        let (whole, rest) = unsigned.split_at(digits_end(unsigned.as_bytes(), 0));
        let (fraction, exponent) = match rest.starts_with('.') {
            true => rest.split_at(digits_end(rest.as_bytes(), 1)),
            false => ("", rest),
        };
        let valid = match whole.as_bytes() {
            [] => fraction.len() > 1 && exponent.is_empty(),
            [b'0', _, ..] => false,
            _ => exponent.is_empty() || is_exponent(exponent),
        };
        valid.then_some(Self {
            negative: text.starts_with('-'),
            whole,
            fraction,
            exponent,
        })
    }

    #[inline]
    fn push_json(&self, out: &mut String) {
        if self.negative {
            out.push('-');
        }
        out.push_str(if self.whole.is_empty() {
            "0"
        } else {
            self.whole
        });
        if self.fraction.len() > 1 {
            out.push_str(self.fraction);
        }
        if !self.exponent.is_empty() {
            out.push_str(self.exponent);
        }
    }
}

#[inline]
fn without_sign(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_exponent(text: &str) -> bool {
    let digits = text.strip_prefix(['e', 'E']).map(without_sign);
    digits.is_some_and(|it| !it.is_empty() && it.bytes().all(|byte| byte.is_ascii_digit()))
}
