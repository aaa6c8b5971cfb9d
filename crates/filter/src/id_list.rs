//! A set of record ids, held in one string.

use std::hash::BuildHasher;
use std::path::Path;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use strandkit_intake::{self as intake, Input, Lines};

/// What begins a title line, and so an id that was copied from one.
const MARKERS: [char; 2] = ['>', '@'];

/// A set of record ids. It takes their text and 10 to 21 bytes for each.
///
/// ```
/// let ids: strandkit_filter::IdList = [">read1 grey wolf", "read2"].into_iter().collect();
/// assert!(ids.contains("read1"));
/// assert!(!ids.contains("read"));
/// ```
#[derive(Clone, Debug)]
pub struct IdList {
    /// Each id, followed by a newline.
    text: String,
    starts: HashTable<usize>,
    hasher: RandomState,
}

impl IdList {
    /// Reads the first word of each line, with or without a `>` or `@` before it. In a file whose
    /// name ends in `.csv`, a comma or semicolon may end the id too.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is not text.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, intake::Error> {
        let is_csv = path
            .as_ref()
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("csv"));
        let mut lines = Lines::new(Input::open(path, 1)?)?;
        let mut text = String::new();
        while let Some(line) = lines.next_line()? {
            push_id(&mut text, &line.text, is_csv);
        }
        Ok(Self::index(text))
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

    /// Where the id's line ends in the text.
    #[inline]
    fn end_of(&self, id: &[u8]) -> Option<usize> {
        let find = |id: &[u8]| {
            let start = self.starts.find(self.hasher.hash_one(id), |&start| {
                is_at(&self.text, start, id)
            })?;
            Some(start + id.len() + 1)
        };
        find(id).or_else(|| match id {
            // An id that itself begins with a marker lost it when it was listed.
            [b'>' | b'@', rest @ ..] => find(rest),
            _ => None,
        })
    }

    fn index(mut text: String) -> Self {
        text.shrink_to_fit();
        let hasher = RandomState::default();
        let ends = || memchr::memchr_iter(b'\n', text.as_bytes());
        let mut starts = HashTable::with_capacity(ends().count());
        let rehash = |&start: &usize| hasher.hash_one(first_word(&text[start..]).as_bytes());
        let mut start = 0;
        for end in ends() {
            let id = &text.as_bytes()[start..end];
            let is_same = |&other: &usize| is_at(&text, other, id);
            starts
                .entry(hasher.hash_one(id), is_same, rehash)
                .or_insert(start);
            start = end + 1;
        }
        Self {
            text,
            starts,
            hasher,
        }
    }
}

/// Takes each item as [`IdList::read`] takes a line.
impl<S: AsRef<str>> FromIterator<S> for IdList {
    fn from_iter<I: IntoIterator<Item = S>>(lines: I) -> Self {
        let mut text = String::new();
        lines
            .into_iter()
            .for_each(|line| push_id(&mut text, line.as_ref().trim_end(), false));
        Self::index(text)
    }
}

fn push_id(text: &mut String, line: &str, is_csv: bool) {
    let line = line.trim_start();
    // R and some spreadsheets quote every cell.
    let quoted = line.strip_prefix('"').and_then(|rest| rest.split_once('"'));
    let cell = quoted.map_or(line, |(cell, _)| cell);
    let word = first_word(cell.strip_prefix(MARKERS).unwrap_or(cell));
    let mut push = |id: &str| {
        if !id.is_empty() {
            text.push_str(id);
            text.push('\n');
        }
    };
    push(word);
    // The whole word stays listed too, since an id may hold a separator, as in `otu1;size=4`.
    if is_csv
        && quoted.is_none()
        && let Some((cell, _)) = word.split_once([',', ';'])
    {
        push(cell);
    }
}

fn first_word(text: &str) -> &str {
    let text = text.trim_start();
    &text[..memchr::memchr3(b' ', b'\t', b'\n', text.as_bytes()).unwrap_or(text.len())]
}

#[inline]
fn is_at(text: &str, start: usize, id: &[u8]) -> bool {
    matches!(text.as_bytes()[start..].strip_prefix(id), Some([b'\n', ..]))
}
