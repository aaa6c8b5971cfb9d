//! The flags that choose the map and the layout.

use clap::ArgAction;
use strandkit_cli::{Failure, warn};
use strandkit_tables::{Columns, Error, Layout, Matrix};

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Matrix")]
pub(crate) struct MatrixOptions {
    /// Tabulate this map, whose keys are the samples
    #[arg(long, value_name = "KEY", default_value = "merged_sample")]
    map: String,
    /// Write this for a sample that a record lacks
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "0",
        allow_negative_numbers = true
    )]
    map_na_value: String,
    /// Take a record without the map as having no samples, instead of failing
    #[arg(long)]
    allow_empty: bool,
    /// Write a row for each record, with the columns chosen below. As in OBITools, the flag alone
    /// means =false, and =true is the default layout: a row for each sample
    #[arg(long = "transpose", value_name = "BOOL", action = ArgAction::Set, ignore_case = true)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "false")]
    has_sample_rows: Option<bool>,
    /// Write a row for each sample of each record: id, sample and value
    #[arg(long)]
    three_columns: bool,
    /// Name the second of the three columns
    #[arg(long, value_name = "NAME", default_value = "sample")]
    sample_name: String,
    /// Name the third of the three columns
    #[arg(long, value_name = "NAME", default_value = "count")]
    value_name: String,
    /// Put this before each sample's name
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "",
        hide_default_value = true
    )]
    sample_prefix: String,
}

impl MatrixOptions {
    pub(crate) fn matrix(&self, columns: Columns) -> Matrix {
        Matrix::new(&self.map)
            .layout(self.layout(columns))
            .absent(&self.map_na_value)
            .allow_missing_map(self.allow_empty)
            .sample_prefix(&self.sample_prefix)
    }

    fn layout(&self, columns: Columns) -> Layout {
        if self.three_columns {
            return Layout::EntryRows {
                sample_name: self.sample_name.clone(),
                value_name: self.value_name.clone(),
            };
        }
        if self.has_sample_rows.unwrap_or(true) {
            return Layout::SampleRows;
        }
        if !columns.has_id() {
            warn("the rows have no ids; add --ids (-i) to get them");
        }
        Layout::RecordRows(columns)
    }
}

/// Adds what to do next to the errors that a flag or another command answers.
pub(crate) fn explain(error: Error) -> Failure {
    let advice = match error {
        Error::NoMap(..) => "name another map with --map, or add --allow-empty",
        Error::RepeatedId { .. } => "obiuniq or obiannotate --set-identifier can make ids distinct",
        _ => return error.into(),
    };
    Failure::message(format_args!("{error}; {advice}"))
}
