//! The taxonomy that the `taxonomic_path` annotations of a sequence file spell out.

use strandkit_annotations::{Annotations, Value};
use strandkit_intake::Input;
use strandkit_seqio::ReadOptions;

use crate::taxid::Taxid;
use crate::taxonomy::builder::Builder;
use crate::taxonomy::ids::Key;
use crate::{Error, Flaw, Taxonomy};

const PATH: &str = "taxonomic_path";
const LEAF_RANK: &str = "sequence";

pub(super) fn read(input: Input, with_leaves: bool) -> Result<Taxonomy, Error> {
    let file = input.name().to_owned();
    let mut reader = ReadOptions::new().read_input(input)?;
    let mut builder = Builder::default();
    let mut records = 0;
    while let Some(record) = reader.next_record()? {
        records += 1;
        let locate = |flaw| Error::FlawedRecord {
            place: Box::new(record.place()),
            flaw,
        };
        let taxon = add_path(&mut builder, record.annotations()?).map_err(locate)?;
        if with_leaves {
            add_leaf(&mut builder, taxon, records, record.id()).map_err(locate)?;
        }
    }
    Ok(builder.link().map_err(|flaw| flaw.in_file(&file))?.finish())
}

/// Adds the taxa from a root down to a record's own, which it returns.
fn add_path(builder: &mut Builder, annotations: &Annotations) -> Result<Key, Flaw> {
    let Some(Value::List(path)) = annotations.get(PATH) else {
        return Err(Flaw::NoPath);
    };
    let mut parent = None;
    for step in path.iter() {
        let label = step.as_str().ok_or(Flaw::NoPath)?;
        let taxid = Taxid::parse(&label);
        let (name, rank) = taxid.name_and_rank().ok_or(Flaw::NoPath)?;
        let key = builder.key(taxid)?;
        if parent != Some(key) {
            builder.add_named(key, parent.unwrap_or(key), rank, name)?;
        }
        parent = Some(key);
    }
    parent.ok_or(Flaw::NoPath)
}

fn add_leaf(builder: &mut Builder, taxon: Key, number: u64, id: &str) -> Result<(), Flaw> {
    let key = builder.key(Taxid::parse(&format!("SEQ{number:010}")))?;
    builder.add_named(key, taxon, LEAF_RANK, id).map(drop)
}
