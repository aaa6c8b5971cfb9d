//! What a filter says when the input is not what its criteria take for granted.

use strandkit_filter::{Criterion, Filter, IdList, Strands, Tolerance};
use strandkit_seqio::ReadOptions;
use strandkit_taxonomy::{Loader, TaxonFilter};

/// The warnings after each file has gone to a worker of its own, alike whether the workers are
/// merged or dropped.
fn warnings(criterion: &Criterion, files: &[&'static str]) -> String {
    let [merged, dropped] = [true, false].map(|is_merged| {
        // No record is this long, so the criterion itself is never reached.
        let mut filter = Filter::new([criterion.clone(), Criterion::length(99..)]);
        for file in files {
            let mut worker = filter.clone();
            let mut reader = ReadOptions::new().read("in", file.as_bytes()).unwrap();
            while let Some(record) = reader.next_record().unwrap() {
                worker.keeps(&record).unwrap();
            }
            if is_merged {
                filter.merge(worker);
            }
        }
        filter.warnings()
    });
    assert_eq!(merged, dropped);
    merged.iter().map(|it| format!("{it}\n")).collect()
}

#[test]
fn a_list_that_no_record_is_in_earns_a_warning() {
    let listed = Criterion::listed(IdList::from_iter(["b"]));
    assert!(warnings(&listed, &[">a\nA\n"]).contains("whose first is b;"));
    assert_eq!(warnings(&listed, &[">a\nA\n", ">b\nA\n>c\nA\n"]), "");
    assert_eq!(warnings(&listed, &[""]), "");
}

#[test]
fn taxon_criteria_need_taxids_and_their_clades() {
    let table = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n";
    let taxa = TaxonFilter::new(&Loader::new().read("taxa.csv", table.as_bytes()).unwrap());
    let in_host = Criterion::taxon(taxa.restrict_to("host").unwrap());
    let found = |file| warnings(&in_host, &[file]);
    assert!(found(">a TAXID=1; host=1;\nA\n").starts_with("no record has a taxid"));
    assert!(found(">a taxid=1;\nA\n").starts_with("the clade host is neither"));
    assert_eq!(found(">a host=1;\nA\n>b taxid=1;\nA\n"), "");
}

#[test]
fn a_pattern_warns_of_a_file_that_begins_with_rna() {
    let (dna, rna) = (">a\nACGTU\n>b\nACGU\n", ">a\nACGu\n");
    let primer = "ACGT".parse().unwrap();
    let pattern = Criterion::pattern(&primer, Tolerance::Edits(0), Strands::Both);
    assert!(warnings(&pattern, &[dna, rna]).contains("--u-to-t"));
    assert_eq!(warnings(&pattern, &[dna]), "");
    assert_eq!(warnings(&Criterion::sequence("acgt").unwrap(), &[rna]), "");
}
