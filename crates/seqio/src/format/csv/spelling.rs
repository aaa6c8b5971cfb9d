//! Undoes how spreadsheets write booleans and numbers, where only one reading is possible.

/// What may stand between groups of three digits, apart from a comma or a point.
const GROUP_MARKS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];

/// A cell looks like a number, but which one depends on the language of its writer.
pub(super) struct Unclear;

/// Respells a cell of UTF-8 in place. If it gets shorter, spaces follow it.
#[inline]
pub(super) fn mend(cell: &mut [u8], is_count: bool, delimiter: u8) -> Result<(), Unclear> {
    match cell.trim_ascii() {
        b"TRUE" | b"True" | b"FALSE" | b"False" => cell.make_ascii_lowercase(),
        plain if plain.iter().all(u8::is_ascii_digit) => {}
        // The last is the first byte of a full-width digit.
        [b'0'..=b'9' | b'-' | 0xef, ..] => {
            // Spreadsheets separate cells by semicolons where the comma is the decimal mark.
            return mend_number(cell, is_count, delimiter == b';');
        }
        _ => {}
    }
    Ok(())
}

fn mend_number(cell: &mut [u8], is_count: bool, has_decimal_comma: bool) -> Result<(), Unclear> {
    let text = str::from_utf8(cell).unwrap_or_default().trim();
    let text = text.strip_prefix('-').filter(|_| !is_count).unwrap_or(text);
    let is_mark = |c| GROUP_MARKS.contains(&c) || c == ',' && !has_decimal_comma;
    if is_count && is_grouped(text, is_mark) {
        let digits: Vec<_> = text.bytes().filter(u8::is_ascii_digit).collect();
        cell.fill(b' ');
        cell[..digits.len()].copy_from_slice(&digits);
    } else if is_count && is_grouped(text, |c| c == ',' || c == '.') {
        return Err(Unclear);
    } else if has_decimal_comma && is_decimal_with_comma(text) {
        cell.iter_mut()
            .filter(|byte| **byte == b',')
            .for_each(|comma| *comma = b'.');
    } else if is_written_for_people(text) {
        return Err(Unclear);
    }
    Ok(())
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Like `12,345,678`.
fn is_grouped(text: &str, is_mark: impl Fn(char) -> bool) -> bool {
    let mut groups = text.split(is_mark).enumerate();
    groups.all(|(index, group)| {
        is_digits(group) && (group.len() == 3 || index == 0 && group.len() < 3)
    })
}

/// Like `0,97` or `1,5E-07`.
fn is_decimal_with_comma(text: &str) -> bool {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once(',').unwrap_or_default();
    let has_leading_zero = whole.len() > 1 && whole.starts_with('0');
    is_digits(whole) && !has_leading_zero && is_digits(fraction) && exponent.parse::<i32>().is_ok()
}

fn is_written_for_people(text: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_digit() || c == '.';
    let is_other = |c| GROUP_MARKS.contains(&c) || matches!(c, ',' | '．' | '０'..='９');
    text.chars().all(|c| is_plain(c) || is_other(c)) && !text.chars().all(is_plain)
}
