use std::io::Read;
use std::path::PathBuf;
use std::sync::{Arc, Once};
use std::vec;

use strandkit_intake::Input;

use super::stream::{Ending, Stream};
use crate::block::{Origin, Text};
use crate::format::detect;
use crate::{Error, Place, Problem, ReadOptions};

/// The text of several files, one file after another.
#[derive(Debug)]
pub(super) struct Feed {
    pub(super) options: ReadOptions,
    /// The file that is being read, or was read last.
    pub(super) name: String,
    paths: vec::IntoIter<PathBuf>,
    input: Option<Input>,
    /// Once a terminal has ended, reading it again would wait for more.
    ending: Option<Ending>,
    first_has_qualities: Option<bool>,
}

impl Feed {
    pub(super) fn new(paths: Vec<PathBuf>, options: ReadOptions) -> Self {
        Feed {
            options,
            name: String::new(),
            paths: paths.into_iter(),
            input: None,
            ending: None,
            first_has_qualities: None,
        }
    }

    /// Opens the next file that is not empty, and gives what will cut its text.
    pub(super) fn open_next(&mut self) -> Result<Option<Stream>, Error> {
        self.close_file();
        while let Some(path) = self.paths.next() {
            if let Some(stream) = self.start(Input::open(path, self.options.threads)?)? {
                return Ok(Some(stream));
            }
        }
        Ok(None)
    }

    /// Makes `input` the open file, unless it is empty.
    pub(super) fn start(&mut self, mut input: Input) -> Result<Option<Stream>, Error> {
        input.name().clone_into(&mut self.name);
        if let Some(counter) = &self.options.progress {
            input.report_progress_to(Arc::clone(counter));
        }
        let format = match self.options.format {
            Some(_) if input.peek(1)?.is_empty() => None,
            None => detect(&mut input)?,
            forced => forced,
        };
        let Some(format) = format else {
            return Ok(None);
        };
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
        (self.input, self.ending) = (Some(input), None);
        Ok(Some(Stream::new(origin, syntax.cutter, syntax.line)))
    }

    pub(super) fn has_open_file(&self) -> bool {
        self.input.is_some()
    }

    /// Appends up to `count` bytes of the open file, or says that it has ended.
    /// `line` is where `text` starts, or 0 if that is not known.
    pub(super) fn read(
        &mut self,
        text: &mut Text,
        count: usize,
        line: u64,
    ) -> Result<Option<Ending>, Error> {
        let (Some(input), None) = (&mut self.input, self.ending) else {
            return Ok(self.ending);
        };
        let out_of_memory = Problem::OutOfMemory(text.len() >> 20);
        let room = text
            .room(count, self.options.threads)
            .map_err(|_| out_of_memory.at(Place::new(&self.name, line, b"")))?;
        match input.read(room) {
            Ok(0) if input.is_binary() => self.ending = Some(Ending::Binary),
            Ok(0) => self.ending = Some(Ending::Text),
            Ok(count) => text.grow(count),
            Err(cause) => return Err(strandkit_intake::Error::from_io(&self.name, cause).into()),
        }
        Ok(self.ending)
    }

    pub(super) fn close_file(&mut self) {
        self.input = None;
    }

    pub(super) fn close(&mut self) {
        self.close_file();
        self.paths = vec::IntoIter::default();
    }
}
