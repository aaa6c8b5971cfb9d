//! Records as the elements of one indented JSON array.

use strandkit_annotations::write_json_string;
use strandkit_dna::lines::Case;

use super::Parts;
use super::encoder::unwrapped;
use crate::{Error, Record};

pub(crate) const OPENING: &[u8] = b"[";
/// A worker cannot know which record is the first, so each starts with this.
pub(crate) const SEPARATOR: &[u8] = b",";
pub(crate) const CLOSING: &[u8] = b"\n]\n";

pub(super) fn encode(record: &Record, case: Case, out: &mut impl Parts) -> Result<(), Error> {
    let annotations = record.some_annotations()?;
    let buffer = out.buffer();
    buffer.extend_from_slice(SEPARATOR);
    buffer.extend_from_slice(b"\n  {\n");
    if let Some(annotations) = annotations {
        buffer.extend_from_slice(b"    \"annotations\": ");
        annotations.write_pretty(4, buffer);
        buffer.extend_from_slice(b",\n");
    }
    buffer.extend_from_slice(b"    \"id\": ");
    write_json_string(record.id(), buffer);
    if let Some(qualities) = record.qualities().filter(|qualities| !qualities.is_empty()) {
        buffer.extend_from_slice(b",\n    \"qualities\": \"");
        out.encode(qualities, 1, escape_qualities)?;
        out.buffer().push(b'"');
    }
    out.buffer().extend_from_slice(b",\n    \"sequence\": \"");
    unwrapped(record.sequence(), case, out)?;
    out.buffer().extend_from_slice(b"\"\n  }");
    Ok(())
}

/// Qualities are printable ASCII, of which JSON escapes only two.
fn escape_qualities(out: &mut Vec<u8>, qualities: &[u8]) {
    let mut start = 0;
    for special in memchr::memchr2_iter(b'"', b'\\', qualities) {
        out.extend_from_slice(&qualities[start..special]);
        out.push(b'\\');
        start = special;
    }
    out.extend_from_slice(&qualities[start..]);
}
