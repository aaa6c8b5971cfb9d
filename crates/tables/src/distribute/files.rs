//! The file of each class, and the check that no two classes share one.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use foldhash::fast::RandomState;
use strandkit_intake::is_standard;
use strandkit_seqio::Record;

use super::Distributor;
use crate::{Error, escape_file_name};

/// A thread forgets its paths when it knows this many, so that they are held only once.
const MOST_REMEMBERED: usize = 1 << 14;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Class {
    /// Empty for no folder.
    pub(super) folder: String,
    pub(super) name: String,
}

/// The class that has each file, shared by all threads.
pub(super) type Claims = HashMap<PathBuf, Class>;

/// The paths that one thread has met.
pub(super) struct Paths<'a> {
    distributor: &'a Distributor,
    claims: &'a Mutex<Claims>,
    numbers: HashMap<Class, usize, RandomState>,
    paths: Vec<PathBuf>,
    /// Of the values that had to be escaped, the first in sorted order.
    pub(super) least_escaped: Option<String>,
}

impl<'a> Paths<'a> {
    pub(super) fn new(distributor: &'a Distributor, claims: &'a Mutex<Claims>) -> Self {
        Self {
            distributor,
            claims,
            numbers: HashMap::default(),
            paths: Vec::new(),
            least_escaped: None,
        }
    }

    /// The file for `record`, which is of this class.
    #[inline]
    pub(super) fn of(&mut self, class: &Class, record: &Record) -> Result<&Path, Error> {
        let number = match self.numbers.get(class) {
            Some(&number) => number,
            None => self.add(class, record)?,
        };
        Ok(&self.paths[number])
    }

    fn add(&mut self, class: &Class, record: &Record) -> Result<usize, Error> {
        let path =
            (self.make_path(class)).ok_or_else(|| Error::EmptyName(record.place().into()))?;
        let mut claims = self.claims.lock().unwrap_or_else(PoisonError::into_inner);
        let owner = claims.entry(path.clone()).or_insert_with(|| class.clone());
        if owner != class {
            let mut classes = [owner.to_string(), class.to_string()];
            classes.sort();
            return Err(Error::SharedFile { classes, path });
        }
        if self.paths.len() == MOST_REMEMBERED {
            self.numbers.clear();
            self.paths.clear();
        }
        self.numbers.insert(class.clone(), self.paths.len());
        self.paths.push(path);
        Ok(self.paths.len() - 1)
    }

    fn make_path(&mut self, class: &Class) -> Option<PathBuf> {
        let (folder, name) = (self.escape(&class.folder), self.escape(&class.name));
        let mut path = self.distributor.pattern.fill(&name)?;
        if self.distributor.adds_gz && !path.ends_with(".gz") {
            path.push_str(".gz");
        }
        let path = Path::new(&path);
        let path = path.parent()?.join(&*folder).join(path.file_name()?);
        // A class named `-` gets a file like any other, not standard output.
        Some(match is_standard(&path) {
            true => Path::new(".").join(path),
            false => path,
        })
    }

    fn escape<'v>(&mut self, value: &'v str) -> Cow<'v, str> {
        let escaped = escape_file_name(value);
        if escaped != value && self.least_escaped.as_deref().is_none_or(|it| value < it) {
            self.least_escaped = Some(value.to_owned());
        }
        escaped
    }
}

impl fmt::Display for Class {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.folder.as_str() {
            "" => write!(out, "{:?}", self.name),
            folder => write!(out, "{:?} in {folder:?}", self.name),
        }
    }
}
