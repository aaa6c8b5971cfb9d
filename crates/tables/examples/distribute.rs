//! Writes the records of each sample to `sample_NAME.fasta`.
//!
//! Run it with `cargo run -p strandkit-tables --example distribute FILE`.

use strandkit_seqio::{OutputFormat, Pipeline, Reader, WriteOptions};
use strandkit_tables::{Classifier, Distributor};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a sequence file")?;
    let by_sample = Classifier::Annotation {
        key: "sample".into(),
        folder_key: None,
        missing: "NA".into(),
    };
    let distributor = Distributor::new("sample_%s.fasta".parse()?, by_sample);
    let options = WriteOptions::new().format(Some(OutputFormat::Fasta));
    let mut files = options.create_set();
    for warning in distributor.run(&mut Reader::open(path)?, &Pipeline::default(), &mut files)? {
        eprintln!("{warning}");
    }
    Ok(files.commit()?)
}
