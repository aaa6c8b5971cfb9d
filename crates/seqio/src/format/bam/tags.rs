//! A read's tags as annotations.

use std::io::{self, Write};

use noodles_bam::RecordRef;
use noodles_sam::alignment::record::data::field::Value;
use strandkit_intake::decode_text;

use crate::Annotations;

/// Room for any `f32` in decimal notation.
const FLOAT_LEN: usize = 64;

/// The text tags that go base by base: modifications, under both their names, and other qualities
/// and calls.
const BASE_BY_BASE: [&[u8; 2]; 6] = [b"MM", b"Mm", b"OQ", b"BQ", b"E2", b"U2"];

/// Keeps the tags that describe the whole read. Arrays and base modifications go base by base:
/// they are longer than the read, and would be wrong once it is trimmed or turned round.
pub(super) fn annotate(record: &RecordRef, annotations: &mut Annotations) -> io::Result<()> {
    for field in record.data().iter() {
        let (tag, value) = field?;
        let key = &decode_text(tag.as_ref());
        match value {
            _ if BASE_BY_BASE.contains(&tag.as_ref()) => {}
            Value::Character(letter) => annotations.set_string(key, &decode_text(&[letter])),
            Value::String(text) | Value::Hex(text) => {
                annotations.set_string(key, &decode_text(text))
            }
            Value::Float(number) => {
                let mut digits = io::Cursor::new([0; FLOAT_LEN]);
                write!(digits, "{number}")?;
                let digits = decode_text(&digits.get_ref()[..digits.position() as usize]);
                // JSON has no NaN and no infinity.
                if annotations.set_json(key, &digits).is_err() {
                    annotations.set_string(key, &digits);
                }
            }
            other => {
                if let Some(number) = other.as_int() {
                    annotations.set_integer(key, number);
                }
            }
        }
    }
    Ok(())
}
