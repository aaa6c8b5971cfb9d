//! The value of an expression as JSON or as text, to be stored in a record.

use std::fmt;
use std::io::Write;

use strandkit_annotations::write_json_string;

use super::fault::Cause;
use super::number;
use super::value::Value;

pub(super) fn write_json(value: Value<'_>, out: &mut Vec<u8>) -> Result<(), Cause> {
    match value {
        Value::Null => out.extend_from_slice(b"null"),
        Value::Text(text) => write_json_string(text, out),
        Value::Sequence(_) => {
            // No symbol of a sequence needs an escape.
            out.push(b'"');
            write_text(value, out)?;
            out.push(b'"');
        }
        Value::List(list) => {
            out.push(b'[');
            for (index, item) in list.iter().enumerate() {
                out.extend((index > 0).then_some(b','));
                write_json(item, out)?;
            }
            out.push(b']');
        }
        Value::Map(members) => {
            out.push(b'{');
            for (index, &(key, item)) in members.iter().enumerate() {
                out.extend((index > 0).then_some(b','));
                write_json_string(key, out);
                out.push(b':');
                write_json(item, out)?;
            }
            out.push(b'}');
        }
        Value::Bool(_) | Value::Number(_) | Value::Digits(_) => write_text(value, out)?,
    }
    Ok(())
}

/// A number is spelt as it would be in an annotation.
pub(super) fn write_text(value: Value<'_>, out: &mut Vec<u8>) -> Result<(), Cause> {
    match value {
        Value::Text(text) | Value::Digits(text) => out.extend_from_slice(text.as_bytes()),
        Value::Sequence(bases) => out.extend(bases.iter().map(u8::to_ascii_lowercase)),
        Value::Number(number) if !number.is_finite() => {
            return Err(Cause::Invalid("is not a finite number"));
        }
        Value::Number(number) => append(JsonNumber(number), out),
        _ => append(value, out),
    }
    Ok(())
}

fn append(value: impl fmt::Display, out: &mut Vec<u8>) {
    write!(out, "{value}").expect("a vector takes any text");
}

struct JsonNumber(f64);

impl fmt::Display for JsonNumber {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        number::write_json(self.0, out)
    }
}
