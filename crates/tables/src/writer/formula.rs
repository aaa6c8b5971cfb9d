//! Which cells a spreadsheet would run as formulas.

/// Whether `cell`, without its leading apostrophes, would be run as a formula.
///
/// Apostrophes are set aside so that a reader can always take off exactly the one that was added.
#[inline]
pub fn is_formula(cell: &str) -> bool {
    let mut cell = cell.as_bytes();
    while let [b'\'', rest @ ..] = cell {
        cell = rest;
    }
    match cell {
        [] | [_] => false,
        [b'+' | b'-', rest @ ..] => !is_unsigned_decimal(rest),
        [first, ..] => matches!(first, b'=' | b'@' | b'\t' | b'\r'),
    }
}

fn is_unsigned_decimal(text: &[u8]) -> bool {
    // Rust would also read a second sign, `inf` and `nan`, none of which begins like this.
    matches!(text, [b'0'..=b'9' | b'.', ..])
        && str::from_utf8(text).is_ok_and(|text| text.parse::<f64>().is_ok())
}
