//! Taxonomies spelt out by the records of a sequence file.

use std::io::Cursor;

use strandkit_taxonomy::Loader;

use crate::{assert_fails, assert_holds_the_taxa, load};

const DOG: &str = concat!(
    r#"dog {"taxonomic_path":["taxon:1 [root]@no rank","taxon:40674 [Mammalia]@class","#,
    r#""taxon:9611 [Canis]@genus","taxon:9612 [Canis lupus]@species","#,
    r#""taxon:9615 [Canis lupus familiaris]@subspecies"]}"#
);

const GUT: &str = concat!(
    "gut taxonomic_path=['taxon:1 [root]@no rank', 'taxon:2 [Bacteria]@domain', ",
    "'taxon:1512 [[Clostridium] symbiosum]@species'];"
);

#[test]
fn paths_join_into_one_tree() {
    for file in [
        format!(">{DOG}\nacgt\n>{GUT}\nacgt\n>{DOG}\nac\n"),
        format!("\r\n@{GUT}\r\nac\r\n+\r\nII\r\n@{DOG}\r\nac\r\n+\r\nII"),
    ] {
        assert_holds_the_taxa(&load("references", file).unwrap());
    }
}

#[test]
fn leaves_hang_under_the_end_of_their_path() {
    let file = Cursor::new(format!(">{DOG}\nacgt\n>{GUT}\nacgt\n"));
    let taxonomy = Loader::new()
        .with_leaves(true)
        .read("references", file)
        .unwrap();
    let leaf = taxonomy.find("SEQ0000000002").unwrap();
    assert_eq!(leaf.to_string(), "taxon:SEQ0000000002 [gut]@sequence");
    assert_eq!(leaf.parent(), taxonomy.find("1512"));
    assert_eq!(taxonomy.taxa().len(), 9);
}

#[test]
fn a_record_without_a_sound_path_is_named() {
    for (path, cause) in [
        ("null", "taxonomic_path"),
        ("[]", "taxonomic_path"),
        (r#"[1,2]"#, "taxonomic_path"),
        (r#"["root"]"#, "taxonomic_path"),
        (
            r#"["taxon:1 [root]@no rank","taxon:9611 [Canis]@genus"]"#,
            "9611 is defined twice",
        ),
    ] {
        let file = format!(">{DOG}\nacgt\n>odd {{\"taxonomic_path\":{path}}}\nacgt\n");
        assert_fails(
            load("references", file),
            &["references", "line 3", "odd", cause],
        );
    }
}
