//! Counts the records and reads of a file.
//!
//! Run it with `cargo run -p strandkit-tables --example count FILE`.

use strandkit_seqio::{Pipeline, Reader};
use strandkit_tables::Counts;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a sequence file")?;
    let counts = Counts::read(&mut Reader::open(path)?, &Pipeline::default())?;
    println!("{} reads in {} records", counts.reads, counts.variants);
    Ok(())
}
