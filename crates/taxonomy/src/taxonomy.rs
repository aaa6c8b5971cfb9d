//! A loaded taxonomy and its taxa.

mod ancestors;
pub(crate) mod builder;
pub(crate) mod ids;
pub(crate) mod memory;
pub(crate) mod names;
mod tree;

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use strandkit_annotations::{Annotations, Value};

use crate::Error;
use crate::taxid::{Taxid, without_code};
use ids::Ids;
use names::Names;
use tree::Tree;

/// A tree of taxa, read by a [`Loader`](crate::Loader). A clone shares its memory.
///
/// ```
/// # let table = "taxid,parent,taxonomic_rank,scientific_name\n\
/// #     1,1,no rank,root\n9611,1,genus,Canis\n9612,9611,species,Canis lupus\n";
/// # let taxonomy = strandkit_taxonomy::Loader::new().read("canids.csv", table.as_bytes())?;
/// let wolf = taxonomy.find("taxon:9612").unwrap();
/// assert_eq!(wolf.to_string(), "taxon:9612 [Canis lupus]@species");
/// assert_eq!(wolf.parent().unwrap().name(), "Canis");
/// assert!(wolf.is_within(taxonomy.find("1").unwrap()));
/// # Ok::<(), strandkit_taxonomy::Error>(())
/// ```
#[derive(Clone)]
pub struct Taxonomy(Arc<Tables>);

/// Each table is indexed by a taxon's node: its place in the order read.
struct Tables {
    /// What stands before the colon in the taxids that are written.
    code: String,
    /// Another code that is understood.
    other_code: Option<String>,
    ids: Ids,
    tree: Tree,
    names: Names,
    ranks: Vec<u32>,
    rank_names: Vec<String>,
}

/// One taxon. It displays as its full label, `taxon:9606 [Homo sapiens]@species`.
#[derive(Clone, Copy)]
pub struct Taxon<'a> {
    tables: &'a Tables,
    node: usize,
}

/// What a taxid stands for.
#[derive(Clone, Copy)]
pub(crate) enum Found<'a> {
    Current(Taxon<'a>),
    MergedInto(Taxon<'a>),
}

impl<'a> Found<'a> {
    #[inline]
    pub(crate) fn taxon(self) -> Taxon<'a> {
        let (Self::Current(taxon) | Self::MergedInto(taxon)) = self;
        taxon
    }
}

impl Taxonomy {
    /// The taxon of a taxid in any of its forms. A merged taxid gives its successor.
    #[inline]
    pub fn find(&self, taxid: &str) -> Option<Taxon<'_>> {
        self.resolve(taxid).map(Found::taxon)
    }

    /// The taxon named by the annotation `key`, which is usually `taxid`.
    #[inline]
    pub fn find_in(&self, annotations: &Annotations, key: &str) -> Option<Taxon<'_>> {
        self.find(&taxid_text(annotations.get(key)?)?)
    }

    /// Every taxon, in the order read.
    pub fn taxa(&self) -> impl ExactSizeIterator<Item = Taxon<'_>> {
        let tables = &*self.0;
        (0..tables.ranks.len()).map(move |node| Taxon { tables, node })
    }

    /// The taxon with this [number](Taxon::number).
    ///
    /// # Panics
    ///
    /// If the taxonomy has no more than `number` taxa.
    #[inline]
    pub fn taxon(&self, number: usize) -> Taxon<'_> {
        assert!(number < self.0.ranks.len(), "no taxon has this number");
        Taxon {
            tables: &self.0,
            node: number,
        }
    }

    /// Checks that some taxon has this rank. Letter case is ignored.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownRank`], which lists the known ones.
    pub fn check_rank(&self, rank: &str) -> Result<(), Error> {
        if self.ranks().any(|known| known.eq_ignore_ascii_case(rank)) {
            return Ok(());
        }
        let mut known: Vec<_> = self.ranks().map(String::from).collect();
        known.sort();
        Err(Error::UnknownRank {
            rank: rank.into(),
            known,
        })
    }

    /// The ranks that occur, in the order first read.
    pub fn ranks(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.rank_names.iter().map(String::as_str)
    }

    #[inline]
    pub(crate) fn resolve(&self, text: &str) -> Option<Found<'_>> {
        let (tables, taxid) = (&*self.0, Taxid::parse(text));
        let known_code = |code| code == tables.code || Some(code) == tables.other_code.as_deref();
        let key = tables.ids.key(match taxid.code.is_none_or(known_code) {
            true => taxid.id,
            false => without_code(text),
        })?;
        let node = tables.ids.node(key)?;
        let taxon = Taxon { tables, node };
        Some(match tables.ids.key_of(node) == key {
            true => Found::Current(taxon),
            false => Found::MergedInto(taxon),
        })
    }
}

/// The text of a value that could be a taxid.
#[inline]
pub(crate) fn taxid_text(value: Value<'_>) -> Option<Cow<'_, str>> {
    match value {
        Value::Number(number) => Some(number.as_str().into()),
        _ => value.as_str(),
    }
}

impl<'a> Taxon<'a> {
    /// The bare taxid, such as `9606`.
    pub fn id(self) -> String {
        let mut id = String::new();
        self.push_id(&mut id);
        id
    }

    /// The place of this taxon among the [taxa](Taxonomy::taxa), which is not its taxid.
    ///
    /// It borrows nothing, so it can be stored beside the taxonomy; [`Taxonomy::taxon`] leads back.
    #[inline]
    pub fn number(self) -> usize {
        self.node
    }

    /// The scientific name.
    pub fn name(self) -> Cow<'a, str> {
        self.tables.names.get(self.node)
    }

    /// The rank, such as `species`.
    #[inline]
    pub fn rank(self) -> &'a str {
        &self.tables.rank_names[self.tables.ranks[self.node] as usize]
    }

    /// The parent, unless this is a root.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        let node = self.tables.tree.parent(self.node)?;
        Some(Self { node, ..self })
    }

    /// Whether this is `clade` or descends from it, in constant time.
    #[inline]
    pub fn is_within(self, clade: Taxon<'_>) -> bool {
        std::ptr::eq(self.tables, clade.tables)
            && clade.clade_span().contains(&self.clade_span().start)
    }

    /// The places of this taxon and its descendants, in a depth-first walk of the taxonomy.
    ///
    /// The first is its own, so sorting taxa by it puts each clade in one run.
    #[inline]
    pub fn clade_span(self) -> Range<usize> {
        self.tables.tree.span(self.node)
    }

    /// Appends the bare taxid, such as `9606`.
    pub fn push_id(self, out: &mut String) {
        let ids = &self.tables.ids;
        ids.push_text(ids.key_of(self.node), out);
    }

    /// Appends the full label, such as `taxon:9606 [Homo sapiens]@species`.
    pub fn push_label(self, out: &mut String) {
        out.extend([&self.tables.code, ":"]);
        self.push_id(out);
        out.extend([" [", &self.name(), "]@", self.rank()]);
    }
}

impl PartialEq for Taxon<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.tables, other.tables) && self.node == other.node
    }
}

impl Eq for Taxon<'_> {}

impl Hash for Taxon<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.node.hash(state);
    }
}

impl fmt::Display for Taxon<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut label = String::new();
        self.push_label(&mut label);
        out.pad(&label)
    }
}

impl fmt::Debug for Taxon<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl fmt::Debug for Taxonomy {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Taxonomy of {} taxa", self.taxa().len())
    }
}
