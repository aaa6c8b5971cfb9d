use std::sync::Once;

use crate::format::{Parser, split_title};
use crate::{Error, Format, Place, Problem, ReadOptions};

/// What all the blocks of one file share.
#[derive(Debug)]
pub(crate) struct Origin {
    pub(crate) name: String,
    pub(crate) format: Format,
    /// `None` for records that were not read from a file.
    pub(crate) parser: Option<Box<dyn Parser>>,
    pub(crate) options: ReadOptions,
    /// Whether the reader's first file has qualities, which decides the default output format.
    pub(crate) first_has_qualities: Option<bool>,
    pub(crate) dropped_qualities: Once,
}

impl Default for Origin {
    fn default() -> Self {
        Origin {
            name: "memory".to_owned(),
            format: Format::Fasta,
            parser: None,
            options: ReadOptions::new(),
            first_has_qualities: None,
            dropped_qualities: Once::new(),
        }
    }
}

impl Origin {
    /// An error at `line` (0 for none) in the record whose title or id is `title` (maybe empty).
    #[cold]
    pub(crate) fn error(&self, line: u64, title: &[u8], problem: Problem) -> Error {
        problem.at(Place::new(&self.name, line, &title[split_title(title)]))
    }

    /// No more memory is to be had for the record on `line`, of which so many bytes are held.
    #[cold]
    pub(crate) fn out_of_memory(&self, line: u64, held: usize) -> Error {
        let problem = match held >> 20 {
            0 => Problem::Table(strandkit_intake::ErrorKind::OutOfMemory),
            mebibytes => Problem::OutOfMemory(mebibytes),
        };
        self.error(line, b"", problem)
    }
}
