//! Finds a run's kit, trims its reads, and writes a file for each barcode.
//!
//! `cargo run --example trim -- reads.fastq.gz`

use strandkit_longreads::{Cleanup, Survey};
use strandkit_seqio::{Pipeline, ReadOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let input = std::env::args_os().nth(1).ok_or("name a file of reads")?;
    let (survey, mut reads) = Survey::open(&ReadOptions::new(), input)?;
    let kit = survey.kit.ok_or("the reads start with no known adapter")?;
    let cleanup = Cleanup::trim(kit).shortest(200);
    let summary = cleanup.run(&mut reads, &Pipeline::default(), "{barcode}.fastq.gz")?;
    println!("{summary}");
    Ok(())
}
