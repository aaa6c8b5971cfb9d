//! Where a piece goes: to the one output, or to the file of its barcode.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use strandkit_seqio::{Emitter, Error, FileSetOutput, Record, RecordOutput};

use crate::Barcode;

const PLACEHOLDER: &str = "{barcode}";

/// A path that holds the placeholder.
#[derive(Clone, Copy)]
pub(super) struct Template<'a>(&'a Path);

impl<'a> Template<'a> {
    pub(super) fn new(path: &'a Path) -> Option<Self> {
        let mut parts = path.iter().filter_map(OsStr::to_str);
        parts
            .any(|part| part.contains(PLACEHOLDER))
            .then_some(Self(path))
    }

    fn fill(self, barcode: Barcode) -> PathBuf {
        let fill = |part: &OsStr| match part.to_str() {
            Some(text) => text.replace(PLACEHOLDER, &barcode.to_string()).into(),
            None => part.to_owned(),
        };
        self.0.iter().map(fill).collect()
    }
}

#[derive(Clone)]
pub(super) enum Destination<'a> {
    One(RecordOutput),
    ByBarcode {
        files: FileSetOutput,
        template: Template<'a>,
        paths: BTreeMap<Barcode, PathBuf>,
    },
}

impl<'a> Destination<'a> {
    pub(super) fn by_barcode(files: FileSetOutput, template: Template<'a>) -> Self {
        Self::ByBarcode {
            files,
            template,
            paths: BTreeMap::new(),
        }
    }

    pub(super) fn write(
        &mut self,
        emitter: &mut Emitter,
        barcode: Barcode,
        piece: &Record,
    ) -> Result<(), Error> {
        match self {
            Self::One(output) => emitter.write(*output, piece),
            Self::ByBarcode {
                files,
                template,
                paths,
            } => {
                let path = (paths.entry(barcode)).or_insert_with(|| template.fill(barcode));
                emitter.write_to_file(*files, path, piece)
            }
        }
    }
}
