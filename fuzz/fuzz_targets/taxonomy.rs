//! Any file gives a tree or is refused, and the tree's clade test agrees with a walk to its root.

#![no_main]

use std::io::Cursor;
use std::iter::successors;

use libfuzzer_sys::fuzz_target;
use strandkit_seqio::RecordBuf;
use strandkit_taxonomy::{Labeller, Loader, TaxonFilter, Taxonomy};

/// Separates the files of a dump, which are packed here because a fuzzer cannot guess a checksum.
const NEXT_FILE: u8 = b'\x0c';
const DUMP_FILES: [&str; 3] = ["nodes.dmp", "names.dmp", "merged.dmp"];
const COMPARED_TAXA: usize = 20;

fuzz_target!(|data: &[u8]| {
    let file = if data.contains(&NEXT_FILE) {
        archive(data)
    } else {
        data.to_vec()
    };
    let loader = Loader::new().with_leaves(data.len().is_multiple_of(2));
    match loader.read("fuzzed", Cursor::new(file)) {
        Ok(taxonomy) => check(&taxonomy, data),
        Err(error) => assert!(error.to_string().contains("fuzzed"), "{error}"),
    }
});

fn archive(data: &[u8]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, text) in DUMP_FILES.iter().zip(data.split(|&byte| byte == NEXT_FILE)) {
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        archive.append_data(&mut header, name, text).unwrap();
    }
    archive.into_inner().unwrap()
}

fn check(taxonomy: &Taxonomy, data: &[u8]) {
    let count = taxonomy.taxa().len();
    for taxon in taxonomy.taxa().take(COMPARED_TAXA) {
        let lineage = successors(Some(taxon), |taxon| taxon.parent());
        let lineage: Vec<_> = lineage.take(count + 1).map(|taxon| taxon.id()).collect();
        assert!(lineage.len() <= count, "a cycle: {lineage:?}");
        for clade in taxonomy.taxa().take(COMPARED_TAXA) {
            assert_eq!(taxon.is_within(clade), lineage.contains(&clade.id()));
        }
        let (id, label) = (taxon.id(), taxon.to_string());
        assert_eq!(taxonomy.find(&label), Some(taxon), "{label}");
        // Without its code, `taxon:taxon:2` would be another taxid.
        let code = label.split(':').next().unwrap();
        if !id.starts_with(code) && !id.starts_with("fuzzed") {
            assert_eq!(taxonomy.find(&id), Some(taxon), "{id}");
        }
    }

    // Words of the file stand in for the taxids of records.
    let labeller = Labeller::new(Some(taxonomy)).update(data.len().is_multiple_of(3));
    let filter = TaxonFilter::new(taxonomy).require_valid();
    for word in String::from_utf8_lossy(data)
        .rsplit([',', '\t', '\n', '"'])
        .take(COMPARED_TAXA)
    {
        let mut record = RecordBuf::new("read", b"", None).unwrap();
        let mut record = record.as_record();
        let annotations = record.annotations_mut().unwrap();
        annotations.set_string("taxid", word);
        let is_valid = filter.keeps(annotations);
        labeller.apply(&mut record).unwrap();
        let annotations = record.annotations().unwrap();
        assert_eq!(
            filter.keeps(annotations),
            is_valid,
            "{word:?} became {annotations:?}"
        );
    }
}
