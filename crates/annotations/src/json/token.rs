//! Where JSON tokens end.

/// The end of the run of digits that starts at `at`.
#[inline]
pub(crate) fn digits_end(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(u8::is_ascii_digit) {
        at += 1;
    }
    at
}

/// The end of the JSON number that starts at `at`, if one does.
#[inline(always)]
pub(crate) fn number_end(bytes: &[u8], mut at: usize) -> Option<usize> {
    let some_digits = |at| Some(digits_end(bytes, at)).filter(|&end| end > at);
    at += usize::from(bytes.get(at) == Some(&b'-'));
    at = match bytes.get(at)? {
        b'0' => at + 1,
        _ => some_digits(at)?,
    };
    if bytes.get(at) == Some(&b'.') {
        at = some_digits(at + 1)?;
    }
    if matches!(bytes.get(at), Some(b'e' | b'E')) {
        let signed = matches!(bytes.get(at + 1), Some(b'+' | b'-'));
        at = some_digits(at + 1 + usize::from(signed))?;
    }
    Some(at)
}

/// The end of the number, `true`, `false` or `null` that starts at `at`, if one does.
#[inline(always)]
pub(crate) fn scalar_end(bytes: &[u8], at: usize) -> Option<usize> {
    match bytes.get(at..)? {
        [b't', b'r', b'u', b'e', ..] | [b'n', b'u', b'l', b'l', ..] => Some(at + 4),
        [b'f', b'a', b'l', b's', b'e', ..] => Some(at + 5),
        _ => number_end(bytes, at),
    }
}

/// The length of the string that starts the valid JSON `json`, quotes included.
pub(crate) fn string_len(json: &[u8]) -> usize {
    let mut at = 1;
    while let Some(skipped) = memchr::memchr2(b'"', b'\\', &json[at..]) {
        at += skipped;
        if json[at] == b'"' {
            return at + 1;
        }
        at += 2;
    }
    json.len()
}

/// The length of the first of some canonical values that commas separate.
pub(crate) fn value_len(json: &[u8]) -> usize {
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(&byte) = json.get(at) {
        match byte {
            b'"' => at += string_len(&json[at..]) - 1,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth -= 1,
            b',' if depth == 0 => break,
            _ => {}
        }
        at += 1;
    }
    at
}
