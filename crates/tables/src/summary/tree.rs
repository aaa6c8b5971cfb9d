//! The nested maps of numbers that a summary is printed from, and their form as JSON.

use std::collections::BTreeMap;

use strandkit_annotations::write_json_string;

const INDENT_STEP: usize = 2;

pub(super) enum Tree {
    Number(i128),
    Map(BTreeMap<String, Tree>),
}

impl Tree {
    pub(super) fn map<K: Into<String>>(entries: impl IntoIterator<Item = (K, Tree)>) -> Self {
        let entries = entries.into_iter().map(|(key, tree)| (key.into(), tree));
        Self::Map(entries.collect())
    }

    pub(super) fn numbers<K: Into<String>>(entries: impl IntoIterator<Item = (K, i128)>) -> Self {
        Self::map(entries.into_iter().map(|(key, n)| (key, Self::Number(n))))
    }

    pub(super) fn write_json(&self, indent: usize, out: &mut String) {
        match self {
            Self::Number(number) => out.push_str(&number.to_string()),
            Self::Map(entries) if entries.is_empty() => out.push_str("{}"),
            Self::Map(entries) => {
                let inner = indent + INDENT_STEP;
                for (index, (key, value)) in entries.iter().enumerate() {
                    out.push_str(if index == 0 { "{\n" } else { ",\n" });
                    out.extend([&" ".repeat(inner), &json_key(key), ": "]);
                    value.write_json(inner, out);
                }
                out.extend(["\n", &" ".repeat(indent), "}"]);
            }
        }
    }
}

/// The characters of HTML are escaped too, so that the text is safe inside a web page.
fn json_key(key: &str) -> String {
    let mut json = Vec::new();
    write_json_string(key, &mut json);
    String::from_utf8_lossy(&json)
        .replace('<', r"\u003c")
        .replace('>', r"\u003e")
        .replace('&', r"\u0026")
}
