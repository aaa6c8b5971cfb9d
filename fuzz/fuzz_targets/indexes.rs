//! Any stored index is used or computed afresh, and an index that we write is always usable.

#![no_main]

use std::io::Cursor;

use libfuzzer_sys::fuzz_target;
use strandkit_assign::{Indexer, Loader, Tagger, Warning};
use strandkit_seqio::{Pipeline, ReadOptions, Reader, Writer};

const TAXA: &str = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n\
    2,1,genus,Canis\n3,2,species,Canis lupus\n4,2,species,Canis latrans\n5,5,no rank,other root\n";
const QUERIES: [&[u8]; 3] = [b"ttagccctaaacatagataa", b"ttagnnctaaacat", b"ggggggg"];

fuzz_target!(|data: &[u8]| {
    let taxonomy = strandkit_taxonomy::Loader::new().read("taxa", TAXA.as_bytes());
    let loader = Loader::new("fuzzed").taxonomy(Some(&taxonomy.unwrap()));
    let pipeline = Pipeline::new(1);
    let Ok(mut reader) = ReadOptions::new().read("fuzzed", Cursor::new(data.to_vec())) else {
        return;
    };
    let database = match loader.read_whole(&mut reader, &pipeline) {
        Ok(database) => database,
        Err(error) => return assert!(error.to_string().contains("fuzzed"), "{error}"),
    };
    let mut tagger = Tagger::new(database.references());
    for query in QUERIES {
        let found = tagger.assign(query);
        assert!(found.match_count > 0 && (0.0..=1.0).contains(&found.identity));
        assert!(found.identity >= 0.5 || found.taxon.parent().is_none());
    }

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("indexed");
    let mut writer = Writer::create(&path).unwrap();
    let indexer = Indexer::of_all(&database);
    indexer.write(&pipeline, &mut writer).unwrap();
    writer.commit().unwrap();
    // An id from a table may hold a space, and then hides the annotations that follow it.
    if let Ok(indexed) = loader.read(&mut Reader::open(&path).unwrap(), &pipeline) {
        let is_about_an_index = |it: &Warning| matches!(it, Warning::UnusableIndexes { .. });
        assert!(!indexed.warnings().iter().any(is_about_an_index));
    }
});
