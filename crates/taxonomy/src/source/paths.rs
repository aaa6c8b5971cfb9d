//! The taxonomy that the `taxonomic_path` annotations of a sequence file spell out.

use std::fmt;

use strandkit_annotations::{Annotations, Value};
use strandkit_intake::Input;
use strandkit_seqio::{ReadOptions, Record};

use crate::taxid::Taxid;
use crate::taxonomy::builder::Builder;
use crate::taxonomy::ids::Key;
use crate::{Error, Flaw, Taxonomy};

const LEAF_RANK: &str = "sequence";

/// Gathers a taxonomy from the `taxonomic_path` of records that the caller reads.
///
/// ```
/// let title = r#"read1 {"taxonomic_path":["taxon:1 [root]@no rank","taxon:2 [Bacteria]@domain"]}"#;
/// let mut read = strandkit_seqio::RecordBuf::new(title, b"acgt", None)?;
/// let mut paths = strandkit_taxonomy::Paths::new();
/// paths.add(&read.as_record())?;
/// assert_eq!(paths.finish("reads")?.find("2").unwrap().name(), "Bacteria");
/// # Ok::<(), strandkit_taxonomy::Error>(())
/// ```
#[derive(Default)]
pub struct Paths(Builder);

impl Paths {
    /// The key of the annotation that holds a path.
    pub const KEY: &str = "taxonomic_path";

    /// No paths yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the taxa of a record's path.
    ///
    /// # Errors
    ///
    /// [`Error::FlawedRecord`], if it has no list of labels, or gives a taxon a second parent.
    pub fn add(&mut self, record: &Record) -> Result<(), Error> {
        self.add_with_leaf(record, None)
    }

    /// The taxonomy of all the paths; `file` names their source in errors.
    pub fn finish(self, file: &str) -> Result<Taxonomy, Error> {
        Ok(self.0.link().map_err(|flaw| flaw.in_file(file))?.finish())
    }

    fn add_with_leaf(&mut self, record: &Record, leaf: Option<u64>) -> Result<(), Error> {
        let locate = |flaw| Error::FlawedRecord {
            place: Box::new(record.place()),
            flaw,
        };
        let taxon = add_path(&mut self.0, record.annotations()?).map_err(locate)?;
        leaf.map_or(Ok(()), |number| {
            add_leaf(&mut self.0, taxon, number, record.id()).map_err(locate)
        })
    }
}

impl fmt::Debug for Paths {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Paths").finish_non_exhaustive()
    }
}

pub(super) fn read(input: Input, with_leaves: bool) -> Result<Taxonomy, Error> {
    let file = input.name().to_owned();
    let mut reader = ReadOptions::new().read_input(input)?;
    let (mut paths, mut records) = (Paths::new(), 0);
    while let Some(record) = reader.next_record()? {
        records += 1;
        paths.add_with_leaf(&record, with_leaves.then_some(records))?;
    }
    paths.finish(&file)
}

/// Adds the taxa from a root down to a record's own, which it returns.
fn add_path(builder: &mut Builder, annotations: &Annotations) -> Result<Key, Flaw> {
    let Some(Value::List(path)) = annotations.get(Paths::KEY) else {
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
