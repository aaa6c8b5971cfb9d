//! Quotes that make any parser of YAML 1.1 or 1.2 read a key as the string that it is.

use std::sync::LazyLock;

use regex::Regex;

/// What is read as null, a boolean, a special key, infinity, a time or a date.
const OTHER_TYPES: &str = r"(?x) ^(
    | ~ | null | Null | NULL | << | =
    | [yYnN] | yes | Yes | YES | no | No | NO | on | On | ON | off | Off | OFF
    | true | True | TRUE | false | False | FALSE
    | [-+]?\.(inf|Inf|INF) | \.(nan|NaN|NAN)
    | [-+]?0[bx]_+
    | [-+]?[0-9][0-9_]*(:[0-5]?[0-9])+(\.[0-9_]*)?
    | [0-9]{4}-([0-9]{2}-[0-9]{2} | (0?[1-9]|1[0-2])-(0?[1-9]|[12][0-9]|3[01]))
    | [0-9]{4}(-[0-9]{1,2}){2} ([Tt]|\x20+) [0-9]{1,2}(:[0-9]{1,2}){2} .*
)$";

/// What is read as a number once its underscores are left out.
const NUMBERS: &str = r"(?x) ^[-+]?(
    [0-9]+ | 0[xX][0-9a-fA-F]+ | 0[oO][0-7]+ | 0[bB][01]+
    | ([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?
)$";

/// `key` bare if it can be, else in single quotes if they will do, else in double quotes.
pub(super) fn quoted(key: &str) -> String {
    if key.contains(needs_escape) || has_other_type(key) {
        format!("\"{}\"", key.chars().map(escaped).collect::<String>())
    } else if has_syntax(key) {
        format!("'{}'", key.replace('\'', "''"))
    } else {
        key.to_owned()
    }
}

fn has_other_type(key: &str) -> bool {
    static PATTERNS: LazyLock<[Regex; 2]> =
        LazyLock::new(|| [OTHER_TYPES, NUMBERS].map(|it| Regex::new(it).expect("it is valid")));
    let [other_types, numbers] = &*PATTERNS;
    let digits = key.replace('_', "");
    let is_number = numbers.is_match(&digits) || digits.parse().is_ok_and(f64::is_finite);
    other_types.is_match(key) || (is_number && !key.starts_with('_'))
}

fn has_syntax(key: &str) -> bool {
    key.starts_with(|first| " #,[]{}&*!|>'\"%@`".contains(first))
        || ["- ", "? ", "---", "..."]
            .iter()
            .any(|it| key.starts_with(it))
        || matches!(key, "-" | "?")
        || key.ends_with([' ', ':'])
        || key.contains(": ")
        || key.contains(" #")
}

fn needs_escape(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}'..
        )
}

fn escaped(character: char) -> String {
    match (character, u32::from(character)) {
        ('"' | '\\', _) => format!("\\{character}"),
        ('\t', _) => r"\t".into(),
        ('\n', _) => r"\n".into(),
        _ if !needs_escape(character) => character.into(),
        (_, code @ ..=0xff) => format!("\\x{code:02X}"),
        (_, code @ ..=0xffff) => format!("\\u{code:04X}"),
        (_, code) => format!("\\U{code:08X}"),
    }
}

#[cfg(test)]
mod tests {
    use super::quoted;

    #[test]
    fn keys_get_the_weakest_quotes_that_keep_them_strings() {
        let bare = "a -a ?a :a a#b a'b a,b _1 0b2 1e 1e400 1.5.2 1:99 2020-15-3 oN inf nan é";
        for key in bare.split(' ') {
            assert_eq!(quoted(key), key);
        }
        let typed = " ~ << = no y 12 089 1_0 1e3 +.5 1. 0x1F 0b_ .inf 1:30 2020-1-1 2020-13-01";
        for key in typed.split(' ') {
            assert_eq!(quoted(key), format!("\"{key}\""));
        }
        for key in ["@a", "a: b", "a:", "a #b", " a", "-", "- a", "---", "\"a"] {
            assert_eq!(quoted(key), format!("'{key}'"));
        }
        assert_eq!(quoted("'a"), "'''a'");
        assert_eq!(
            quoted("\"\n\u{7f}\u{2028}😀"),
            r#""\"\n\x7F\u2028\U0001F600""#
        );
    }
}
