//! The CSV taxonomy of OBITools.

use std::path::Path;

use strandkit_intake::{Input, Table};

use crate::taxid::Taxid;
use crate::taxonomy::builder::Builder;
use crate::{Error, Flaw, Taxonomy};

const COLUMNS: [&str; 4] = ["taxid", "parent", "taxonomic_rank", "scientific_name"];

pub(super) fn read(input: Input) -> Result<Taxonomy, Error> {
    let file = input.name().to_owned();
    let mut table = Table::new(input, &COLUMNS)?;
    let columns = COLUMNS.map(|name| table.column(name).expect("the header has these columns"));
    let mut builder = Builder::default();
    while let Some(row) = table.next_row()? {
        let [taxid, parent, rank, name] = columns.map(|column| row.get(column));
        add(&mut builder, &taxid, &parent, &rank, &name)
            .map_err(|flaw| flaw.at_line(&file, row.line()))?;
    }
    let mut taxa = builder.link().map_err(|flaw| flaw.in_file(&file))?;
    // OBITools starts the taxids of a table that has no code with the file's name.
    if let Some(stem) = Path::new(&file)
        .file_prefix()
        .and_then(|stem| stem.to_str())
    {
        taxa.accept_code(stem);
    }
    Ok(taxa.finish())
}

fn add(
    builder: &mut Builder,
    taxid: &str,
    parent: &str,
    rank: &str,
    name: &str,
) -> Result<(), Flaw> {
    let key = builder.key(Taxid::parse(taxid))?;
    let parent = match parent {
        "" | "NA" => key,
        _ => builder.key(Taxid::parse(parent))?,
    };
    if !builder.add_named(key, parent, rank, name)? {
        builder.check_repeat(key, rank, name)?;
    }
    Ok(())
}
