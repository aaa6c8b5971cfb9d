//! Prints the keys and samples of a file as YAML.
//!
//! Run it with `cargo run -p strandkit-tables --example summary FILE`.

use strandkit_seqio::{Pipeline, Reader};
use strandkit_tables::Summary;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a sequence file")?;
    let summary = Summary::read(&mut Reader::open(path)?, &Pipeline::default(), &[])?;
    print!("{}", summary.to_yaml());
    Ok(())
}
