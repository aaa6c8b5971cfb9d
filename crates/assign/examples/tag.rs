//! Prints the taxon of each query: `tag TAXONOMY REFERENCES QUERIES`.

use strandkit_assign::{Loader, Tagger};
use strandkit_seqio::{Pipeline, Reader};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, taxonomy, references, queries] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: tag TAXONOMY REFERENCES QUERIES".into());
    };
    let taxonomy = strandkit_taxonomy::Loader::new().open(taxonomy)?;
    let loader = Loader::new(references).taxonomy(Some(&taxonomy));
    let references = loader.read(&mut Reader::open(references)?, &Pipeline::default())?;
    references
        .warnings()
        .iter()
        .for_each(|it| eprintln!("{it}"));

    let (mut tagger, mut queries) = (Tagger::new(&references), Reader::open(queries)?);
    while let Some(query) = queries.next_record()? {
        let found = tagger.assign(query.sequence());
        println!(
            "{}\t{}\t{:.3}",
            query.id(),
            found.taxon.name(),
            found.identity
        );
    }
    Ok(())
}
