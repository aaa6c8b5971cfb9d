//! Go's `Sprintf`, for the verbs that apply to our values.

use std::fmt::{self, Write};

use super::Outcome;
use crate::expression::fault::Cause;
use crate::expression::number::{MAX_PRECISION, write_general, write_scientific};
use crate::expression::scope::Scope;
use crate::expression::value::Value;

const BAD_FORMAT: Cause =
    Cause::Invalid("needs one value for each of the verbs %v %s %q %t %d %x %X %o %b %f %e %g");

pub(super) fn format<'a>(
    scope: &Scope<'a>,
    format: Value<'a>,
    values: &[Value<'a>],
) -> Outcome<'a> {
    let mut rest = scope.text(format)?;
    let mut values = values.iter();
    let mut outcome = Ok(());
    let text = scope.builder().build(|out| {
        while let Some((literal, after)) = rest.split_once('%') {
            out.write_str(literal)?;
            if let Some(after) = after.strip_prefix('%') {
                out.write_char('%')?;
                rest = after;
                continue;
            }
            let field = Verb::parse(after).zip(values.next()).ok_or(BAD_FORMAT);
            match field
                .and_then(|((verb, after), &value)| Ok((verb.convert(scope, value)?, verb, after)))
            {
                Ok((text, verb, after)) => {
                    verb.pad(text, out)?;
                    rest = after;
                }
                Err(cause) => {
                    outcome = Err(cause);
                    break;
                }
            }
        }
        out.write_str(rest)
    })?;
    outcome?;
    values
        .next()
        .map_or(Ok(Value::Text(text)), |_| Err(BAD_FORMAT))
}

/// `%[flags][width][.precision]letter`
struct Verb<'a> {
    flags: &'a str,
    width: usize,
    precision: Option<usize>,
    letter: char,
}

impl<'a> Verb<'a> {
    /// Reads what follows a `%`, and gives the rest too.
    fn parse(text: &'a str) -> Option<(Self, &'a str)> {
        let (flags, text) = text.split_at(text.find(|symbol| !"+- 0".contains(symbol))?);
        let (sizes, text) =
            text.split_at(text.find(|symbol: char| !symbol.is_ascii_digit() && symbol != '.')?);
        let size = |digits: &str| {
            if digits.is_empty() {
                Some(0)
            } else {
                digits.parse::<u16>().ok().map(usize::from)
            }
        };
        let (width, precision) = match sizes.split_once('.') {
            Some((width, precision)) => (size(width)?, Some(size(precision)?)),
            None => (size(sizes)?, None),
        };
        let mut rest = text.chars();
        Some((
            Self {
                flags,
                width,
                precision,
                letter: rest.next()?,
            },
            rest.as_str(),
        ))
    }

    fn convert(&self, scope: &Scope<'a>, value: Value<'a>) -> Result<&'a str, Cause> {
        let builder = scope.builder();
        let digits = self.precision.map(|precision| precision.min(MAX_PRECISION));
        match (self.letter, value.parsed()) {
            ('v', Value::Number(number)) if digits.is_some() => {
                builder.build(|out| write_general(number, digits, out))
            }
            ('v' | 's' | 't', _) => {
                let text = scope.text(value)?;
                let cut = self
                    .precision
                    .and_then(|length| text.char_indices().nth(length));
                Ok(cut.map_or(text, |(end, _)| &text[..end]))
            }
            ('q', _) => scope
                .text(value)
                .and_then(|text| builder.build(|out| write!(out, "{text:?}"))),
            ('d' | 'x' | 'X' | 'o' | 'b', _) => {
                let whole = value.number()? as i64;
                let (sign, size) = (if whole < 0 { "-" } else { "" }, whole.unsigned_abs());
                let digits = digits.unwrap_or(0);
                builder.build(|out| match self.letter {
                    'x' => write!(out, "{sign}{size:0digits$x}"),
                    'X' => write!(out, "{sign}{size:0digits$X}"),
                    'o' => write!(out, "{sign}{size:0digits$o}"),
                    'b' => write!(out, "{sign}{size:0digits$b}"),
                    _ => write!(out, "{sign}{size:0digits$}"),
                })
            }
            ('f' | 'e' | 'g', _) => {
                let (number, decimals) = (value.number()?, digits.unwrap_or(6));
                builder.build(|out| match self.letter {
                    'f' if number.is_finite() => write!(out, "{number:.decimals$}"),
                    'e' => write_scientific(number, decimals, out),
                    _ => write_general(number, digits, out),
                })
            }
            _ => Err(BAD_FORMAT),
        }
    }

    fn pad(&self, text: &str, out: &mut impl Write) -> fmt::Result {
        let (sign, body) = match text.split_at_checked(1) {
            _ if "sqt".contains(self.letter) => ("", text),
            Some((sign @ ("-" | "+"), body)) => (sign, body),
            _ if self.letter == 'v' => ("", text),
            _ if self.flags.contains('+') => ("+", text),
            _ if self.flags.contains(' ') => (" ", text),
            _ => ("", text),
        };
        let fill = self.width.saturating_sub(sign.len() + body.chars().count());
        if self.flags.contains('-') {
            write!(out, "{sign}{body}{:fill$}", "")
        } else if self.flags.contains('0') {
            write!(out, "{sign}{:0>fill$}{body}", "")
        } else {
            write!(out, "{:fill$}{sign}{body}", "")
        }
    }
}
