//! Users' text as part of a file's name.

use std::borrow::Cow;

/// What Windows forbids in a name, besides `/` and control characters.
const FORBIDDEN_ON_WINDOWS: &str = r#"<>:"\|?*"#;

/// Makes `value` safe as a file's name or part of one, so that it never leads to another folder.
///
/// `/`, control characters, the dots of `.` and `..`, and on Windows what it forbids, are written
/// as `%2F` and so on. A `%` stays as it is, so two values can come to one name: the caller must
/// check for that. The result is borrowed exactly if nothing was changed; otherwise tell the user
/// with [`Warning::FileName`](crate::Warning::FileName).
///
/// ```
/// use strandkit_tables::escape_file_name;
///
/// assert_eq!(escape_file_name("soil 3.b"), "soil 3.b");
/// assert_eq!(escape_file_name("../x"), "..%2Fx");
/// assert_eq!(escape_file_name(".."), "%2E%2E");
/// ```
pub fn escape_file_name(value: &str) -> Cow<'_, str> {
    escape(value, cfg!(windows))
}

fn escape(value: &str, is_windows: bool) -> Cow<'_, str> {
    let is_folder = matches!(value, "." | "..");
    let is_escaped = |(at, character): (usize, char)| {
        is_folder
            || character == '/'
            || character.is_control()
            || (is_windows && windows_forbids(value, at, character))
    };
    if !value.char_indices().any(is_escaped) {
        return Cow::Borrowed(value);
    }
    let mut name = String::new();
    for (at, character) in value.char_indices() {
        if is_escaped((at, character)) {
            let bytes = &value.as_bytes()[at..at + character.len_utf8()];
            name.extend(bytes.iter().map(|byte| format!("%{byte:02X}")));
        } else {
            name.push(character);
        }
    }
    Cow::Owned(name)
}

fn windows_forbids(value: &str, at: usize, character: char) -> bool {
    FORBIDDEN_ON_WINDOWS.contains(character)
        || (at + 1 == value.len() && matches!(character, '.' | ' '))
        || (at == 0 && is_windows_device(value))
}

/// These names open a device in any folder, and with any extension.
fn is_windows_device(value: &str) -> bool {
    let stem = value.split('.').next().unwrap_or_default().trim_end();
    matches!(
        stem.to_ascii_uppercase().as_bytes(),
        b"CON"
            | b"PRN"
            | b"AUX"
            | b"NUL"
            | [b'C', b'O', b'M', b'0'..=b'9']
            | [b'L', b'P', b'T', b'0'..=b'9']
    )
}

#[cfg(test)]
mod tests {
    use super::escape;

    #[test]
    fn each_system_escapes_what_it_forbids() {
        for (value, unix, windows) in [
            ("é 1.b", "é 1.b", "é 1.b"),
            ("a/b\n\u{85}", "a%2Fb%0A%C2%85", "a%2Fb%0A%C2%85"),
            (".", "%2E", "%2E"),
            ("...", "...", "..%2E"),
            (r"c:\a? ", r"c:\a? ", "c%3A%5Ca%3F%20"),
            ("con.1", "con.1", "%63on.1"),
            ("control", "control", "control"),
        ] {
            assert_eq!(escape(value, false), unix);
            assert_eq!(escape(value, true), windows);
        }
    }
}
