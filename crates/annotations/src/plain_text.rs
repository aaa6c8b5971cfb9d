//! Lists, maps and `null` as plain text, the way Go prints them and OBITools users match them.

use std::fmt::{self, Display, Formatter};

/// How `null` is shown, and spelt in legacy titles.
pub const NULL: &str = "<nil>";

/// Writes `[a b]`.
pub fn write_list(items: impl Iterator<Item: Display>, out: &mut Formatter<'_>) -> fmt::Result {
    out.write_str("[")?;
    for (index, item) in items.enumerate() {
        write!(out, "{}{item}", gap_before(index))?;
    }
    out.write_str("]")
}

/// Writes `map[a:1 b:2]`.
pub fn write_map(
    members: impl Iterator<Item = (impl Display, impl Display)>,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    out.write_str("map[")?;
    for (index, (key, value)) in members.enumerate() {
        write!(out, "{}{key}:{value}", gap_before(index))?;
    }
    out.write_str("]")
}

fn gap_before(index: usize) -> &'static str {
    if index == 0 { "" } else { " " }
}
