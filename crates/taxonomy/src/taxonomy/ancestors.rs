//! Questions about the taxa above a taxon.

use std::iter::successors;

use super::Taxon;

impl<'a> Taxon<'a> {
    /// This taxon, then its parent, and so on up to its root.
    ///
    /// ```
    /// # let table = "taxid,parent,taxonomic_rank,scientific_name\n\
    /// #     1,1,no rank,root\n9611,1,genus,Canis\n9612,9611,species,Canis lupus\n";
    /// # let taxonomy = strandkit_taxonomy::Loader::new().read("canids.csv", table.as_bytes())?;
    /// let wolf = taxonomy.find("9612").unwrap();
    /// assert!(wolf.lineage().map(|taxon| taxon.id()).eq(["9612", "9611", "1"]));
    /// assert_eq!(wolf.at_rank("genus").unwrap().name(), "Canis");
    /// assert_eq!(wolf.root().name(), "root");
    /// # Ok::<(), strandkit_taxonomy::Error>(())
    /// ```
    #[inline]
    pub fn lineage(self) -> impl Iterator<Item = Taxon<'a>> + Clone {
        successors(Some(self), |taxon| taxon.parent())
    }

    /// The top of this taxon's tree. A taxonomy may have several.
    pub fn root(self) -> Self {
        self.lineage().last().unwrap_or(self)
    }

    /// The nearest taxon of this rank in the [lineage](Self::lineage). Letter case is ignored.
    #[inline]
    pub fn at_rank(self, rank: &str) -> Option<Self> {
        self.lineage().find(|taxon| taxon.has_rank(rank))
    }

    /// The lowest taxon whose clade holds both, or `None` if they lie in separate trees.
    ///
    /// It takes a step for each taxon between this one and the answer.
    ///
    /// ```
    /// # let table = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n\
    /// #     9611,1,genus,Canis\n9612,9611,species,Canis lupus\n9614,9611,species,Canis latrans\n";
    /// # let taxonomy = strandkit_taxonomy::Loader::new().read("canids.csv", table.as_bytes())?;
    /// let [wolf, coyote] = ["9612", "9614"].map(|taxid| taxonomy.find(taxid).unwrap());
    /// assert_eq!(wolf.common_ancestor(coyote).unwrap().name(), "Canis");
    /// # Ok::<(), strandkit_taxonomy::Error>(())
    /// ```
    #[inline]
    pub fn common_ancestor(self, other: Taxon<'_>) -> Option<Self> {
        self.lineage().find(|&clade| other.is_within(clade))
    }

    #[inline]
    pub(crate) fn has_rank(self, rank: &str) -> bool {
        self.rank().eq_ignore_ascii_case(rank)
    }
}
