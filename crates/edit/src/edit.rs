//! The changes that can be made to a record.

mod ancestor;
mod pattern;
mod sequence;
mod taxa;
mod values;

use strandkit_annotations::Annotations;
use strandkit_filter::{Expression, PatternError, Strands, Tolerance};

pub use taxa::TaxonEdits;

use crate::draft::Draft;
use crate::{Cut, Error, Motifs, Warning};
use pattern::PatternEdit;
use taxa::TaxonEdit;

/// One change to a record, for an [`Editor`](crate::Editor). [`TaxonEdits`] makes those that need
/// a taxonomy.
///
/// `definition` and `count` are annotations like any other.
#[derive(Clone, Debug)]
pub struct Edit(Kind);

#[derive(Clone, Debug)]
enum Kind {
    Clear,
    Delete(String),
    Keep(Vec<String>),
    Rename { new: String, old: String },
    Set(String, Box<Expression>),
    Length,
    CountMotifs(Motifs),
    Cut(Cut),
    Pattern(Box<PatternEdit>),
    Md5Id,
    Taxon(Box<TaxonEdit>),
}

/// Buffers that edits reuse from record to record.
#[derive(Default)]
pub(crate) struct Scratch {
    text: String,
    bytes: Vec<u8>,
    annotations: Annotations,
}

impl Edit {
    /// Removes all annotations.
    pub fn clear() -> Self {
        Self(Kind::Clear)
    }

    /// Removes an annotation.
    pub fn delete(key: impl Into<String>) -> Self {
        Self(Kind::Delete(key.into()))
    }

    /// Removes all annotations but these.
    pub fn keep(keys: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let mut keys: Vec<String> = keys.into_iter().map(Into::into).collect();
        // Annotations are set fastest in the order of their keys.
        keys.sort_unstable();
        Self(Kind::Keep(keys))
    }

    /// Moves the annotation `old`, if there is one, over `new`.
    ///
    /// An `old` of `id`, `sequence` or `qualities` is copied. A `new` of `id` or `sequence`
    /// changes that part of the record.
    pub fn rename(new: impl Into<String>, old: impl Into<String>) -> Self {
        let (new, old) = (new.into(), old.into());
        Self(Kind::Rename { new, old })
    }

    /// Sets an annotation, or else the `id` or the `sequence`, to the value of an expression.
    ///
    /// A record for which it has no value is left as it is, and counted in a warning.
    pub fn set(key: impl Into<String>, expression: Expression) -> Self {
        Self(Kind::Set(key.into(), expression.into()))
    }

    /// Sets `seq_length`.
    pub fn length() -> Self {
        Self(Kind::Length)
    }

    /// Sets `aho_corasick_Fwd`, `aho_corasick_Rev` and their sum `aho_corasick`, if there is a hit.
    pub fn count_motifs(motifs: Motifs) -> Self {
        Self(Kind::CountMotifs(motifs))
    }

    /// Cuts the sequence and qualities, and adds `_sub[FROM..TO]` to the id.
    pub fn cut(cut: Cut) -> Self {
        Self(Kind::Cut(cut))
    }

    /// Sets `pattern`, `pattern_error`, `pattern_location` and `pattern_match` for the best hit, if
    /// there is one. Another `name` gives `NAME_pattern`, `NAME_error` and so on.
    ///
    /// # Errors
    ///
    /// If `pattern` is not a [`Pattern`](strandkit_filter::Pattern).
    pub fn locate_pattern(
        name: &str,
        pattern: &str,
        tolerance: Tolerance,
        strands: Strands,
    ) -> Result<Self, PatternError> {
        let edit = PatternEdit::new(name, pattern, tolerance, strands)?;
        Ok(Self(Kind::Pattern(edit.into())))
    }

    /// Makes the id the hexadecimal MD5 of the upper-case sequence.
    pub fn md5_id() -> Self {
        Self(Kind::Md5Id)
    }

    #[inline]
    pub(crate) fn apply(&mut self, draft: &mut Draft, scratch: &mut Scratch) -> Result<(), Error> {
        match &mut self.0 {
            Kind::Clear => draft.annotations()?.clear(),
            Kind::Delete(key) => _ = draft.annotations()?.remove(key),
            Kind::Keep(keys) => values::keep(keys, draft, &mut scratch.annotations)?,
            Kind::Rename { new, old } => values::rename(new, old, draft, scratch)?,
            Kind::Set(key, expression) => values::set(key, expression, draft, scratch)?,
            Kind::Length => sequence::set_length(draft)?,
            Kind::CountMotifs(motifs) => sequence::count_motifs(motifs, draft)?,
            Kind::Cut(cut) => sequence::cut(*cut, draft, &mut scratch.text)?,
            Kind::Pattern(edit) => edit.apply(draft, &mut scratch.text)?,
            Kind::Md5Id => sequence::set_md5_id(draft, scratch)?,
            Kind::Taxon(edit) => edit.apply(draft, scratch)?,
        }
        Ok(())
    }

    /// Takes over what a worker's clone has counted.
    pub(crate) fn merge(&mut self, used: Self) {
        if let (Kind::Set(_, own), Kind::Set(_, used)) = (&mut self.0, used.0) {
            own.merge(*used);
        }
    }

    pub(crate) fn warnings(&self) -> Vec<Warning> {
        match &self.0 {
            Kind::Set(key, expression) => {
                let skipped = |cause| Warning::Skipped(key.clone(), cause);
                expression.warnings().into_iter().map(skipped).collect()
            }
            Kind::CountMotifs(motifs) if motifs.is_empty() => vec![Warning::NoMotifs],
            _ => Vec::new(),
        }
    }
}
