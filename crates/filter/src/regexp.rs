//! Regular expressions as OBITools users write them.
//!
//! Go's syntax is nearly that of the `regex` crate. The few spellings that only Go takes as plain
//! text are escaped here.

use regex::bytes::{Regex, RegexBuilder};

/// A regular expression that cannot be compiled.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{pattern:?} is not a regular expression: {cause}")]
pub struct RegexError {
    pattern: String,
    cause: String,
}

/// What a regular expression is tested against.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    Text,
    TextInAnyCase,
    /// ASCII in any case.
    Sequence,
}

/// A clone of the result has a cache of its own, so threads that each hold one never meet.
pub(crate) fn compile(pattern: &str, subject: Subject) -> Result<Regex, RegexError> {
    let compiled = RegexBuilder::new(&from_go(pattern))
        .case_insensitive(subject != Subject::Text)
        .unicode(subject != Subject::Sequence)
        .build();
    compiled.map_err(|error| {
        let cause = match error {
            regex::Error::Syntax(message) => {
                let cause = message.rsplit("error: ").next().unwrap_or_default();
                format!("{cause}; put \\ before a character meant as text")
            }
            _ => "it is too large to compile; use smaller repeat counts".to_owned(),
        };
        RegexError {
            pattern: pattern.to_owned(),
            cause,
        }
    })
}

fn from_go(pattern: &str) -> String {
    let mut translated = String::new();
    let mut in_class = false;
    let mut rest = pattern;
    while let Some(first) = rest.chars().next() {
        if let Some(quoted) = rest.strip_prefix(r"\Q") {
            let (text, after) = quoted.split_once(r"\E").unwrap_or((quoted, ""));
            translated += &regex::escape(text);
            rest = after;
            continue;
        }
        let through = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
        let length = match (first, &rest.as_bytes()[first.len_utf8()..]) {
            ('\\', [b'p' | b'P' | b'x', b'{', ..]) => through("}"),
            ('\\', [b'<' | b'>', ..]) => {
                rest = &rest[1..];
                continue;
            }
            ('\\', _) => rest.chars().take(2).map(char::len_utf8).sum(),
            ('[', [b':', ..]) if in_class => through(":]"),
            ('[', after) if !in_class => {
                in_class = true;
                // A `]` that comes first is a member.
                match after {
                    [b'^', b']', ..] => 3,
                    [b']', ..] => 2,
                    _ => 1,
                }
            }
            (']', _) => {
                in_class = false;
                1
            }
            _ => {
                let is_text = match first {
                    '[' | '&' | '~' => in_class,
                    '{' => !starts_with_repeat(rest),
                    _ => false,
                };
                translated.extend(is_text.then_some('\\'));
                first.len_utf8()
            }
        };
        translated += &rest[..length];
        rest = &rest[length..];
    }
    translated
}

/// Whether `text` begins with `{2}`, `{2,}` or `{2,5}`.
fn starts_with_repeat(text: &str) -> bool {
    let is_digit = |symbol: char| symbol.is_ascii_digit();
    let after_least = text[1..].trim_start_matches(is_digit);
    let after_most = after_least
        .strip_prefix(',')
        .unwrap_or(after_least)
        .trim_start_matches(is_digit);
    text[1..].starts_with(is_digit) && after_most.starts_with('}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn go_spellings_mean_what_they_do_in_go() {
        for (pattern, matching, other) in [
            (r"^\Qa.b\E+$", "a.bb", "axb"),
            ("^a{$", "a{", "a"),
            ("^a{,2}$", "a{,2}", "aa"),
            ("^a{2,3}$", "aaa", "a"),
            ("^[[]$", "[", "]"),
            ("^[^][]$", "a", "["),
            ("^[a&&b]$", "&", "c"),
            (r"^[[:digit:]é]\p{Greek}$", "éα", "aα"),
            (r"\<a\>", "<a>", "a"),
        ] {
            let regex = compile(pattern, Subject::Text).unwrap();
            assert!(regex.is_match(matching.as_bytes()), "{pattern}");
            assert!(!regex.is_match(other.as_bytes()), "{pattern}");
        }
    }

    #[test]
    fn an_error_shows_the_pattern_and_the_cause() {
        let message = compile("(ac", Subject::Sequence).unwrap_err().to_string();
        assert!(message.starts_with(r#""(ac" is not a regular expression: unclosed group;"#));
    }
}
