use strandkit_edit::{Edit, Error, TaxonEdits};
use strandkit_taxonomy::Loader;

use crate::edited;

fn canids() -> TaxonEdits {
    let table = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n\
                 2,1,genus,Canis\n3,2,species,wolf\n4,2,species,coyote\n";
    let taxonomy = Loader::new().read("canids.csv", table.as_bytes());
    TaxonEdits::new(&taxonomy.unwrap()).raw_taxids(true)
}

fn title(edits: impl IntoIterator<Item = Edit>, annotations: &str) -> Result<String, Error> {
    let output = edited(edits, &format!(">r {annotations}\nac\n"))?;
    Ok(output[">r ".len()..]
        .replace("\nac\n", "")
        .replace('"', "'"))
}

#[test]
fn a_lineage_is_given_as_far_as_it_is_known() {
    let taxa = canids();
    let edits = [
        taxa.at_rank("species").unwrap(),
        taxa.path(),
        taxa.rank(),
        taxa.scientific_name(),
    ];
    assert_eq!(
        title(edits.clone(), "taxid=2;").unwrap(),
        "{'scientific_name':'Canis','species_name':'NA','species_taxid':'NA','taxid':2,\
         'taxonomic_path':['taxon:1 [root]@no rank','taxon:2 [Canis]@genus'],\
         'taxonomic_rank':'genus'}"
    );
    assert_eq!(
        title(edits, "").unwrap(),
        "{'scientific_name':'NA','taxonomic_path':[],'taxonomic_rank':'NA'}"
    );
}

#[test]
fn the_common_ancestor_overrules_only_the_share_allowed() {
    let ancestor = |name, error, annotations| {
        let edits = [
            canids().common_ancestor(name, error),
            Edit::delete("merged_taxid"),
        ];
        title(edits, annotations)
    };
    let mixed = "merged_taxid={'3':2,'4':1};";
    assert_eq!(
        ancestor("lca", 0.3, mixed).unwrap(),
        "{'lca_error':0,'lca_name':'Canis','lca_taxid':'2'}"
    );
    assert_eq!(
        ancestor("taxid", 0.4, mixed).unwrap(),
        "{'lca_error':0.333,'scientific_name':'wolf','taxid':'3'}"
    );
    assert!(matches!(ancestor("a", 0.0, ""), Err(Error::NoAncestor(_))));
    assert!(matches!(
        ancestor("a", 0.0, "taxid=9;"),
        Err(Error::UnknownTaxid(..))
    ));
    let negative = ancestor("a", 0.0, "merged_taxid={'3':-1};");
    assert!(matches!(negative, Err(Error::NotWeights(_))));
}
