//! Reads a sheet in the form of OBITools 1's `ngsfilter`: six words a line, then annotations.

use strandkit_annotations::{Annotations, TitleSyntax};

use super::builder::Builder;
use super::error::Doubt;
use super::rows::Rows;
use super::{SheetError, SheetProblem};

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), SheetError> {
    let mut rows = Rows::new(text);
    while let Some((line, line_text)) = rows.peek_line() {
        builder.line = line;
        read_line(line_text, builder).map_err(|problem| builder.error(problem))?;
        rows.skip_line();
    }
    Ok(())
}

fn read_line(line: &str, builder: &mut Builder) -> Result<(), SheetProblem> {
    let (fields, pairs) = line.split_once('@').unwrap_or((line, ""));
    let fields: Vec<_> = fields.split_whitespace().collect();
    let [experiment, sample, tags, forward, reverse, _] = fields[..] else {
        return Err(SheetProblem::LegacyFields(fields.len()));
    };
    if fields.iter().any(|field| field.starts_with('"')) {
        return Err(SheetProblem::LegacyQuote);
    }
    let (pairs, ignored) = pairs.split_at(pairs.rfind(';').map_or(0, |last| last + 1));
    if ignored.contains('=') {
        builder.warn_once(Doubt::UnfinishedPair);
    }
    let mut annotations = Annotations::default();
    let outcome = annotations.read(pairs.as_bytes(), TitleSyntax::Legacy);
    // Text that is no pair joins the definition, with the semicolon that ends it.
    let has_stray_text = annotations
        .definition()
        .is_some_and(|text| text.decode().ends_with(';'));
    if outcome.is_err() || has_stray_text {
        return Err(SheetProblem::LegacyAnnotations);
    }
    builder.add_sample([experiment, sample, tags, forward, reverse], annotations)
}
