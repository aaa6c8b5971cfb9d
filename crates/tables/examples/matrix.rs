//! Prints a row for each dereplicated sequence, with its reads in each sample.
//!
//! Run it with `cargo run -p strandkit-tables --example matrix FILE`.

use std::env;

use strandkit_seqio::{OutputFile, Pipeline, Reader};
use strandkit_tables::{Columns, Layout, Matrix};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = env::args_os().nth(1).ok_or("name a sequence file")?;
    let (mut reader, mut out) = (Reader::open(path)?, OutputFile::create("-")?);
    let matrix = Matrix::new("merged_sample").layout(Layout::RecordRows(Columns::new().id(true)));
    for warning in matrix.write(
        &mut reader,
        &Pipeline::default(),
        &env::temp_dir(),
        &mut out,
    )? {
        eprintln!("{warning}");
    }
    Ok(out.commit()?)
}
