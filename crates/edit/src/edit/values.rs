//! Edits that keep, move or compute values.

use std::fmt::Write;

use strandkit_annotations::Annotations;
use strandkit_filter::Expression;

use super::Scratch;
use crate::Error;
use crate::draft::Draft;

/// Looking up the few keys that stay is much faster than testing each of the many that go.
#[inline]
pub(super) fn keep(
    keys: &[String],
    draft: &mut Draft,
    kept: &mut Annotations,
) -> Result<(), Error> {
    let annotations = draft.annotations()?;
    kept.clear();
    for key in keys {
        if let Some(value) = annotations.get(key) {
            kept.set_value(key, value);
        }
    }
    annotations.copy_from(kept);
    Ok(())
}

pub(super) fn rename(
    new: &str,
    old: &str,
    draft: &mut Draft,
    Scratch { text, bytes, .. }: &mut Scratch,
) -> Result<(), Error> {
    text.clear();
    match (old, draft.qualities()) {
        _ if new == old => return Ok(()),
        ("id", _) => text.push_str(draft.id()),
        ("sequence", _) => {
            text.push_str(&String::from_utf8_lossy(draft.sequence()));
            text.make_ascii_lowercase();
        }
        ("qualities", Some(qualities)) => text.push_str(&String::from_utf8_lossy(qualities)),
        _ => {
            let annotations = draft.annotations()?;
            let Some((value, json)) = annotations.get(old).zip(annotations.get_json(old)) else {
                return Ok(());
            };
            match is_part_of_record(new) {
                true => _ = write!(text, "{value}"),
                false => text.push_str(json),
            }
            annotations.remove(old);
            if !is_part_of_record(new) {
                return set_json(new, text, draft);
            }
        }
    }
    set_text(new, text, draft, bytes)
}

pub(super) fn set(
    key: &str,
    expression: &mut Expression,
    draft: &mut Draft,
    scratch: &mut Scratch,
) -> Result<(), Error> {
    if is_part_of_record(key) {
        let text = draft.with(|record| expression.text(record))?;
        text.map_or(Ok(()), |text| {
            set_text(key, text, draft, &mut scratch.bytes)
        })
    } else {
        let json = draft.with(|record| expression.json(record))?;
        json.map_or(Ok(()), |json| set_json(key, json, draft))
    }
}

fn is_part_of_record(key: &str) -> bool {
    matches!(key, "id" | "sequence")
}

fn set_text(key: &str, text: &str, draft: &mut Draft, scratch: &mut Vec<u8>) -> Result<(), Error> {
    match key {
        "id" => draft.set_id(text),
        "sequence" => draft.set_sequence(text.as_bytes(), scratch),
        _ => draft.annotations().map(|it| it.set_string(key, text)),
    }
}

pub(super) fn set_json(key: &str, json: &str, draft: &mut Draft) -> Result<(), Error> {
    let outcome = draft.annotations()?.set_json(key, json);
    outcome.map_err(|cause| Error::Value(draft.place(), cause))
}
