//! The flags that edit records, and the fixed order of their steps.

use std::ffi::OsString;

use clap::ValueHint;
use strandkit_cli::obitools::{CriteriaOptions, Run, given};
use strandkit_cli::{Failure, warn};
use strandkit_edit::{Cut, Edit, Editor, Motifs};
use strandkit_filter::Expression;

use crate::taxa::TaxonOptions;

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Edits (made in this order; + can be repeated)")]
pub(crate) struct EditOptions {
    /// Add seq_number, from 1, to all records, before the criteria are tested
    #[arg(long)]
    number: bool,
    /// Remove all annotations
    #[arg(long)]
    clear: bool,
    /// Make the id the value of this expression
    #[arg(long, value_name = "EXPRESSION")]
    set_identifier: Option<String>,
    /// Remove this annotation (+)
    #[arg(long, value_name = "KEY")]
    delete_tag: Vec<String>,
    /// Remove all annotations but this (+)
    #[arg(short, long, value_name = "KEY")]
    keep: Vec<String>,
    /// Rename an annotation; 'id' and 'sequence' stand for those parts of the record (+)
    #[arg(short = 'R', long, value_name = "NEW=OLD", value_parser = assignment)]
    rename_tag: Vec<(String, String)>,
    #[command(flatten)]
    taxa: TaxonOptions,
    /// Add seq_length
    #[arg(long)]
    length: bool,
    /// Set an annotation, the 'id' or the 'sequence' to the value of an expression (+)
    #[arg(short = 'S', long, value_name = "KEY=EXPRESSION", value_parser = assignment)]
    set_tag: Vec<(String, String)>,
    /// Count the exact hits, on each strand, of the lines of this file
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    aho_corasick: Option<OsString>,
    /// Keep these bases, counted from 1 and inclusive; a negative end counts from the right
    #[arg(long, value_name = "FROM:TO", allow_hyphen_values = true)]
    cut: Option<String>,
    /// Note the best hit of this pattern, under --pattern-error, --allows-indels and --only-forward
    #[arg(long)]
    pattern: Option<String>,
    /// Begin the keys of --pattern with this name
    #[arg(long, value_name = "NAME", default_value = "pattern")]
    pattern_name: String,
    /// Make the id the MD5 of the upper-case sequence
    #[arg(long)]
    md5_id: bool,
}

impl EditOptions {
    pub(crate) fn editor(
        &self,
        criteria: &CriteriaOptions,
        raw_taxids: bool,
        run: &mut Run,
    ) -> Result<Editor, Failure> {
        let mut edits = Vec::new();
        edits.extend(self.clear.then(Edit::clear));
        if let Some(source) = filled(&self.set_identifier) {
            edits.push(Edit::set("id", expression("--set-identifier", source)?));
        }
        edits.extend(self.delete_tag.iter().map(Edit::delete));
        edits.extend((!self.keep.is_empty()).then(|| Edit::keep(&self.keep)));
        edits.extend((self.rename_tag.iter()).map(|(new, old)| Edit::rename(new, old)));
        edits.extend(self.taxa.edits(run.taxonomy(), raw_taxids)?);
        edits.extend(self.length.then(Edit::length));
        for (key, source) in &self.set_tag {
            edits.push(Edit::set(key, expression("--set-tag", source)?));
        }
        if let Some(path) = given(&self.aho_corasick) {
            edits.push(Edit::count_motifs(Motifs::read(path)?));
            run.also_reads(path);
        }
        edits.extend(filled(&self.cut).map(cut).transpose()?);
        if let Some(pattern) = filled(&self.pattern) {
            let (tolerance, strands) = (criteria.tolerance(), criteria.strands());
            let edit = Edit::locate_pattern(&self.pattern_name, pattern, tolerance, strands);
            let refusal =
                |cause| Failure::usage(format_args!("--pattern: in {pattern:?}, {cause}"));
            edits.push(edit.map_err(refusal)?);
        }
        edits.extend(self.md5_id.then(Edit::md5_id));
        let editor = Editor::new(edits).numbered(self.number);
        Ok(editor.only(criteria.filter(run)?))
    }
}

/// Scripts pass an empty value, OBITools' default, for a flag that is not in use.
pub(crate) fn filled(value: &Option<String>) -> Option<&str> {
    value.as_deref().filter(|text| !text.is_empty())
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=') {
        Some(("", _) | (_, "")) | None => Err("write something on each side of a '='"),
        Some(("qualities", _)) => Err("qualities cannot be set"),
        Some((key, value)) => Ok((key.to_owned(), value.to_owned())),
    }
}

fn expression(flag: &str, source: &str) -> Result<Expression, Failure> {
    (source.parse()).map_err(|cause| Failure::usage(format_args!("{flag}: {cause}")))
}

fn cut(text: &str) -> Result<Edit, Failure> {
    let refusal = |cause| Failure::usage(format_args!("--cut {text}: {cause}"));
    let cut: Cut = text.parse().map_err(refusal)?;
    if cut.starts_from_the_right() {
        warn(format_args!(
            "--cut {text}: as in OBITools, a FROM of -N starts at length - N + 2, so -2 is the last base"
        ));
    }
    Ok(Edit::cut(cut))
}
