//! Prints the id and every plain annotation of each record as CSV.
//!
//! Run it with `cargo run -p strandkit-tables --example record_table FILE`.

use std::env;

use strandkit_seqio::{OutputFile, Pipeline, Reader};
use strandkit_tables::{CellStyle, Columns, RecordTable};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = env::args_os().nth(1).ok_or("name a sequence file")?;
    let (mut reader, mut out) = (Reader::open(path)?, OutputFile::create("-")?);
    let table = RecordTable::new(Columns::new().id(true).every_scalar(true), CellStyle::new());
    for warning in table.write(
        &mut reader,
        &Pipeline::default(),
        &env::temp_dir(),
        &mut out,
    )? {
        eprintln!("{warning}");
    }
    Ok(out.commit()?)
}
