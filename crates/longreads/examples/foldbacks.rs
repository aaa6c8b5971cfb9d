//! Prints where reads turn back along their other strand.
//!
//! `cargo run --example foldbacks -- reads.fastq.gz`

use strandkit_longreads::{FoldFinder, FoldSettings};
use strandkit_seqio::Reader;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut reads = Reader::open(std::env::args_os().nth(1).ok_or("name a file of reads")?)?;
    let mut finder = FoldFinder::new(FoldSettings::default());
    while let Some(read) = reads.next_record()? {
        for piece in finder.cut([read.sequence()]).iter().skip(1) {
            println!("{}\t{}", read.id(), piece.start);
        }
    }
    Ok(())
}
