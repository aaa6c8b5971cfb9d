//! Writing legacy pairs so that they read back the same.

use super::bare::Bare;
use super::reader::{Pair, bare_key_len};
use crate::annotations::DEFINITION;
use crate::json::object::Object;
use crate::json::parser::{Dialect, Refusal, parse_object, parse_value};
use crate::json::token::string_len;
use crate::value::NULL_TEXT;
use crate::{Annotations, Text, Value, is_taxid_key};

pub(crate) fn write(annotations: &Annotations, out: &mut Vec<u8>) {
    let definition = annotations.definition().map(Text::decode);
    let free_text = definition.filter(|text| reads_as_free_text(text, annotations.len() == 1));
    for (key, value) in annotations.iter() {
        if free_text.is_some() && key.0 == DEFINITION {
            continue;
        }
        if !key.is_empty() && bare_key_len(key.0) == key.0.len() {
            out.extend_from_slice(key.0.as_bytes());
        } else {
            enclose(b'"', key.0, out);
        }
        out.push(b'=');
        match value {
            Value::Null => out.extend_from_slice(NULL_TEXT.as_bytes()),
            Value::Bool(true) => out.extend_from_slice(b"true"),
            Value::Bool(false) => out.extend_from_slice(b"false"),
            Value::Number(number) => out.extend_from_slice(number.as_str().as_bytes()),
            Value::String(text) => write_string(text, is_taxid_key(key.0), out),
            Value::List(list) => write_python(*b"[]", list.0, out),
            Value::Map(map) => write_python(*b"{}", map.0, out),
        }
        out.extend_from_slice(b"; ");
    }
    if let Some(text) = free_text {
        out.push(b' ');
        out.extend_from_slice(text.as_bytes());
    }
}

fn enclose(quote: u8, text: &str, out: &mut Vec<u8>) {
    out.push(quote);
    out.extend_from_slice(text.as_bytes());
    out.push(quote);
}

/// Whether `text` has a character that must not stand in a title as it is.
fn has_control(text: &str) -> bool {
    text.bytes()
        .fold(false, |any, byte| any | ((byte < b' ') & (byte != b'\t')))
}

fn reads_as_free_text(text: &str, starts_title: bool) -> bool {
    let is_json = || parse_object(text, &mut Object::default()) != Err(Refusal::Malformed);
    text.trim().len() == text.len()
        && !has_control(text)
        && Pair::leading(text).is_none()
        && match starts_title {
            true => !(text.starts_with('{') && is_json()),
            false => !text.starts_with(';'),
        }
}

fn write_string(escaped: Text<'_>, is_taxid: bool, out: &mut Vec<u8>) {
    let text = escaped.decode();
    let control = has_control(&text);
    if !control && reads_bare(&text, is_taxid) {
        out.extend_from_slice(text.as_bytes());
    } else if !control && !text.contains('\'') {
        enclose(b'\'', &text, out);
    } else if escaped.0.contains([';', '\\']) {
        enclose(b'"', escaped.0, out);
    } else {
        // Double quotes count as quotes only around a semicolon or an escape.
        enclose(b'"', &escaped.0.replace('\'', "\\u0027"), out);
    }
}

fn reads_bare(text: &str, is_taxid: bool) -> bool {
    if text.trim_ascii().len() != text.len() || text.as_bytes().contains(&b';') {
        return false;
    }
    // A quote that stays open could close in a later value.
    match text.as_bytes().first() {
        Some(b'\'') => text[1..]
            .split_once('\'')
            .is_some_and(|(_, rest)| !rest.is_empty()),
        Some(b'"') => text[1..].contains('"') && !text.contains('\\'),
        Some(b'[' | b'{') => {
            let whole = |rest: &str| rest.is_empty().then_some("");
            !text.contains(['\'', '"'])
                && parse_value(text, Dialect::Python, &mut Object::default(), whole)
                    == Err(Refusal::Malformed)
        }
        _ => match Bare::of(text) {
            Bare::String(_) => true,
            Bare::Number(_) => is_taxid,
            Bare::Word(_) => false,
        },
    }
}

/// Writes a list or map with single quotes around each string that has no quote in it.
fn write_python([opening, closing]: [u8; 2], mut inside: &str, out: &mut Vec<u8>) {
    out.push(opening);
    while let Some(quote) = inside.find('"') {
        let (before, rest) = inside.split_at(quote);
        let (string, rest) = rest.split_at(string_len(rest.as_bytes()));
        let text = &string[1..string.len() - 1];
        out.extend_from_slice(before.as_bytes());
        enclose(
            if text.contains(['\'', '"']) {
                b'"'
            } else {
                b'\''
            },
            text,
            out,
        );
        inside = rest;
    }
    out.extend_from_slice(inside.as_bytes());
    out.push(closing);
}
