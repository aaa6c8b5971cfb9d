//! Functions of strings.

use std::fmt::Write;

use super::Outcome;
use crate::expression::fault::Cause;
use crate::expression::scope::Scope;
use crate::expression::value::Value;

pub(super) fn to_bool(value: Value<'_>) -> Outcome<'_> {
    const TRUE: [&str; 5] = ["true", "t", "yes", "on", "1"];
    match value {
        Value::Text(text) => Ok(Value::Bool(
            TRUE.iter().any(|word| word.eq_ignore_ascii_case(text)),
        )),
        _ => value.truth().map(Value::Bool),
    }
}

pub(super) fn underscore_spaces<'a>(scope: &Scope<'a>, text: Value<'a>) -> Outcome<'a> {
    let mut symbols = scope
        .text(text)?
        .chars()
        .map(|symbol| if symbol == ' ' { '_' } else { symbol });
    scope
        .builder()
        .build(|out| symbols.try_for_each(|symbol| out.write_char(symbol)))
        .map(Value::Text)
}

pub(super) fn substring<'a>(
    scope: &Scope<'a>,
    text: Value<'a>,
    start: Value<'a>,
    length: Value<'a>,
) -> Outcome<'a> {
    const PAST_THE_END: Cause = Cause::Invalid("reaches past the end of the text");
    let (start, length) = (start.index()?, length.index()?);
    if let Value::Sequence(bases) = text {
        let part = bases.get(start..).and_then(|rest| rest.get(..length));
        let part = Value::Sequence(part.ok_or(PAST_THE_END)?);
        return scope.text(part).map(Value::Text);
    }
    let text = scope.text(text)?;
    let part = split_after(text, start).and_then(|(_, rest)| split_after(rest, length));
    part.map(|(part, _)| Value::Text(part)).ok_or(PAST_THE_END)
}

fn split_after(text: &str, characters: usize) -> Option<(&str, &str)> {
    let mut borders = text
        .char_indices()
        .map(|(offset, _)| offset)
        .chain([text.len()]);
    Some(text.split_at(borders.nth(characters)?))
}

/// Replaces every match; `$1` and `${name}` in the replacement stand for its groups.
pub(super) fn replace<'a>(
    scope: &mut Scope<'a>,
    text: Value<'a>,
    pattern: Value<'a>,
    replacement: Value<'a>,
) -> Outcome<'a> {
    let (text, replacement) = (scope.text(text)?, scope.text(replacement)?);
    let builder = scope.builder();
    let regex = scope.regex(pattern)?;
    let replaced = builder.build(|out| {
        let mut copied = 0;
        let mut expanded = Vec::new();
        for found in regex.find_iter(text.as_bytes()) {
            // An empty match can fall inside a character.
            let (Some(before), true) = (
                text.get(copied..found.start()),
                text.is_char_boundary(found.end()),
            ) else {
                continue;
            };
            out.write_str(before)?;
            if replacement.contains('$')
                && let Some(groups) = regex.captures_at(text.as_bytes(), found.start())
            {
                expanded.clear();
                groups.expand(replacement.as_bytes(), &mut expanded);
                out.write_str(&String::from_utf8_lossy(&expanded))?;
            } else {
                out.write_str(replacement)?;
            }
            copied = found.end();
        }
        out.write_str(&text[copied..])
    });
    replaced.map(Value::Text)
}
