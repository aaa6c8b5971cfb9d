//! Conversions to and from the records of other crates, each behind the feature of its name.

#[cfg(feature = "bio")]
mod bio;
#[cfg(feature = "noodles")]
mod noodles;

use std::borrow::Cow;

use strandkit_intake::decode_text;

use crate::writer::encoder::DEFAULT_QUALITY;
use crate::{Annotations, Error, Record, RecordBuf};

/// What follows the id: a lone definition as plain text if it reads back the same, or else JSON.
fn description(record: &Record) -> Result<Option<String>, Error> {
    let Some(annotations) = record.some_annotations()? else {
        return Ok(None);
    };
    let plain = annotations.definition().map(|text| text.decode());
    let plain = plain.filter(|text| {
        !text.contains(['\n', '\r']) && text.parse::<Annotations>().as_ref() == Ok(annotations)
    });
    Ok(Some(
        plain.as_deref().unwrap_or(annotations.as_json()).to_owned(),
    ))
}

fn qualities<'a>(record: &'a Record) -> Cow<'a, [u8]> {
    let default = || vec![DEFAULT_QUALITY; record.len()].into();
    record.qualities().map_or_else(default, Cow::Borrowed)
}

fn from_parts(
    id: &[u8],
    description: &[u8],
    sequence: &[u8],
    qualities: Option<&[u8]>,
) -> Result<RecordBuf, Error> {
    let title = [id, description].join(&b' ');
    RecordBuf::new(decode_text(&title).trim_end(), sequence, qualities)
}
