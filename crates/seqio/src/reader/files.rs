use std::collections::VecDeque;
use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Once};
use std::vec;

use strandkit_intake::{Chunks, Input, is_standard, open_in_step};

use super::Chunk;
use super::splitter::Splitter;
use crate::block::Origin;
use crate::format::detect;
use crate::{Error, ReadOptions, Warning};

/// The files of a reader, each opened in its turn.
#[derive(Debug)]
pub(crate) struct Files {
    pub(crate) options: ReadOptions,
    /// The file that is being read, or was read last.
    pub(crate) name: String,
    /// Chunks that were claimed and loaded too early. They come before any others.
    pub(super) waiting: VecDeque<Chunk>,
    pub(super) open: Option<OpenFile>,
    first_has_qualities: Option<bool>,
    /// A pipe that comes before the paths, and is being read ahead already.
    pipe: Option<Pipe>,
    paths: vec::IntoIter<PathBuf>,
}

#[derive(Debug)]
pub(super) struct OpenFile {
    pub(super) chunks: Chunks,
    pub(super) origin: Arc<Origin>,
    /// It travels with the file's first chunk.
    pub(super) splitter: Option<Splitter>,
}

struct Pipe {
    name: String,
    bytes: Box<dyn Read + Send>,
}

impl Files {
    pub(super) fn new(paths: Vec<PathBuf>, options: ReadOptions) -> Self {
        Files {
            options,
            name: String::new(),
            waiting: VecDeque::new(),
            open: None,
            first_has_qualities: None,
            pipe: None,
            paths: paths.into_iter(),
        }
    }

    /// If no file is open, opens the next that is not empty. After an error there is no other.
    pub(super) fn open_next(&mut self) -> Result<(), Error> {
        while self.open.is_none() {
            let threads = self.options.threads;
            let input = match (self.pipe.take(), self.paths.len()) {
                (Some(Pipe { name, bytes }), _) => Input::from_reader(name, bytes, threads),
                (None, 0) => break,
                (None, _) => Input::open(self.paths.next().unwrap_or_default(), threads),
            };
            let started = input.map_err(Error::from).and_then(|it| self.start(it));
            started.inspect_err(|_| self.close())?;
        }
        Ok(())
    }

    /// Makes `input` the open file, unless it is empty.
    pub(super) fn start(&mut self, mut input: Input) -> Result<(), Error> {
        input.name().clone_into(&mut self.name);
        if let Some(counter) = &self.options.progress {
            input.report_progress_to(Arc::clone(counter));
        }
        let options = self.options.clone();
        input.allow_unclosed_bgzf(move |warning| options.warn(&Warning::Input(warning)));
        let format = match self.options.format {
            Some(_) if input.peek(1)?.is_empty() => None,
            None => detect(&mut input)?,
            forced => forced,
        };
        let Some(format) = format else {
            return Ok(());
        };
        let syntax = format.start(&mut input, &self.options)?;
        self.first_has_qualities.get_or_insert(syntax.has_qualities);
        let origin = Origin {
            name: self.name.clone(),
            format,
            parser: Some(syntax.parser),
            options: self.options.clone(),
            first_has_qualities: self.first_has_qualities,
            dropped_qualities: Once::new(),
        };
        self.open = Some(OpenFile {
            splitter: Some(Splitter::new(
                syntax.cutter,
                syntax.line,
                !input.is_binary(),
            )),
            chunks: Chunks::new(input),
            origin: Arc::new(origin),
        });
        Ok(())
    }

    pub(crate) fn has_qualities(&mut self) -> Result<bool, Error> {
        if self.first_has_qualities.is_none() {
            self.open_next()?;
        }
        Ok(self.first_has_qualities == Some(true))
    }

    /// If both readers start with a pipe, has the two read ahead together.
    pub(crate) fn keep_in_step(&mut self, other: &mut Files) {
        let (Some(first), Some(second)) = (self.next_pipe(), other.next_pipe()) else {
            return;
        };
        // Without the threads, the pipes are read as any two files are.
        let Ok(pipes) = open_in_step([first, second]) else {
            return;
        };
        for (files, bytes) in [self, other].into_iter().zip(pipes) {
            files.pipe = files.paths.next().map(|path| Pipe {
                name: crate::output::display_name(&path, "standard input"),
                bytes: Box::new(bytes),
            });
        }
    }

    fn next_pipe(&self) -> Option<&Path> {
        let path = self.paths.as_slice().first()?;
        let is_pipe = is_standard(path) || path.metadata().is_ok_and(|data| !data.is_file());
        (is_pipe && self.open.is_none()).then_some(path)
    }

    pub(crate) fn close(&mut self) {
        (self.open, self.pipe) = (None, None);
        self.waiting.clear();
        self.paths = vec::IntoIter::default();
    }
}

impl fmt::Debug for Pipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}
