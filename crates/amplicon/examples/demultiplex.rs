//! Prints the amplicons of a file of reads, each with its sample, and counts those of each sample.
//!
//! `cargo run -p strandkit-amplicon --example demultiplex SHEET READS`

use strandkit_amplicon::{Demultiplexer, SampleSheet, Unidentified};
use strandkit_seqio::{Pipeline, Reader, Writer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, sheet, reads] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("give a sample sheet and a file of reads".into());
    };
    let sheet = SampleSheet::open(sheet)?;
    let demultiplexer = Demultiplexer::new(&sheet)?;

    let (mut reader, mut writer) = (Reader::open(reads)?, Writer::create("-")?);
    let counts = demultiplexer.run(
        &mut reader,
        &Pipeline::default(),
        &mut writer,
        Unidentified::Dropped,
    )?;
    writer.commit()?;

    for (sample, count) in sheet.samples().iter().zip(counts.assigned()) {
        eprintln!("{}: {count}", sample.name());
    }
    Ok(())
}
