//! Prints references with their indexes: `index TAXONOMY REFERENCES`.

use strandkit_assign::{Indexer, Loader};
use strandkit_seqio::{Pipeline, Reader, Writer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, taxonomy, references] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: index TAXONOMY REFERENCES".into());
    };
    let (taxonomy, pipeline) = (
        strandkit_taxonomy::Loader::new().open(taxonomy)?,
        Pipeline::default(),
    );
    let loader = Loader::new(references).taxonomy(Some(&taxonomy));
    let database = loader.read_whole(&mut Reader::open(references)?, &pipeline)?;
    database
        .references()
        .warnings()
        .iter()
        .for_each(|it| eprintln!("{it}"));

    let mut writer = Writer::create("-")?;
    Indexer::of_all(&database).write(&pipeline, &mut writer)?;
    Ok(writer.commit()?)
}
