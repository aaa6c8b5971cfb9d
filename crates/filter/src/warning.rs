//! What the user should hear once a run is over.

use std::fmt;

/// The longest part of an expression that a warning shows whole.
const SHOWN_CHARACTERS: usize = 120;

/// A sign that a filter did not do what was meant, such as a part of an expression that had no
/// value, or a list whose ids no record has. It displays as advice to the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    part: String,
    kind: Kind,
    records: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    MissingKey(Purpose),
    /// The text completes a sentence that begins with the part of the expression.
    Invalid(Purpose, &'static str),
    NoCladeKey,
    NoTaxid,
    NoListedId {
        first: Option<String>,
    },
    Rna,
    ReadsNotOriented,
    PairsNotOriented,
}

/// What was asked of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Purpose {
    Condition,
    Value,
}

impl Warning {
    pub(crate) fn new(part: impl Into<String>, kind: Kind, records: u64) -> Self {
        Self {
            part: part.into(),
            kind,
            records,
        }
    }

    /// What it is about: a part of an expression as it is written, the key of an annotation, or
    /// the name of a list. Empty if it is about the reads alone.
    pub fn part(&self) -> &str {
        &self.part
    }

    /// The number of records that gave cause for it.
    pub fn records(&self) -> u64 {
        self.records
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { part, records, .. } = self;
        let shortened = match part.char_indices().nth(SHOWN_CHARACTERS) {
            Some((end, _)) => format!("{}...", &part[..end]),
            None => part.clone(),
        };
        let (s, them, were) = match records {
            1 => ("", "it", "was"),
            _ => ("s", "them", "were"),
        };
        match &self.kind {
            Kind::Invalid(purpose, problem) => write!(
                out,
                "{shortened} {problem}, so the expression {} for {records} record{s}",
                purpose.failure()
            ),
            Kind::MissingKey(purpose) => write!(
                out,
                "{records} record{s} lacked {shortened}, so the expression {} for {them}; \
                 check the spelling, or give a default with ??",
                purpose.failure()
            ),
            Kind::NoCladeKey => write!(
                out,
                "the clade {part} is neither a taxid nor an annotation of any record; \
                 give its taxid"
            ),
            Kind::NoTaxid => out.write_str(
                "no record has a taxid, so none is in any clade; \
                 the key must be spelt taxid, in lower case",
            ),
            Kind::NoListedId { first: Some(first) } => write!(
                out,
                "no record has an id of {part}, whose first is {first:.80}; \
                 begin each line with a whole id, then a space or tab"
            ),
            Kind::NoListedId { first: None } => {
                write!(out, "{part} lists no ids; check that it is the right file")
            }
            Kind::Rna => write!(
                out,
                "the first record of {records} input{s} has U and no T, and U matches no base of \
                 a pattern; add --u-to-t to search RNA"
            ),
            Kind::PairsNotOriented => write!(
                out,
                "{records} pair{s} had no pattern in either mate, and {were} left unturned"
            ),
            Kind::ReadsNotOriented => write!(
                out,
                "{records} read{s} had no pattern on either strand, and {were} left unturned"
            ),
        }
    }
}

impl Purpose {
    fn failure(self) -> &'static str {
        match self {
            Self::Condition => "was false",
            Self::Value => "had no value",
        }
    }
}
