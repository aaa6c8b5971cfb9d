//! Text encodings and line ends.

mod cleaner;
mod utf16;

use std::borrow::Cow;

use encoding_rs::WINDOWS_1252;

pub(crate) use cleaner::Cleaner;
pub(crate) use utf16::{is_utf16, transcode};

/// Reads `bytes` as UTF-8, and those that are not valid there as Windows-1252.
///
/// ```
/// use strandkit_intake::decode_text;
///
/// assert_eq!(decode_text("Linné".as_bytes()), "Linné");
/// assert_eq!(decode_text(b"Linn\xe9"), "Linné");
/// assert_eq!(decode_text(b"Epichlo\xc3\xab \xd7siegelii"), "Epichloë ×siegelii");
/// ```
#[inline]
pub fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => Cow::Owned(decode_mixed(bytes)),
    }
}

#[cold]
fn decode_mixed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}

/// Decodes `bytes`, less the white space around them, no-break spaces included.
#[inline]
pub(crate) fn trimmed(bytes: &[u8]) -> Cow<'_, str> {
    decoded_part(bytes, str::trim)
}

#[inline]
pub(crate) fn decoded_part(bytes: &[u8], part: impl Fn(&str) -> &str) -> Cow<'_, str> {
    match decode_text(bytes) {
        Cow::Borrowed(text) => Cow::Borrowed(part(text)),
        Cow::Owned(text) => Cow::Owned(part(&text).to_owned()),
    }
}

#[inline]
pub(crate) fn is_blank(bytes: &[u8]) -> bool {
    !bytes.first().is_some_and(u8::is_ascii_graphic) && trimmed(bytes).is_empty()
}
