use std::fmt;

/// The longest id that a message shows whole.
const SHOWN_ID_LEN: usize = 200;

/// Where in the input something was found.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The path as given, or "standard input".
    pub file: String,
    /// The line, counted from 1, in formats that have lines.
    pub line: Option<u64>,
    /// The id of the record, if it has one by that point.
    pub record: Option<String>,
}

impl Place {
    /// `line` is 0 and `id` is empty where there is none.
    pub(crate) fn new(file: &str, line: u64, id: &[u8]) -> Self {
        let id = strandkit_intake::decode_text(id);
        Place {
            file: file.to_owned(),
            line: (line > 0).then_some(line),
            record: (!id.is_empty()).then(|| id.chars().take(SHOWN_ID_LEN).collect()),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        if let Some(line) = self.line {
            write!(f, ", line {line}")?;
        }
        if let Some(record) = &self.record {
            write!(f, ", record {record}")?;
        }
        Ok(())
    }
}
