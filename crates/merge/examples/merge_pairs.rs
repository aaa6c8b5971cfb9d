//! Merges paired reads: `cargo run --example merge_pairs R1.fastq.gz R2.fastq.gz merged.fastq`.

use std::error::Error;

use strandkit_merge::{Merger, Settings};
use strandkit_seqio::{PairReader, Pipeline, Reader, Writer};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, forward, reverse, output] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: merge_pairs FORWARD REVERSE OUTPUT".into());
    };
    let mut pairs = PairReader::new(Reader::open(forward)?, Reader::open(reverse)?);
    let mut writer = Writer::create(output)?;
    let merger = Merger::new(Settings::new().min_identity(0.8).trim_overhangs(true))?;
    let counts = merger.merge_all(&mut pairs, &Pipeline::default(), &mut writer)?;
    writer.commit()?;
    eprintln!("{counts:?}");
    Ok(())
}
