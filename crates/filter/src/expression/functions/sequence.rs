//! Functions and methods that read the record.

use super::Outcome;
use crate::expression::fault::Cause;
use crate::expression::scope::Scope;
use crate::expression::value::{List, Value};

/// The quality of 40 that a record without any is taken to have.
const DEFAULT_QUALITY: u8 = b'I';

const NOT_A_SEQUENCE: Cause = Cause::Invalid("needs the sequence");

pub(super) fn gc(sequence: Value<'_>) -> Outcome<'_> {
    let [a, c, g, t] = count_bases(bases(sequence)?);
    Ok(Value::Number((g + c) / (a + c + g + t)))
}

pub(super) fn gc_skew(sequence: Value<'_>) -> Outcome<'_> {
    let [_, c, g, _] = count_bases(bases(sequence)?);
    Ok(Value::Number((g - c) / (g + c)))
}

pub(super) fn composition<'a>(scope: &Scope<'a>, sequence: Value<'a>) -> Outcome<'a> {
    let bases = bases(sequence)?;
    let [a, c, g, t] = count_bases(bases);
    let other = bases.len() as f64 - (a + c + g + t);
    let counts = [("a", a), ("c", c), ("g", g), ("o", other), ("t", t)];
    Ok(Value::Map(scope.arena.alloc(
        counts.map(|(key, count)| (key, Value::Number(count))),
    )))
}

fn bases(sequence: Value<'_>) -> Result<&[u8], Cause> {
    match sequence {
        Value::Sequence(bases) => Ok(bases),
        Value::Text(text) => Ok(text.as_bytes()),
        _ => Err(NOT_A_SEQUENCE),
    }
}

/// The numbers of A, C, G and T.
fn count_bases(bases: &[u8]) -> [f64; 4] {
    b"acgt".map(|base| {
        // Counting in bytes lets the compiler use whole vectors.
        let in_chunk = |chunk: &[u8]| {
            chunk
                .iter()
                .fold(0, |count, symbol| count + u8::from(symbol | 0x20 == base))
        };
        bases.chunks(224).map(in_chunk).map(f64::from).sum::<f64>() + 0.0
    })
}

pub(super) fn qualities<'a>(scope: &Scope<'a>, sequence: Value<'a>) -> Outcome<'a> {
    match sequence {
        Value::Sequence(_) => Ok(Value::List(List::Qualities(quality_line(scope)))),
        _ => Err(NOT_A_SEQUENCE),
    }
}

pub(super) fn qualities_text<'a>(scope: &Scope<'a>) -> Outcome<'a> {
    let text = str::from_utf8(quality_line(scope));
    text.map(Value::Text)
        .map_err(|_| Cause::Invalid("meets a quality that is not ASCII"))
}

fn quality_line<'a>(scope: &Scope<'a>) -> &'a [u8] {
    let default = || {
        &*scope
            .arena
            .alloc_slice_fill_copy(scope.record.sequence().len(), DEFAULT_QUALITY)
    };
    scope.record.qualities().unwrap_or_else(default)
}

pub(super) fn count<'a>(scope: &Scope<'a>) -> Outcome<'a> {
    Ok(Value::Number(
        scope.annotations()?.count(scope.record.id()) as f64
    ))
}

pub(super) fn text_or<'a>(scope: &Scope<'a>, key: &str, default: &'static str) -> Outcome<'a> {
    match scope.annotation(key) {
        Err(Cause::MissingKey) => Ok(Value::Text(default)),
        value => scope.text(value?).map(Value::Text),
    }
}

/// Besides its annotations, a record has an id and perhaps a sequence and qualities.
pub(super) fn has_attribute<'a>(scope: &Scope<'a>, key: Value<'a>) -> Outcome<'a> {
    match key {
        Value::Text("id") => Ok(Value::Bool(true)),
        Value::Text("sequence") => Ok(Value::Bool(!scope.record.sequence().is_empty())),
        Value::Text("qualities") => Ok(Value::Bool(
            scope
                .record
                .qualities()
                .is_some_and(|line| !line.is_empty()),
        )),
        _ => has_key(scope, key),
    }
}

pub(super) fn has_key<'a>(scope: &Scope<'a>, key: Value<'a>) -> Outcome<'a> {
    Ok(Value::Bool(
        scope.annotations()?.get(scope.text(key)?).is_some(),
    ))
}
