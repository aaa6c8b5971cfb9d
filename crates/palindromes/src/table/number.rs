//! Whole numbers as people write them.

use std::fmt;

/// Far past any chromosome, and small enough to be exact as a float.
pub(super) const MAX_NUMBER: u64 = 1_000_000_000_000;

const GROUP_MARKS: [char; 7] = [',', '.', ' ', '\'', '’', '\u{a0}', '\u{202f}'];

/// Shows a number with commas between its thousands.
///
/// ```
/// assert_eq!(strandkit_palindromes::table::Grouped(4_938_920).to_string(), "4,938,920");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Grouped(pub u64);

impl fmt::Display for Grouped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            ..1000 => write!(f, "{}", self.0),
            number => write!(f, "{},{:03}", Self(number / 1000), number % 1000),
        }
    }
}

/// Reads `1234`, and `1,234`, `1.234`, `1234.0` or `1.234E+03` as a spreadsheet may save it.
pub(super) fn parse(text: &str) -> Option<u64> {
    let number = text.parse().ok().or_else(|| parse_formatted(text))?;
    (number <= MAX_NUMBER).then_some(number)
}

#[cold]
fn parse_formatted(text: &str) -> Option<u64> {
    if text.contains(['e', 'E']) {
        return parse_scientific(text);
    }
    let no_fraction = [".0", ".00", ",0", ",00"].map(|zeros| text.strip_suffix(zeros));
    let text = no_fraction.into_iter().flatten().next().unwrap_or(text);
    let Some(mark) = text.chars().find(|mark| GROUP_MARKS.contains(mark)) else {
        return text.parse().ok();
    };
    let (first, rest) = text.split_once(mark)?;
    let is_grouped = matches!(first.as_bytes(), [b'1'..=b'9', ..] if first.len() <= 3)
        && rest.split(mark).all(|group| group.len() == 3);
    text.replace(mark, "").parse().ok().filter(|_| is_grouped)
}

/// R leaves out only zeros, as in `1e+05`, but a spreadsheet's `1.23E+06` has been rounded.
fn parse_scientific(text: &str) -> Option<u64> {
    let (mantissa, exponent) = text.split_once(['e', 'E'])?;
    let decimals = mantissa
        .split_once(['.', ','])
        .map_or(0, |(_, fraction)| fraction.len());
    let is_rounded = text.contains('E') && decimals < exponent.parse().ok()?;
    let value: f64 = text.replace(',', ".").parse().ok()?;
    (!is_rounded && value >= 0.0 && value.fract() == 0.0).then_some(value as u64)
}
