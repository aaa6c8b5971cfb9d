//! The flags that choose columns and say how cells are written.

use strandkit_cli::obitools::{Run, TaxonomyOptions};
use strandkit_cli::warn;
use strandkit_tables::{CellStyle, Columns, Dialect, Warning};

/// The flags of `obicsv`, which `obimatrix` takes too.
#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Columns of each record")]
pub struct TableOptions {
    /// The id
    #[arg(short, long)]
    ids: bool,
    /// The count; a record without one counts as 1
    #[arg(long)]
    count: bool,
    /// The taxid
    #[arg(long)]
    taxon: bool,
    /// The title's free text
    #[arg(short, long)]
    definition: bool,
    /// This annotation; it can be repeated
    #[arg(short, long, value_name = "KEY")]
    keep: Vec<String>,
    /// The annotations that obipairing adds
    #[arg(long)]
    obipairing: bool,
    /// Every annotation of the input that is not a map or a list
    #[arg(long)]
    auto: bool,
    /// The sequence
    #[arg(short, long)]
    sequence: bool,
    /// The qualities, at offset 33
    #[arg(short, long)]
    quality: bool,
    /// Write this for a missing annotation
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "NA",
        help_heading = "Cells"
    )]
    #[arg(allow_negative_numbers = true)]
    na_value: String,
    /// Separate cells by tabs
    #[arg(long, help_heading = "Cells")]
    tsv: bool,
    /// Put no apostrophe before text that a spreadsheet would run as a formula
    #[arg(long, help_heading = "Cells")]
    raw_cells: bool,
}

impl TableOptions {
    /// The columns that the flags choose.
    pub fn columns(&self) -> Columns {
        Columns::new()
            .id(self.ids)
            .count(self.count)
            .taxon(self.taxon)
            .definition(self.definition)
            .keys(&self.keep)
            .pairing(self.obipairing)
            .every_scalar(self.auto)
            .sequence(self.sequence)
            .qualities(self.quality)
    }

    /// How the flags have cells written. The run must have loaded its taxonomy.
    pub fn style(&self, run: &Run, options: &TaxonomyOptions) -> CellStyle {
        let dialect = if self.tsv { Dialect::TSV } else { Dialect::CSV };
        let style = CellStyle::new()
            .dialect(dialect.raw_cells(self.raw_cells))
            .missing(&self.na_value);
        match run.taxonomy() {
            Some(taxonomy) => style.taxonomy(taxonomy, options.is_raw()),
            None => style,
        }
    }

    /// Prints a table's warning, with the flag that answers it.
    pub fn warn(warning: &Warning) {
        match warning {
            Warning::Formula(_) => warn(format_args!("{warning}; --raw-cells turns this off")),
            _ => warn(warning),
        }
    }
}
