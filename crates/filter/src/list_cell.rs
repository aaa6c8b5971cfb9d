//! The first cell of a line in a list of ids or motifs, however the list was saved.

use std::path::Path;

/// What parts the cells of a file that [`is_csv`].
pub(crate) const SEPARATORS: [char; 2] = [',', ';'];

/// Whether the name ends in `.csv`, or does before the ending of a compressed file.
pub(crate) fn is_csv(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = name.to_lowercase();
    let endings = [".csv", ".csv.gz", ".csv.bz2", ".csv.xz", ".csv.zst"];
    endings.iter().any(|ending| name.ends_with(ending))
}

/// The line's first cell if that is quoted, as R and some spreadsheets quote every cell.
pub(crate) fn quoted(line: &str) -> Option<&str> {
    let (cell, _) = line.strip_prefix('"')?.split_once('"')?;
    Some(cell)
}

/// The text up to a space, tab or no-break space, as in the id of a title.
#[inline]
pub(crate) fn first_word(text: &str) -> &str {
    let text = text.trim_start();
    let end = memchr::memchr3(b' ', b'\t', b'\n', text.as_bytes());
    let word = &text[..end.unwrap_or(text.len())];
    if word.is_ascii() {
        word
    } else {
        word.split('\u{a0}').next().unwrap_or(word)
    }
}
