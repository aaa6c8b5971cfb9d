//! Notes where a pattern lies in a record.

use std::fmt::Write;

use strandkit_align::pattern::{Pattern, PatternError, Searcher, Strand, Strands, Tolerance};
use strandkit_dna::alphabet::complement;

use crate::Error;
use crate::draft::Draft;

#[derive(Clone, Debug)]
pub(super) struct PatternEdit {
    searcher: Searcher,
    as_typed: String,
    pattern_key: String,
    error_key: String,
    location_key: String,
    match_key: String,
}

impl PatternEdit {
    pub(super) fn new(
        name: &str,
        pattern: &str,
        tolerance: Tolerance,
        strands: Strands,
    ) -> Result<Self, PatternError> {
        let (name, pattern_key) = match name {
            "" | "pattern" => ("pattern", "pattern".to_owned()),
            _ => (name, format!("{name}_pattern")),
        };
        Ok(Self {
            searcher: pattern.parse::<Pattern>()?.searcher(tolerance, strands),
            as_typed: pattern.to_owned(),
            pattern_key,
            error_key: format!("{name}_error"),
            location_key: format!("{name}_location"),
            match_key: format!("{name}_match"),
        })
    }

    pub(super) fn apply(&mut self, draft: &mut Draft, text: &mut String) -> Result<(), Error> {
        let Some(hit) = self.searcher.best_hit(draft.sequence()) else {
            return Ok(());
        };
        let bases = draft.sequence()[hit.range()].iter().copied();
        let (first, last) = (hit.start + 1, hit.end);
        text.clear();
        if hit.strand == Strand::Forward {
            text.extend(bases.map(char::from));
            _ = write!(text, "{first}..{last}");
        } else {
            let complements = bases.rev().map(|base| complement(base).unwrap_or(base));
            text.extend(complements.map(char::from));
            _ = write!(text, "complement({first}..{last})");
        }
        text.make_ascii_lowercase();
        let (matched, location) = text.split_at(hit.range().len());

        let annotations = draft.annotations()?;
        annotations.set_string(&self.pattern_key, &self.as_typed);
        annotations.set_integer(&self.error_key, hit.errors as i64);
        annotations.set_string(&self.location_key, location);
        annotations.set_string(&self.match_key, matched);
        Ok(())
    }
}
