//! Text encodings and line ends.

mod cleaner;
mod utf16;

use std::borrow::Cow;

pub(crate) use cleaner::Cleaner;
pub(crate) use utf16::{is_utf16, transcode};

/// Reads `bytes` as UTF-8 or, if they are not that, as Windows-1252.
///
/// ```
/// use strandkit_intake::decode_text;
///
/// assert_eq!(decode_text("Linné".as_bytes()), "Linné");
/// assert_eq!(decode_text(b"Linn\xe9"), "Linné");
/// ```
#[inline]
pub fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => {
            encoding_rs::WINDOWS_1252
                .decode_without_bom_handling(bytes)
                .0
        }
    }
}

/// Decodes `bytes`, less the white space around them, no-break spaces included.
#[inline]
pub(crate) fn trimmed(bytes: &[u8]) -> Cow<'_, str> {
    match decode_text(bytes) {
        Cow::Borrowed(text) => Cow::Borrowed(text.trim()),
        Cow::Owned(text) => Cow::Owned(text.trim().to_owned()),
    }
}

#[inline]
pub(crate) fn is_blank(bytes: &[u8]) -> bool {
    !bytes.first().is_some_and(u8::is_ascii_graphic) && trimmed(bytes).is_empty()
}
