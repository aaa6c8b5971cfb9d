//! The few fields that are kept of all that stands above an entry's sequence.

use std::ops::Range;

use memchr::memchr_iter;
use strandkit_intake::decode_text;

use super::Dialect;
use crate::Annotations;

/// The taxid of an entry that names no taxon.
const ROOT_TAXID: i64 = 1;

pub(super) struct Summary<'a> {
    entry: &'a [u8],
    dialect: &'a Dialect,
    /// Whole lines, with their keywords. Where a field is repeated, the last one counts.
    definition: Range<usize>,
    organism: Range<usize>,
    first_organism: Range<usize>,
    taxid: i64,
    /// The start of a line that marks its `source` feature as the entry's own organism.
    focus: Option<usize>,
    /// The length that the first line states.
    pub(super) length: Option<usize>,
    /// The bytes and lines before the first line of sequence.
    pub(super) head_len: usize,
    pub(super) lines: u64,
}

impl<'a> Summary<'a> {
    /// `entry` ends with a newline.
    pub(super) fn read(entry: &'a [u8], dialect: &'a Dialect) -> Self {
        let mut summary = Summary {
            entry,
            dialect,
            definition: 0..0,
            organism: 0..0,
            first_organism: 0..0,
            taxid: ROOT_TAXID,
            focus: None,
            length: dialect.stated_length(entry),
            head_len: 0,
            lines: 0,
        };
        for newline in memchr_iter(b'\n', entry) {
            let place = summary.head_len..newline + 1;
            (summary.head_len, summary.lines) = (place.end, summary.lines + 1);
            if entry[place.clone()].starts_with(dialect.sequence.as_bytes()) {
                break;
            }
            summary.read_line(place);
            if summary.first_organism.is_empty()
                || summary.first_organism.start == summary.organism.start
            {
                summary.first_organism = summary.organism.clone();
            }
        }
        // The other sources are passengers, such as a prophage or a transgene.
        if let Some(line) = summary.focus {
            summary.taxid = summary.taxon_of_feature_at(line).unwrap_or(ROOT_TAXID);
            summary.organism = summary.first_organism.clone();
        }
        summary
    }

    fn taxon_of_feature_at(&self, line: usize) -> Option<i64> {
        let (before, after) = self.entry[..self.head_len].split_at(line);
        let is_newline = |&byte: &u8| byte == b'\n';
        let is_in_feature = |line: &&[u8]| self.dialect.continues_feature(line);
        let above = before.rsplit(is_newline).take_while(is_in_feature);
        let below = after.split(is_newline).take_while(is_in_feature);
        above
            .chain(below)
            .find_map(|line| taxon(line, self.dialect))
    }

    #[inline]
    fn read_line(&mut self, place: Range<usize>) {
        let (line, dialect) = (&self.entry[place.clone()], self.dialect);
        for (field, keyword) in [
            (&mut self.definition, dialect.definition),
            (&mut self.organism, dialect.organism),
        ] {
            let is_next = field.end == place.start && field.start < field.end;
            let further = dialect.indent.unwrap_or(keyword).as_bytes();
            if is_next && (line.starts_with(further) || line.trim_ascii_end().is_empty()) {
                return field.end = place.end;
            } else if line.first() == keyword.as_bytes().first()
                && line.starts_with(keyword.as_bytes())
            {
                return *field = place;
            }
        }
        self.taxid = taxon(line, dialect).unwrap_or(self.taxid);
        if self.focus.is_none() && is_focus(line, dialect) {
            self.focus = Some(place.start);
        }
    }

    pub(super) fn annotate(&self, annotations: &mut Annotations) {
        let mut text = String::new();
        self.join(&self.definition, self.dialect.definition, &mut text);
        if !text.is_empty() {
            annotations.set_string("definition", &text);
        }
        self.join(&self.organism, self.dialect.organism, &mut text);
        annotations.set_string("scientific_name", &text);
        annotations.set_integer("taxid", self.taxid);
    }

    fn join(&self, field: &Range<usize>, keyword: &str, text: &mut String) {
        text.clear();
        for line in decode_text(&self.entry[field.clone()]).lines() {
            let words = line.strip_prefix(keyword).unwrap_or(line).trim();
            if !text.is_empty() && !words.is_empty() {
                text.push(' ');
            }
            text.push_str(words);
        }
    }
}

#[inline]
fn is_focus(line: &[u8], dialect: &Dialect) -> bool {
    let qualifier = || {
        line.strip_prefix(dialect.feature.as_bytes())
            .map(<[u8]>::trim_ascii)
    };
    matches!(line.trim_ascii_end(), [.., b's' | b'c'])
        && matches!(qualifier(), Some(b"/focus" | b"/transgenic"))
}

#[inline]
fn taxon(line: &[u8], dialect: &Dialect) -> Option<i64> {
    // Most lines are told by their end, without a walk over their indent.
    let [.., b'0'..=b'9', b'"'] = line.trim_ascii_end() else {
        return None;
    };
    let qualifier = line.strip_prefix(dialect.feature.as_bytes())?.trim_ascii();
    let number = qualifier.strip_prefix(b"/db_xref=\"taxon:")?;
    let number = str::from_utf8(number.strip_suffix(b"\"")?).ok()?;
    number.trim().parse().ok()
}
