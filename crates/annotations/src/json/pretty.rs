//! Canonical JSON laid out over several lines.

use super::token::string_len;

const INDENT_STEP: usize = 2;

/// Appends `json` with one item a line; its first line is taken to be `indent` spaces in.
pub(crate) fn write(json: &str, mut indent: usize, out: &mut Vec<u8>) {
    let new_line = |indent: usize, out: &mut Vec<u8>| {
        out.push(b'\n');
        out.resize(out.len() + indent, b' ');
    };
    let mut rest = json.as_bytes();
    while let Some(&byte) = rest.first() {
        let length = match rest {
            [b'"', ..] => string_len(rest),
            [b'{', b'}', ..] | [b'[', b']', ..] => 2,
            _ => 1,
        };
        if matches!(byte, b'}' | b']') {
            indent -= INDENT_STEP;
            new_line(indent, out);
        }
        out.extend_from_slice(&rest[..length]);
        match byte {
            b'{' | b'[' if length == 1 => {
                indent += INDENT_STEP;
                new_line(indent, out);
            }
            b',' => new_line(indent, out),
            b':' => out.push(b' '),
            _ => {}
        }
        rest = &rest[length..];
    }
}
