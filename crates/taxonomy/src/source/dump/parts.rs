//! The three files of a dump that matter here.

use std::io::Read;

use super::lines;
use crate::Error;
use crate::taxonomy::builder::{Builder, Linked};
use crate::taxonomy::ids::Key;
use crate::taxonomy::names::{Names, Span};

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
    lines::for_each(
        file,
        text,
        "taxid | name | unique name | class |",
        |mut fields| {
            if !fields.last_ends_with(b"scientific name")? {
                return Some(Ok(()));
            }
            let key = fields.taxid()?;
            Some(
                found
                    .names
                    .store(fields.text()?)
                    .map(|span| found.owners.push((key, span))),
            )
        },
    )?;
    Ok(found)
}

/// Each old taxid with its successor.
pub(super) fn read_merges(file: &str, text: &mut dyn Read) -> Result<Vec<(Key, Key)>, Error> {
    let mut merges = Vec::new();
    lines::for_each(file, text, "old taxid | new taxid |", |mut fields| {
        merges.push((fields.taxid()?, fields.taxid()?));
        Some(Ok(()))
    })?;
    Ok(merges)
}
