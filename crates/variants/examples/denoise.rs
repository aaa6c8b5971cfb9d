//! Prints the variants of a dereplicated file that are neither errors nor chimeras.
//!
//! `cargo run --example denoise -- fixtures/annotated.fasta`

use strandkit_seqio::{Pipeline, Reader, Writer};
use strandkit_variants::Denoiser;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("name a sequence file")?;
    let pipeline = Pipeline::default();
    let denoised = Denoiser::new()
        .ratio(0.05)
        .detect_chimeras(true)
        .only_heads(true)
        .run(&mut Reader::open(path)?, &pipeline)?;
    let mut writer = Writer::create("-")?;
    denoised.write(&mut writer, &pipeline)?;
    Ok(writer.commit()?)
}
