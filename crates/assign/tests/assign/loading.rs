//! References that are incomplete, or that carry indexes or paths.

use strandkit_assign::{Error, Indexer, Tagger};
use strandkit_taxonomy::Taxonomy;

use crate::{load, taxonomy, written};

const SEQUENCE: &str = "acgtagctagctaggatcga";

/// The root 1 holds 2, which holds 3 and 4. Taxid 5 is another root.
fn forest() -> Taxonomy {
    taxonomy(&[0, 0, 1, 1, 4])
}

fn fasta(titles: &[&str]) -> String {
    String::from_iter(titles.iter().map(|title| format!(">{title}\n{SEQUENCE}\n")))
}

/// The taxid of the references' own sequence, and the warnings.
fn outcome(titles: &[&str]) -> (String, Vec<String>) {
    let database = load(&fasta(titles), Some(&forest())).unwrap();
    let references = database.references();
    let found = Tagger::new(references).assign(SEQUENCE.as_bytes());
    let warnings = references.warnings().iter().map(ToString::to_string);
    (found.taxon.id(), warnings.collect())
}

#[test]
fn references_without_a_usable_taxid_are_counted_in_one_warning() {
    let mut titles = vec!["good taxid=3;", "bare", "gone taxid=99;", "list taxid=[3];"];
    titles.extend(["more"; 4]);
    let warning = "db.fasta: left out 7 of 8 references: bare has no taxid; \
                   gone has the unknown taxid 99; list has the unknown taxid [3]; \
                   more has no taxid; more has no taxid; …";
    assert_eq!(outcome(&titles), ("3".into(), vec![warning.into()]));
}

#[test]
fn a_stored_index_is_taken_at_its_word() {
    let stored = r#"a {"taxid":3,"obitag_ref_index":{"0":4,"7":"1"}}"#;
    assert_eq!(outcome(&[stored, stored]), ("4".into(), vec![]));
    // A reference with the same sequence and no index still has its say.
    assert_eq!(outcome(&[stored, "b taxid=3;"]), ("2".into(), vec![]));
}

#[test]
fn an_unusable_index_is_computed_afresh_with_one_warning() {
    for index in [
        r#"{"1":"4"}"#,
        r#"{"0":"4@name@clade"}"#,
        r#"{"0":"4","2":"99"}"#,
        r#"{"0":"4","2":"5"}"#,
        r#"{"0":"4","-1":"2"}"#,
        r#"{"0":"4","00":"2"}"#,
        r#"{"0":null}"#,
        r#""4""#,
        "{}",
    ] {
        let title = format!(r#"a {{"taxid":3,"obitag_ref_index":{index}}}"#);
        let (taxid, warnings) = outcome(&[&title, &title]);
        assert_eq!((&*taxid, warnings.len()), ("3", 1), "{index}");
        assert!(warnings[0].contains("for 2 of the references, first a"));
    }
}

#[test]
fn references_that_cannot_be_searched_are_refused() {
    let refusal = |titles: &[&str]| load(&fasta(titles), Some(&forest())).unwrap_err();
    assert!(matches!(refusal(&[]), Error::Empty(_)));
    assert!(matches!(
        refusal(&["a", "b"]),
        Error::NoneUsable { count: 2, .. }
    ));
    let apart = refusal(&["a taxid=3;", "b taxid=4;", "c taxid=5;"]);
    assert!(
        apart
            .to_string()
            .contains("a and c descend from different roots")
    );
    assert!(matches!(
        load(&fasta(&["a taxid=3;"]), None),
        Err(Error::NoTaxonomy(_))
    ));
}

#[test]
fn the_paths_of_some_references_serve_for_all() {
    let path =
        r#"b {"taxid":7,"taxonomic_path":["taxon:1 [root]@no rank","taxon:7 [Canis]@genus"]}"#;
    let database = load(&fasta(&["a taxid=7;", path]), None).unwrap();
    let found = Tagger::new(database.references()).assign(SEQUENCE.as_bytes());
    assert_eq!((&*found.taxon.name(), found.match_count), ("Canis", 2));
}

#[test]
fn records_keep_their_annotations_and_qualities() {
    let fastq = "@a taxid=3; count=2; a wolf\nACGTA\n+\nIII#5\n@gone\nacgta\n+\nIIIII\n";
    let database = load(fastq, Some(&forest())).unwrap();
    let title = r#"{"count":2,"definition":"a wolf","obitag_ref_index":{"0":"3"},"taxid":3}"#;
    let expected = format!("@a {title}\nacgta\n+\nIII#5\n");
    assert_eq!(written(Indexer::of_all(&database)), expected);
}
