//! CSV taxonomies.

use crate::{TAXA, assert_fails, assert_holds_the_taxa, load};

const HEADER: &str = "taxid,parent,taxonomic_rank,scientific_name\n";

fn table() -> String {
    let rows = TAXA.map(|(id, parent, rank, name)| {
        format!("taxon:{id} [{name}]@{rank},{parent},{rank},{name}\n")
    });
    HEADER.to_owned() + &rows.concat()
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let clean = table();
    let reversed = |line: &str| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n";
    let utf16 = format!("\u{feff}{}", clean.replace(',', "\t"));
    let saved: [Vec<u8>; 6] = [
        clean.clone().into(),
        clean.replace(',', ";").replace('\n', "\r\n").into(),
        format!("Our taxa\n\n{}", clean.replace("taxid,", "TaxID,")).into(),
        clean.replace('\n', " \n,,,\n").into(),
        clean.lines().map(reversed).collect::<String>().into(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for content in saved {
        assert_holds_the_taxa(&load("taxa.csv", content).unwrap());
    }
}

#[test]
fn a_taxid_is_found_in_each_of_its_forms() {
    let taxonomy = load("taxa.csv", table()).unwrap();
    for form in [
        "9612",
        "taxon:9612",
        "taxon:9612 [old: name]@rank",
        "9.612e+03",
        "9612.0",
        "9612 Canis lupus",
    ] {
        assert_eq!(taxonomy.find(form).unwrap().name(), "Canis lupus", "{form}");
    }
    for other in [
        "",
        "NA",
        "gbif:9612",
        "9612.5",
        "2 612",
        "-9612",
        "99999999999999999999",
    ] {
        assert_eq!(taxonomy.find(other), None, "{other}");
    }
}

#[test]
fn taxids_may_be_words_or_large_numbers() {
    let rows = "col:N,,kingdom,Animalia\ncol:6MB3T,N,species,Homo\ncol:11592253000,N,genus,Big\n";
    let taxonomy = load("taxa.csv", format!("{HEADER}{rows}")).unwrap();
    let animals = taxonomy.find("N").unwrap();
    for (taxid, label) in [
        ("6MB3T", "col:6MB3T [Homo]@species"),
        ("col:11592253000", "col:11592253000 [Big]@genus"),
    ] {
        let taxon = taxonomy.find(taxid).unwrap();
        assert_eq!(
            (taxon.to_string(), taxon.parent()),
            (label.into(), Some(animals))
        );
    }
}

#[test]
fn a_table_that_is_no_tree_is_refused() {
    for (rows, words) in [
        ("", &["no taxa"][..]),
        (
            "1,1,a,A\n2,3,b,B\n3,2,c,C\n4,3,d,D\n",
            &["taxon 2", "cycle"],
        ),
        ("1,1,a,A\n2,7,b,B\n", &["taxon 2", "parent 7"]),
        ("1,1,a,A\n2,1,b,B\n2,2,b,B\n", &["line 4", "twice"]),
        ("1,1,a,A\n1,1,a,B\n", &["line 3", "twice"]),
        ("1,1,a,A\n,1,b,B\n", &["line 3", "empty"]),
        (
            "1,1,a,A\n\"9,612\",1,b,B\n",
            &["line 3", "9,612", "separator"],
        ),
        ("1,1,a,A\n2,1.000,b,B\n", &["line 3", "1.000", "separator"]),
        ("1,1,a,A\n1 234 567,1,b,B\n", &["line 3", "separator"]),
        ("x:1,1,a,A\ny:2,1,b,B\n", &["line 3", "`x:` and `y:`"]),
    ] {
        let read = || load("taxa.csv", format!("{HEADER}{rows}"));
        assert_fails(read(), words);
        assert_fails(read(), &["taxa.csv"]);
    }
    assert_fails(load("taxa.csv", "id,name\n1,root\n"), &["taxonomic_rank"]);
}

#[test]
fn a_bare_taxid_may_hold_a_colon() {
    let rows = "bin:1,bin:1,no rank,root\nbin:BOLD:AAA1234,bin:1,species,Canis lupus\n";
    let taxonomy = load("bins.csv", HEADER.to_owned() + rows).unwrap();
    let wolf = taxonomy.find("bin:BOLD:AAA1234").unwrap();
    assert_eq!(taxonomy.find(&wolf.id()), Some(wolf));
    assert_eq!(taxonomy.find("BOLD:1"), None);
}
