//! Deals records out to files that are named after their class.

mod files;
mod pattern;

use std::fmt::Write;
use std::num::NonZeroU32;
use std::sync::Mutex;

use strandkit_seqio::{
    Batch, Driver, Emitter, FileSet, FileSetOutput, Pipeline, Reader, Record, Worker,
};

pub use pattern::{NamePattern, NamePatternError};

use crate::{Error, Warning};
use files::{Claims, Class, Paths};

/// A chromosome is put in lower case this many bytes at a time.
const HASHED_PART: usize = 64 << 10;

/// What decides the file of a record.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Classifier {
    /// The text of an annotation.
    Annotation {
        /// The annotation that names the file.
        key: String,
        /// An annotation that names a folder for the file, which is then the last of its path.
        folder_key: Option<String>,
        /// The text for a record that lacks either.
        missing: String,
    },
    /// 1, 2 and so on up to this number, record by record, and then 1 again.
    InTurn(NonZeroU32),
    /// The CRC-32 of the lower-case sequence, modulo this number.
    Hash(NonZeroU32),
}

/// Writes each record, in input order, to the file of its class.
///
/// A class is [escaped](crate::escape_file_name), so it never leads to another folder.
///
/// ```
/// use strandkit_seqio::{Pipeline, ReadOptions, WriteOptions};
/// use strandkit_tables::{Classifier, Distributor};
///
/// # let folder = tempfile::tempdir()?;
/// # let folder = folder.path().display();
/// let mut reader = ReadOptions::new().read("example", &b">a\nAC\n>b\nGT\n>c\nTT\n"[..])?;
/// let mut files = WriteOptions::new().create_set();
/// let pattern = format!("{folder}/part_%s.fasta").parse()?;
/// let halves = Distributor::new(pattern, Classifier::InTurn(2.try_into()?));
/// halves.run(&mut reader, &Pipeline::default(), &mut files)?;
/// files.commit()?;
/// assert_eq!(std::fs::read_to_string(format!("{folder}/part_2.fasta"))?, ">b \ngt\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Distributor {
    pattern: NamePattern,
    classifier: Classifier,
    adds_gz: bool,
}

impl Distributor {
    /// A distributor to the files that `pattern` names.
    pub fn new(pattern: NamePattern, classifier: Classifier) -> Self {
        Self {
            pattern,
            classifier,
            adds_gz: false,
        }
    }

    /// Sets whether a name that does not end in `.gz` gets that ending.
    #[must_use]
    pub fn add_gz(self, adds_gz: bool) -> Self {
        Self { adds_gz, ..self }
    }

    /// Distributes what `reader` has left. The caller commits `files`, and has them
    /// [make folders](FileSet::make_folders) if the classifier names any.
    ///
    /// # Errors
    ///
    /// Besides failures to read and write: two classes that come to one file.
    pub fn run(
        &self,
        reader: &mut Reader,
        pipeline: &Pipeline,
        files: &mut FileSet,
    ) -> Result<Vec<Warning>, Error> {
        let claims = Mutex::new(Claims::default());
        let mut driver = Driver::new(reader, pipeline);
        let output = driver.files_to(files);
        let workers = driver.run(|| ClassWorker {
            classifier: &self.classifier,
            output,
            paths: Paths::new(self, &claims),
            class: Class::default(),
            lower_case: Vec::new(),
        })?;
        let escaped = workers.into_iter().filter_map(|it| it.paths.least_escaped);
        Ok(escaped.min().map(Warning::FileName).into_iter().collect())
    }
}

struct ClassWorker<'a> {
    classifier: &'a Classifier,
    output: FileSetOutput,
    paths: Paths<'a>,
    class: Class,
    lower_case: Vec<u8>,
}

impl ClassWorker<'_> {
    /// `position` is the number of records before this one.
    fn classify(&mut self, record: &Record, position: u64) -> Result<(), Error> {
        let Class { folder, name } = &mut self.class;
        folder.clear();
        name.clear();
        let mut digits = itoa::Buffer::new();
        match self.classifier {
            Classifier::Annotation {
                key,
                folder_key,
                missing,
            } => {
                let annotations = record.some_annotations()?;
                let write =
                    |key: &str, out: &mut String| match annotations.and_then(|it| it.get(key)) {
                        Some(value) => _ = write!(out, "{value}"),
                        None => out.push_str(missing),
                    };
                write(key, name);
                folder_key.iter().for_each(|key| write(key, folder));
            }
            Classifier::InTurn(files) => {
                name.push_str(digits.format(position % u64::from(files.get()) + 1));
            }
            Classifier::Hash(files) => {
                let mut hasher = crc32fast::Hasher::new();
                for part in record.sequence().chunks(HASHED_PART) {
                    part.clone_into(&mut self.lower_case);
                    self.lower_case.make_ascii_lowercase();
                    hasher.update(&self.lower_case);
                }
                name.push_str(digits.format(hasher.finalize() % *files));
            }
        }
        Ok(())
    }
}

impl Worker for ClassWorker<'_> {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Error> {
        let mut position = batch.position();
        while let Some(record) = batch.next_record() {
            self.classify(&record, position)?;
            let path = self.paths.of(&self.class, &record)?;
            emitter.write_to_file(self.output, path, &record)?;
            position += 1;
        }
        Ok(())
    }
}
