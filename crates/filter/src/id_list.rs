//! A set of record ids, held in one string.

mod index;

use std::collections::TryReserveError;
use std::io;
use std::path::Path;

use strandkit_intake::{self as intake, Input, Lines};

use crate::list_cell::{self, SEPARATORS, first_word};
use index::{Index, is_at};

/// What begins a title line, and so an id that was copied from one.
const MARKERS: [char; 2] = ['>', '@'];

/// A set of record ids. It takes their text and 13 bytes for each.
///
/// ```
/// let ids: strandkit_filter::IdList = [">read1 grey wolf", "read2"].into_iter().collect();
/// assert!(ids.contains("read1"));
/// assert!(!ids.contains("read"));
/// ```
#[derive(Clone, Debug)]
pub struct IdList {
    /// For messages.
    name: String,
    /// Each id, followed by a newline.
    text: String,
    index: Index,
}

impl IdList {
    /// Reads the first word of each line, with or without a `>` or `@` before it. In a file whose
    /// name ends in `.csv`, a comma or semicolon may end the id too.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is not text, or does not fit in memory.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, intake::Error> {
        let is_csv = list_cell::is_csv(path.as_ref());
        let mut lines = Lines::new(Input::open(path, 1)?)?;
        let name = lines.name().to_owned();
        let too_large = |_| intake::Error::from_io(&name, io::ErrorKind::OutOfMemory.into());
        let mut text = String::new();
        while let Some(line) = lines.next_line()? {
            push_id(&mut text, &line.text, is_csv).map_err(too_large)?;
        }
        Self::new(&name, text).map_err(too_large)
    }

    /// Whether the id is listed.
    #[inline]
    pub fn contains(&self, id: impl AsRef<[u8]>) -> bool {
        self.end_of(id.as_ref()).is_some()
    }

    /// The same, but tries the id at `next` first, and moves that past the one found. Most lists
    /// are in the order of the reads, which then costs no hashing and no cache miss.
    #[inline]
    pub(crate) fn contains_from(&self, next: &mut usize, id: &[u8]) -> bool {
        let end = if is_at(&self.text, *next, id) {
            Some(*next + id.len() + 1)
        } else {
            self.end_of(id)
        };
        *next = end.unwrap_or(*next);
        end.is_some()
    }

    /// The id that was listed first, or `None` if the list is empty.
    pub fn first(&self) -> Option<&str> {
        self.text.split_terminator('\n').next()
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    fn new(name: &str, mut text: String) -> Result<Self, TryReserveError> {
        text.shrink_to_fit();
        Ok(Self {
            name: name.to_owned(),
            index: Index::new(&text)?,
            text,
        })
    }

    /// Where the id's line ends in the text.
    #[inline]
    fn end_of(&self, id: &[u8]) -> Option<usize> {
        let find = |id: &[u8]| Some(self.index.find(&self.text, id)? + id.len() + 1);
        find(id).or_else(|| match id {
            // An id that itself begins with a marker lost it when it was listed.
            [b'>' | b'@', rest @ ..] => find(rest),
            _ => None,
        })
    }
}

/// Takes each item as [`IdList::read`] takes a line.
impl<S: AsRef<str>> FromIterator<S> for IdList {
    fn from_iter<I: IntoIterator<Item = S>>(lines: I) -> Self {
        let mut text = String::new();
        lines
            .into_iter()
            .try_for_each(|line| push_id(&mut text, line.as_ref().trim(), false))
            .and_then(|()| Self::new("the list", text))
            .expect("the ids fit in memory")
    }
}

fn push_id(text: &mut String, line: &str, is_csv: bool) -> Result<(), TryReserveError> {
    let quoted = list_cell::quoted(line);
    let cell = quoted.unwrap_or(line);
    let word = first_word(cell.strip_prefix(MARKERS).unwrap_or(cell));
    // The whole word stays listed too, since an id may hold a separator, as in `otu1;size=4`.
    let before_separator = match (is_csv, quoted) {
        (true, None) => word.split_once(SEPARATORS).map_or("", |(cell, _)| cell),
        _ => "",
    };
    for id in [word, before_separator] {
        if !id.is_empty() {
            if text.capacity() - text.len() <= id.len() {
                // Doubling would break a cap on address space that the list itself fits under.
                text.try_reserve_exact(id.len() + 1 + text.len() / 8)?;
            }
            text.push_str(id);
            text.push('\n');
        }
    }
    Ok(())
}
