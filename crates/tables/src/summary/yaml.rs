//! A summary as YAML, laid out as OBITools does.

mod natural_order;
mod quoting;

use std::collections::BTreeMap;

use super::tree::Tree;

const INDENT_STEP: usize = 4;

/// A longer key is announced by `?`, since parsers look only so far ahead for its colon.
const LONGEST_SIMPLE_KEY: usize = 128;

/// Appends a map whose first line is indented already.
pub(super) fn write(map: &BTreeMap<String, Tree>, indent: usize, out: &mut String) {
    let mut entries: Vec<_> = map.iter().collect();
    entries.sort_by_cached_key(|(key, _)| natural_order::sort_key(key));
    let margin = " ".repeat(indent);
    for (index, (key, value)) in entries.into_iter().enumerate() {
        if index > 0 {
            out.push_str(&margin);
        }
        let is_simple = key.len() <= LONGEST_SIMPLE_KEY;
        match is_simple {
            true => out.extend([&quoting::quoted(key), ":"]),
            false => out.extend(["? ", &quoting::quoted(key), "\n", &margin, ":"]),
        }
        match value {
            Tree::Number(number) => out.extend([" ", &number.to_string(), "\n"]),
            Tree::Map(inner) if inner.is_empty() => out.push_str(" {}\n"),
            Tree::Map(inner) if is_simple => {
                out.extend(["\n", &" ".repeat(indent + INDENT_STEP)]);
                write(inner, indent + INDENT_STEP, out);
            }
            Tree::Map(inner) => {
                out.push(' ');
                write(inner, indent + ": ".len(), out);
            }
        }
    }
}
