//! Reads a reference database.

use std::path::Path;

use strandkit_intake::is_standard;
use strandkit_seqio::{Pipeline, Reader, Record};
use strandkit_taxonomy::{Doubts, Labeller, Paths, Taxonomy};

use crate::database::Remainders;
use crate::references::Collected;
use crate::{Database, Error, References, Warning};

/// Reads references in one pass, and leaves out those without a known `taxid`.
///
/// ```
/// # let table = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n";
/// # let taxonomy = strandkit_taxonomy::Loader::new().read("root.csv", table.as_bytes())?;
/// use strandkit_seqio::{Pipeline, ReadOptions};
///
/// let fasta = ">known taxid=1;\ngattaca\n>unnamed\ncatcatcat\n";
/// let mut reader = ReadOptions::new().read("db.fasta", fasta.as_bytes())?;
/// let loader = strandkit_assign::Loader::new("db.fasta").taxonomy(Some(&taxonomy));
/// let references = loader.read(&mut reader, &Pipeline::default())?;
///
/// let warning = references.warnings()[0].to_string();
/// assert_eq!(warning, "db.fasta: left out 1 of 2 references: unnamed has no taxid");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Loader {
    name: String,
    taxonomy: Option<Taxonomy>,
    labeller: Option<Labeller>,
}

impl Loader {
    /// `name` stands for the references in errors and warnings.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            taxonomy: None,
            labeller: None,
        }
    }

    /// A loader that names the references after these paths, of which `-` is standard input.
    pub fn of_files(paths: &[impl AsRef<Path>]) -> Self {
        let name = |path: &Path| match is_standard(path) {
            true => "standard input".into(),
            false => path.display().to_string(),
        };
        Self::new(match paths {
            [] => "no file".into(),
            [only] => name(only.as_ref()),
            [first, rest @ ..] => format!("{} and {} more", name(first.as_ref()), rest.len()),
        })
    }

    /// With `None`, the default, a taxonomy is made of the references' `taxonomic_path`.
    #[must_use]
    pub fn taxonomy(self, taxonomy: Option<&Taxonomy>) -> Self {
        let taxonomy = taxonomy.cloned();
        Self { taxonomy, ..self }
    }

    /// Has the references' taxids checked and rewritten as they are read.
    #[must_use]
    pub fn labeller(self, labeller: Labeller) -> Self {
        let labeller = Some(labeller);
        Self { labeller, ..self }
    }

    /// Reads only what a search needs: ids, sequences, taxids and any `obitag_ref_index`.
    ///
    /// # Errors
    ///
    /// If a record cannot be read, if there is no taxonomy or no usable reference, or if two
    /// references have no common ancestor.
    pub fn read(&self, reader: &mut Reader, pipeline: &Pipeline) -> Result<References, Error> {
        self.read_into(reader, pipeline, None)
    }

    /// Like [`read`](Self::read), and keeps the whole records, to write them with their indexes.
    pub fn read_whole(&self, reader: &mut Reader, pipeline: &Pipeline) -> Result<Database, Error> {
        let mut remainders = Remainders::default();
        let references = self.read_into(reader, pipeline, Some(&mut remainders))?;
        Ok(Database::new(references, remainders))
    }

    fn read_into(
        &self,
        reader: &mut Reader,
        pipeline: &Pipeline,
        mut remainders: Option<&mut Remainders>,
    ) -> Result<References, Error> {
        let (mut collected, mut doubts) = (Collected::new(&self.name), Doubts::new());
        let mut paths: Option<Paths> = None;
        while let Some(mut record) = reader.next_record()? {
            if self.taxonomy.is_none() && record.annotations()?.get(Paths::KEY).is_some() {
                paths.get_or_insert_default().add(&record)?;
            }
            collected.add(&record)?;
            self.label(&mut record, &mut doubts)?;
            if let Some(remainders) = &mut remainders {
                remainders.add(&record)?;
            }
        }
        let taxonomy = match (&self.taxonomy, paths) {
            _ if collected.is_empty() => return Err(Error::Empty(self.name.clone())),
            (Some(taxonomy), _) => taxonomy.clone(),
            (None, Some(paths)) => paths.finish(&self.name)?,
            (None, None) => return Err(Error::NoTaxonomy(self.name.clone())),
        };
        let mut references = collected.group(&taxonomy, pipeline)?;
        let doubts = doubts.warnings().into_iter().map(Warning::Taxid);
        references.warnings.extend(doubts);
        Ok(references)
    }

    fn label(&self, record: &mut Record, doubts: &mut Doubts) -> Result<(), Error> {
        let Some(labeller) = &self.labeller else {
            return Ok(());
        };
        let (taxonomy, annotations) = (self.taxonomy.as_ref(), record.annotations()?);
        // A reference that is left out has a warning already, but a strict labeller must see it.
        match taxonomy.is_some_and(|it| it.find_in(annotations, "taxid").is_none()) {
            true => Ok(labeller.label(record, &mut Doubts::new())?),
            false => Ok(labeller.label(record, doubts)?),
        }
    }
}
