//! Counts each distinct sequence of a file by sample, in at most 500 MB.
//!
//! `cargo run --example dereplicate -- fixtures/annotated.fasta`

use strandkit_seqio::{Pipeline, Reader, Writer};
use strandkit_variants::Dereplicator;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("name a sequence file")?;
    let pipeline = Pipeline::default();
    let groups = Dereplicator::new()
        .merge("sample")
        .max_memory(500 << 20, std::env::temp_dir())
        .run(&mut Reader::open(path)?, &pipeline)?;
    let mut writer = Writer::create("-")?;
    groups.write(&mut writer, &pipeline)?;
    Ok(writer.commit()?)
}
