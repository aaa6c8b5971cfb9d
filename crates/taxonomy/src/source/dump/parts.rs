//! The three files of a dump that matter here.

use std::io::Read;
use std::iter::from_fn;

use memchr::memmem::Finder;

use super::lines;
use crate::Error;
use crate::taxonomy::builder::{Builder, Linked};
use crate::taxonomy::ids::Key;
use crate::taxonomy::memory;
use crate::taxonomy::names::{Names, Span};

const SCIENTIFIC: &[u8] = b"scientific name";

/// Names that have yet to meet their nodes.
#[derive(Default)]
pub(super) struct ScientificNames {
    pub(super) names: Names,
    pub(super) owners: Vec<(Key, Span)>,
}

pub(super) fn read_nodes(file: &str, text: &mut dyn Read) -> Result<Linked, Error> {
    let mut builder = Builder::default();
    lines::for_each(file, text, "taxid | parent | rank |", |mut fields| {
        Some(
            builder
                .add(fields.taxid()?, fields.taxid()?, fields.text()?)
                .map(drop),
        )
    })?;
    builder.link().map_err(|flaw| flaw.in_file(file))
}

pub(super) fn read_names(file: &str, text: &mut dyn Read) -> Result<ScientificNames, Error> {
    let mut found = ScientificNames::default();
    let class = Finder::new(SCIENTIFIC);
    let layout = "taxid | name | unique name | class |";
    lines::for_each(file, text, layout, |mut fields| {
        // The class is the last column of NCBI's own files; other makers add more after it.
        let ends_as_usual = fields.rest().ends_with(b"|\tscientific name\t|");
        if !ends_as_usual && class.find(fields.rest()).is_none() {
            return Some(Ok(()));
        }
        let (key, name) = (fields.taxid()?, fields.text()?);
        if !ends_as_usual && !from_fn(|| fields.text()).any(|field| field == SCIENTIFIC) {
            return Some(Ok(()));
        }
        let stored = found.names.store(name);
        Some(stored.and_then(|span| memory::push(&mut found.owners, (key, span))))
    })?;
    Ok(found)
}

/// Each old taxid with its successor.
pub(super) fn read_merges(file: &str, text: &mut dyn Read) -> Result<Vec<(Key, Key)>, Error> {
    let mut merges = Vec::new();
    lines::for_each(file, text, "old taxid | new taxid |", |mut fields| {
        let merge = (fields.taxid()?, fields.taxid()?);
        Some(memory::push(&mut merges, merge))
    })?;
    Ok(merges)
}
