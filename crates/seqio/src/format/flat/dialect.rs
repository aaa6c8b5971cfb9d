//! What tells EMBL from GenBank.

use memchr::{memchr, memmem};

/// The keywords of one flat-file format. Each starts a line.
#[derive(Debug)]
pub(in crate::format) struct Dialect {
    pub(super) entry: &'static str,
    pub(super) definition: &'static str,
    pub(super) organism: &'static str,
    pub(super) sequence: &'static str,
    /// What starts each line of the feature table, apart from spaces.
    pub(super) feature: &'static str,
    /// What starts the further lines of a field, if its keyword is not repeated.
    pub(super) indent: Option<&'static str>,
    /// On the first line of the header that the files of a release have.
    banner: Option<&'static str>,
}

pub(in crate::format) static EMBL: Dialect = Dialect {
    entry: "ID  ",
    definition: "DE ",
    organism: "OS ",
    sequence: "SQ",
    feature: "FT",
    indent: None,
    banner: None,
};

pub(in crate::format) static GENBANK: Dialect = Dialect {
    entry: "LOCUS ",
    definition: "DEFINITION",
    organism: "SOURCE",
    sequence: "ORIGIN",
    feature: "",
    // Sub-keywords, such as ORGANISM, are indented less.
    indent: Some("     "),
    banner: Some("Genetic Sequence Data Bank"),
};

impl Dialect {
    /// Whether a file of this format can start with `line`.
    pub(in crate::format) fn opens_file(&self, line: &[u8]) -> bool {
        self.opens_entry(line) || self.is_banner(line)
    }

    pub(super) fn opens_entry(&self, line: &[u8]) -> bool {
        line.starts_with(self.entry.as_bytes())
    }

    pub(super) fn is_banner(&self, line: &[u8]) -> bool {
        self.banner
            .is_some_and(|banner| memmem::find(line, banner.as_bytes()).is_some())
    }

    /// The words of an entry's first line, after its keyword.
    fn words<'a>(&self, entry: &'a [u8]) -> impl Iterator<Item = &'a [u8]> + Clone {
        entry[self.entry.len()..memchr(b'\n', entry).unwrap_or(entry.len())]
            .trim_ascii_start()
            .split(|&byte| byte == b';' || byte.is_ascii_whitespace())
    }

    pub(super) fn id<'a>(&self, entry: &'a [u8]) -> &'a [u8] {
        let mut words = self.words(entry);
        let first = words.next().unwrap_or_default();
        // Where the name is missing, the length comes first.
        let is_length = first.iter().all(u8::is_ascii_digit)
            && words.find(|word| !word.is_empty()).is_some_and(is_unit);
        if is_length { &[] } else { first }
    }

    /// The number before `bp` or `aa` on an entry's first line.
    pub(super) fn stated_length(&self, entry: &[u8]) -> Option<usize> {
        let words = self.words(entry).filter(|word| !word.is_empty());
        let (number, _) = (words.clone().zip(words.skip(1))).find(|(_, unit)| is_unit(unit))?;
        str::from_utf8(number).ok()?.parse().ok()
    }

    /// Whether a line of the feature table goes on with a feature, and so has no key of its own.
    pub(super) fn continues_feature(&self, line: &[u8]) -> bool {
        const KEY_COLUMN: usize = 5;
        let before_key = line.get(self.feature.len()..=KEY_COLUMN);
        line.trim_ascii().is_empty()
            || line.starts_with(self.feature.as_bytes())
                && before_key.is_some_and(|indent| indent.trim_ascii().is_empty())
    }
}

fn is_unit(word: &[u8]) -> bool {
    matches!(word, b"bp" | b"aa" | b"BP." | b"AA.")
}
