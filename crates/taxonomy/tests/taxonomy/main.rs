//! Taxonomies loaded and used through the public interface.

mod clades;
mod dump;
mod labels;
mod paths;
mod table;

use std::io::Cursor;

use strandkit_taxonomy::{Error, Loader, Taxonomy};

/// Taxid, parent, rank and name. A child comes before its parent, and a name has brackets.
const TAXA: [(u32, u32, &str, &str); 7] = [
    (9612, 9611, "species", "Canis lupus"),
    (1, 1, "no rank", "root"),
    (2, 1, "domain", "Bacteria"),
    (1512, 2, "species", "[Clostridium] symbiosum"),
    (9611, 40674, "genus", "Canis"),
    (9615, 9612, "subspecies", "Canis lupus familiaris"),
    (40674, 1, "class", "Mammalia"),
];

fn load(name: &str, content: impl Into<Vec<u8>>) -> Result<Taxonomy, Error> {
    Loader::new().read(name, Cursor::new(content.into()))
}

#[track_caller]
fn assert_holds_the_taxa(taxonomy: &Taxonomy) {
    assert_eq!(taxonomy.taxa().len(), TAXA.len());
    for (taxid, parent, rank, name) in TAXA {
        let taxon = taxonomy.find(&taxid.to_string()).unwrap();
        assert_eq!(taxon.to_string(), format!("taxon:{taxid} [{name}]@{rank}"));
        let parent = (parent != taxid).then(|| parent.to_string());
        assert_eq!(taxon.parent().map(|parent| parent.id()), parent);
    }
}

#[track_caller]
fn assert_fails<T: std::fmt::Debug>(result: Result<T, Error>, words: &[&str]) {
    let message = result.unwrap_err().to_string();
    for word in words {
        assert!(message.contains(word), "no {word:?} in: {message}");
    }
}
