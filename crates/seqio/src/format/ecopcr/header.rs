//! What the comments above the rows say about all of them.

use strandkit_intake::decode_text;

use crate::Annotations;

/// A header is a dozen short lines.
pub(super) const SEARCH_LEN: usize = 16 << 10;

#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Header {
    forward_primer: Option<String>,
    reverse_primer: Option<String>,
    is_by_kingdom: bool,
}

/// Whether `head` starts with the comments of ecoPCR. Version 1 has no signature line.
pub(in crate::format) fn is_header(head: &[u8]) -> bool {
    comments(head)
        .any(|line| line.starts_with(b"#@ecopcr") || line.starts_with(b"# ecoPCR version"))
}

fn comments(head: &[u8]) -> impl Iterator<Item = &[u8]> {
    (head.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii))
        .take_while(|line| line.first().is_none_or(|&first| first == b'#'))
}

impl Header {
    pub(super) fn new(head: &[u8]) -> Self {
        let mut header = Header::default();
        comments(head).for_each(|comment| header.read(comment));
        header
    }

    pub(super) fn read(&mut self, comment: &[u8]) {
        let comment = decode_text(comment);
        let is_gap = |symbol: char| symbol.is_whitespace() || matches!(symbol, ':' | ';' | '\0');
        let words = comment.trim_start_matches('#').split(is_gap);
        let words: Vec<_> = words.filter(|word| !word.is_empty()).take(4).collect();
        match words[..] {
            ["direct", "strand", "oligo1", primer] => self.forward_primer = Some(primer.into()),
            ["reverse", "strand", "oligo2", primer] => self.reverse_primer = Some(primer.into()),
            ["output", "in", rank, "mode"] => self.is_by_kingdom = rank == "kingdom",
            _ => {}
        }
    }

    /// The key of a column, which for two of them depends on the mode.
    pub(super) fn key<'a>(&self, column: &'a str) -> &'a str {
        let by_kingdom = column.strip_prefix("super").filter(|_| self.is_by_kingdom);
        by_kingdom.unwrap_or(column)
    }

    pub(super) fn annotate(&self, annotations: &mut Annotations) {
        for (key, primer) in [
            ("forward_primer", &self.forward_primer),
            ("reverse_primer", &self.reverse_primer),
        ] {
            if let Some(primer) = primer {
                annotations.set_string(key, primer);
            }
        }
    }
}
