//! Which cells a spreadsheet would run as formulas.

/// Whether `cell`, without its leading apostrophes, would be run as a formula.
///
/// Apostrophes are set aside so that a reader can always take off exactly the one that was added.
///
/// ```
/// use strandkit_intake::is_formula;
///
/// assert!(is_formula("=A1") && is_formula("'-ctrl"));
/// assert!(!is_formula("-5") && !is_formula("-"));
/// ```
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

/// The text of a cell, without white space around it and without the apostrophe that keeps a
/// spreadsheet from running it as a formula.
///
/// ```
/// use strandkit_intake::cell_text;
///
/// assert_eq!([" '=A1 ", "''=x", "'a"].map(cell_text), ["=A1", "'=x", "'a"]);
/// ```
#[inline]
pub fn cell_text(cell: &str) -> &str {
    let text = cell.trim();
    if !text.starts_with('\'') {
        return text;
    }
    // In `'= ` the space is what makes a formula.
    let guarded = [text, cell.trim_start()]
        .into_iter()
        .find(|it| is_formula(it));
    guarded.map_or(text, |guarded| &guarded[1..])
}

fn is_unsigned_decimal(text: &[u8]) -> bool {
    // Rust would also read a second sign, `inf` and `nan`, none of which begins like this.
    matches!(text, [b'0'..=b'9' | b'.', ..])
        && str::from_utf8(text).is_ok_and(|text| text.parse::<f64>().is_ok())
}
