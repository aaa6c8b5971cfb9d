//! Gathers taxa in any order, then checks that they form trees.

use std::collections::HashMap;
use std::sync::Arc;

use super::ids::{Ids, Key};
use super::names::{Names, Span};
use super::tree::Tree;
use super::{Tables, Taxonomy, memory};
use crate::Flaw;
use crate::taxid::{Taxid, has_grouped_digits};

const DEFAULT_CODE: &str = "taxon";

/// The parent of a root, in tables that do not make a root its own parent.
const NO_PARENT: Key = Key(0);

/// Ranks are looked for among this many first, without hashing.
const COMMON_RANKS: usize = 64;

#[derive(Default)]
pub(crate) struct Builder {
    code: Option<String>,
    ids: Ids,
    parents: Vec<Key>,
    names: Names,
    ranks: Vec<u32>,
    rank_names: Vec<String>,
    rank_indices: HashMap<String, u32>,
}

/// Taxa that form trees, and may still lack their names.
pub(crate) struct Linked(Tables);

impl Builder {
    /// The key of a written taxid, whose code must be that of the others.
    pub(crate) fn key(&mut self, taxid: Taxid<'_>) -> Result<Key, Flaw> {
        if let Some(code) = taxid.code {
            let first = self.code.get_or_insert_with(|| code.into());
            if first != code {
                return Err(Flaw::MixedCodes(first.clone(), code.into()));
            }
        }
        match taxid.id {
            "" => Err(Flaw::EmptyTaxid),
            id if has_grouped_digits(id) => Err(Flaw::GroupedDigits(id.into())),
            id => self.ids.intern(id),
        }
    }

    /// Adds a taxon, and tells whether it is new. It may be repeated with the same parent.
    #[inline]
    pub(crate) fn add(&mut self, key: Key, parent: Key, rank: &[u8]) -> Result<bool, Flaw> {
        if let Some(node) = self.ids.node(key) {
            return match self.parents[node] == parent {
                true => Ok(false),
                false => Err(Flaw::Conflict(self.ids.text(key))),
            };
        }
        if self.parents.len() + 1 == u32::MAX as usize {
            return Err(Flaw::TooLarge);
        }
        self.ids.push(key)?;
        memory::push(&mut self.parents, parent)?;
        let rank = self.rank_index(rank);
        memory::push(&mut self.ranks, rank)?;
        Ok(true)
    }

    /// Like [`Self::add`], for sources that name every taxon as they go.
    pub(crate) fn add_named(
        &mut self,
        key: Key,
        parent: Key,
        rank: &str,
        name: &str,
    ) -> Result<bool, Flaw> {
        let is_new = self.add(key, parent, rank.as_bytes())?;
        if is_new {
            let span = self.names.store(name.as_bytes())?;
            memory::push(&mut self.names.by_node, span)?;
        }
        Ok(is_new)
    }

    /// Fails unless the taxon added under `key` has this rank and name.
    pub(crate) fn check_repeat(&self, key: Key, rank: &str, name: &str) -> Result<(), Flaw> {
        let same = |node: usize| {
            self.rank_names[self.ranks[node] as usize] == rank && self.names.get(node) == name
        };
        match self.ids.node(key).is_some_and(same) {
            true => Ok(()),
            false => Err(Flaw::Conflict(self.ids.text(key))),
        }
    }

    #[inline]
    fn rank_index(&mut self, rank: &[u8]) -> u32 {
        let is_rank = |name: &String| name.as_bytes() == rank;
        let previous = self.ranks.last().copied();
        if let Some(index) = previous.filter(|&index| is_rank(&self.rank_names[index as usize])) {
            return index;
        }
        if let Some(index) = self.rank_names.iter().take(COMMON_RANKS).position(is_rank) {
            return index as u32;
        }
        let name = strandkit_intake::decode_text(rank).into_owned();
        *self.rank_indices.entry(name).or_insert_with_key(|name| {
            self.rank_names.push(name.clone());
            self.rank_names.len() as u32 - 1
        })
    }

    pub(crate) fn link(self) -> Result<Linked, Flaw> {
        let ids = self.ids;
        if self.parents.is_empty() {
            return Err(Flaw::Empty);
        }
        let mut parents = memory::with_capacity(self.parents.len())?;
        for (node, parent) in self.parents.into_iter().enumerate() {
            let found = ids.node(parent).or((parent == NO_PARENT).then_some(node));
            parents.push(found.ok_or_else(|| Flaw::MissingParent {
                taxid: ids.text(ids.key_of(node)),
                parent: ids.text(parent),
            })? as u32);
        }
        let tree = Tree::new(parents, |node| ids.text(ids.key_of(node)))?;
        Ok(Linked(Tables {
            code: self.code.unwrap_or_else(|| DEFAULT_CODE.into()),
            other_code: None,
            ids,
            tree,
            names: self.names,
            ranks: self.ranks,
            rank_names: self.rank_names,
        }))
    }
}

impl Linked {
    /// Names every taxon. Names of taxa that are not listed are ignored.
    pub(crate) fn name(&mut self, mut names: Names, owners: Vec<(Key, Span)>) -> Result<(), Flaw> {
        let ids = &self.0.ids;
        names.by_node = memory::filled(Span::default(), self.0.ranks.len())?;
        for (key, span) in owners {
            if let Some(node) = ids.node(key) {
                names.by_node[node] = span;
            }
        }
        if let Some(node) = names.by_node.iter().position(|span| span.is_empty()) {
            return Err(Flaw::Unnamed(ids.text(ids.key_of(node))));
        }
        self.0.names = names;
        Ok(())
    }

    /// Lets old taxids lead to their successors, through any number of merges.
    ///
    /// A taxid that is still in use stays itself, and one with no listed successor stays unknown.
    pub(crate) fn merge(&mut self, merges: Vec<(Key, Key)>) -> Result<(), Flaw> {
        let ids = &mut self.0.ids;
        let mut waiting: HashMap<Key, Vec<Key>> = HashMap::new();
        let mut ready = Vec::new();
        for (old, new) in merges {
            match ids.node(new) {
                Some(node) => memory::push(&mut ready, (old, node))?,
                None => {
                    waiting.try_reserve(1)?;
                    memory::push(waiting.entry(new).or_default(), old)?;
                }
            }
        }
        while let Some((old, node)) = ready.pop() {
            if ids.node(old).is_none() {
                ids.alias(old, node)?;
                ready.extend(
                    waiting
                        .remove(&old)
                        .into_iter()
                        .flatten()
                        .map(|older| (older, node)),
                );
            }
        }
        Ok(())
    }

    /// Also understands taxids that start with `code`.
    pub(crate) fn accept_code(&mut self, code: &str) {
        self.0.other_code = Some(code.into());
    }

    pub(crate) fn finish(self) -> Taxonomy {
        Taxonomy(Arc::new(self.0))
    }
}
