//! Escaping and unescaping of JSON strings.

const HEX_DIGITS: &[u8; 16] = b"0123456789abcdef";

/// The first byte of U+2028 and U+2029, the only characters past ASCII that are escaped.
pub(crate) const SEPARATOR_LEAD: u8 = 0xe2;

/// Appends `text` as a JSON string, with its quotes.
///
/// ```
/// let mut out = Vec::new();
/// strandkit_annotations::write_json_string("say \"é\"\t", &mut out);
/// assert_eq!(out, r#""say \"é\"\t""#.as_bytes());
/// ```
pub fn write_json_string(text: &str, out: &mut Vec<u8>) {
    out.push(b'"');
    escape(text, |piece| out.extend_from_slice(piece.as_bytes()));
    out.push(b'"');
}

/// Appends `text` as a JSON string, with its quotes.
#[inline]
pub(crate) fn push_quoted(text: &str, out: &mut String) {
    out.push('"');
    escape(text, |piece| out.push_str(piece));
    out.push('"');
}

/// Whether `byte` may start a character that is escaped.
#[inline]
pub(crate) fn is_special(byte: u8) -> bool {
    (byte < b' ') | (byte == b'"') | (byte == b'\\') | (byte == SEPARATOR_LEAD)
}

/// Whether `text` is surely its own escaped form.
#[inline(always)]
pub(crate) fn is_plain(text: &str) -> bool {
    // Eight bytes at a time. The last chunk overlaps, so that only a very short text needs a loop.
    let bytes = text.as_bytes();
    if let Some(last) = bytes.last_chunk::<8>() {
        let words = bytes
            .as_chunks::<8>()
            .0
            .iter()
            .map(|word| u64::from_le_bytes(*word));
        words.fold(specials(u64::from_le_bytes(*last)), |any, word| {
            any | specials(word)
        }) == 0
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let [first, last] = [first, last].map(|half| u64::from(u32::from_le_bytes(*half)));
        specials(first << 32 | last) == 0
    } else {
        !bytes.iter().any(|&byte| is_special(byte))
    }
}

/// Not zero exactly if some byte of `word` [is special](is_special).
#[inline(always)]
fn specials(word: u64) -> u64 {
    let repeated = |byte: u8| u64::from_le_bytes([byte; 8]);
    let below = |word: u64, limit: u8| word.wrapping_sub(repeated(limit)) & !word;
    let equal = |byte: u8| below(word ^ repeated(byte), 1);
    (below(word, b' ') | equal(b'"') | equal(b'\\') | equal(SEPARATOR_LEAD)) & repeated(0x80)
}

/// Hands the escaped form of `text` to `emit`, piece by piece.
#[inline]
pub(crate) fn escape(text: &str, mut emit: impl FnMut(&str)) {
    if is_plain(text) {
        emit(text);
    } else {
        escape_specials(text, emit);
    }
}

#[inline(never)]
fn escape_specials(mut rest: &str, mut emit: impl FnMut(&str)) {
    while let Some(at) = rest.bytes().position(is_special) {
        emit(&rest[..at]);
        let mut characters = rest[at..].chars();
        match characters.next().unwrap_or_default() {
            '"' => emit("\\\""),
            '\\' => emit("\\\\"),
            '\n' => emit("\\n"),
            '\r' => emit("\\r"),
            '\t' => emit("\\t"),
            character @ ('\0'..' ' | '\u{2028}' | '\u{2029}') => {
                emit("\\u");
                for shift in [12, 8, 4, 0] {
                    let digit = HEX_DIGITS[(character as usize >> shift) & 0xf];
                    emit(char::from(digit).encode_utf8(&mut [0; 4]));
                }
            }
            character => emit(character.encode_utf8(&mut [0; 4])),
        }
        rest = characters.as_str();
    }
    emit(rest);
}

/// Hands the text that `escaped` stands for to `emit`, piece by piece.
pub(crate) fn unescape(escaped: &str, mut emit: impl FnMut(&str)) {
    let mut rest = escaped;
    while let Some(at) = memchr::memchr(b'\\', rest.as_bytes()) {
        emit(&rest[..at]);
        let (character, length) = leading_escape(&rest.as_bytes()[at..]).unwrap_or(('\\', 1));
        emit(character.encode_utf8(&mut [0; 4]));
        rest = &rest[at + length..];
    }
    emit(rest);
}

/// The character and length of the escape that starts `bytes`. Half a surrogate pair is U+FFFD.
pub(crate) fn leading_escape(bytes: &[u8]) -> Option<(char, usize)> {
    let character = match *bytes.get(1)? {
        byte @ (b'"' | b'\\' | b'/') => char::from(byte),
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        _ => {
            let units = [code_unit(bytes)?, code_unit(&bytes[6..]).unwrap_or(0)];
            let character = char::decode_utf16(units).next()?;
            let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
            return Some((character, 6 * character.len_utf16()));
        }
    };
    Some((character, 2))
}

fn code_unit(bytes: &[u8]) -> Option<u16> {
    let digits = bytes.strip_prefix(b"\\u")?.get(..4)?;
    digits.iter().try_fold(0, |unit, &digit| {
        Some(unit << 4 | char::from(digit).to_digit(16)? as u16)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_is_plain_unless_some_byte_is_special() {
        let characters = ('\0'..='\u{ff}').chain(['\u{2028}', '…', '😀']);
        for character in characters {
            for (before, after) in
                (0..10).flat_map(|before| (0..10).map(move |after| (before, after)))
            {
                let text = format!("{}{character}{}", "!".repeat(before), " ".repeat(after));
                assert_eq!(is_plain(&text), !text.bytes().any(is_special), "{text:?}");
            }
        }
    }
}
