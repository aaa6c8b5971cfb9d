use std::path::PathBuf;
use std::sync::{Arc, Once};
use std::vec;

use strandkit_intake::Input;

use super::stream::{Extent, Filled, Stream};
use crate::block::Origin;
use crate::format::detect;
use crate::{Block, Error, ReadOptions};

/// The blocks of several files, one file after another.
#[derive(Debug)]
pub(crate) struct Source {
    paths: vec::IntoIter<PathBuf>,
    options: ReadOptions,
    stream: Option<Stream>,
    first_has_qualities: Option<bool>,
    /// The file that is being read, or was read last.
    name: String,
}

impl Source {
    pub(super) fn new(paths: Vec<PathBuf>, options: ReadOptions) -> Self {
        let paths = paths.into_iter();
        Source {
            paths,
            options,
            stream: None,
            first_has_qualities: None,
            name: String::new(),
        }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The size of block that the options ask for.
    pub(crate) fn extent(&self) -> Extent {
        let ReadOptions {
            block_size,
            block_records,
            ..
        } = self.options;
        Extent {
            bytes: block_size,
            records: block_records,
            longest_record: usize::MAX,
        }
    }

    /// Overwrites `block` with the next records, as cut. A block never spans two files.
    pub(crate) fn fill(&mut self, block: &mut Block, extent: Extent) -> Result<Filled, Error> {
        block.clear();
        loop {
            if let Some(stream) = &mut self.stream {
                match stream.fill(block, extent) {
                    Filled::End => self.stream = None,
                    filled => {
                        if block.failure.is_some() {
                            self.close();
                        }
                        return Ok(filled);
                    }
                }
            }
            let Some(path) = self.paths.next() else {
                return Ok(Filled::End);
            };
            let opened = Input::open(path, self.options.threads).map_err(Error::from);
            opened
                .and_then(|input| self.start(input))
                .inspect_err(|_| self.close())?;
        }
    }

    pub(super) fn start(&mut self, mut input: Input) -> Result<(), Error> {
        input.name().clone_into(&mut self.name);
        if let Some(counter) = &self.options.progress {
            input.report_progress_to(Arc::clone(counter));
        }
        let format = match self.options.format {
            Some(_) if input.peek(1)?.is_empty() => None,
            None => detect(&mut input)?,
            forced => forced,
        };
        let Some(format) = format else { return Ok(()) };
        let syntax = format.start(&mut input)?;
        self.first_has_qualities.get_or_insert(syntax.has_qualities);
        let origin = Origin {
            name: self.name.clone(),
            format,
            parser: Some(syntax.parser),
            options: self.options.clone(),
            first_has_qualities: self.first_has_qualities,
            dropped_qualities: Once::new(),
        };
        self.stream = Some(Stream::new(input, origin, syntax.cutter, syntax.line));
        Ok(())
    }

    /// Ends the input, so that nothing after an error is taken for the next record.
    pub(crate) fn close(&mut self) {
        self.stream = None;
        self.paths = vec::IntoIter::default();
    }
}
