//! The folder of `--save-graph`.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use strandkit_cli::{Failure, protect_temporary_files, warn};
use strandkit_intake::expand_directories;
use strandkit_seqio::{FileSet, WriteOptions};
use strandkit_tables::{Warning, escape_file_name};
use strandkit_variants::Graph;

pub(crate) struct GraphFolder<'a> {
    path: &'a Path,
    files: FileSet,
}

impl<'a> GraphFolder<'a> {
    /// Makes the folder. No graph may replace one of the run's other files.
    pub(crate) fn create(
        path: &'a Path,
        inputs: &[impl AsRef<Path>],
        outputs: &[&Path],
    ) -> Result<Self, Failure> {
        protect_temporary_files()?;
        fs::create_dir_all(path).map_err(|cause| {
            Failure::message(format_args!(
                "cannot make the folder {}: {cause}; give --save-graph another name",
                path.display()
            ))
        })?;
        let files = WriteOptions::new().create_set();
        let files = files.apart_from(&expand_directories(inputs)?, outputs)?;
        Ok(GraphFolder { path, files })
    }

    /// Writes a file for each graph. They appear when the set is committed.
    pub(crate) fn write<'g>(
        mut self,
        graphs: impl Iterator<Item = Graph<'g>>,
    ) -> Result<FileSet, Failure> {
        let mut samples: HashMap<PathBuf, &str> = HashMap::new();
        let mut first_escaped = None;
        for graph in graphs {
            let name = escape_file_name(graph.sample());
            if matches!(name, Cow::Owned(_)) {
                first_escaped.get_or_insert(graph.sample());
            }
            let path = self.path.join(format!("{name}.gml"));
            if let Some(other) = samples.insert(path.clone(), graph.sample()) {
                return Err(Failure::message(format_args!(
                    "the samples {other:?} and {:?} would both be written to {}; rename one",
                    graph.sample(),
                    path.display()
                )));
            }
            self.files
                .write_bytes(&path, graph.to_string().as_bytes())?;
        }
        if let Some(sample) = first_escaped {
            warn(Warning::FileName(sample.to_owned()));
        }
        Ok(self.files)
    }
}
