//! The index and the assignment, held to a comparison of all with all.

mod brute_force;
mod exactness;
mod loading;
mod studies;

use std::io::Cursor;

use strandkit_assign::{Database, Error, Indexer, Loader, TaxidForm};
use strandkit_seqio::{Pipeline, ReadOptions, Reader, RecordBuf, Writer};
use strandkit_taxonomy::Taxonomy;

fn reader(text: &str) -> Reader {
    let bytes = Cursor::new(text.to_owned());
    ReadOptions::new().read("db.fasta", bytes).unwrap()
}

/// Taxon `n` has the taxid `n + 1`.
fn taxonomy(parents: &[usize]) -> Taxonomy {
    let mut table = String::from("taxid,parent,taxonomic_rank,scientific_name\n");
    for (taxon, parent) in parents.iter().enumerate() {
        table += &format!("{},{},clade,name\n", taxon + 1, parent + 1);
    }
    let loader = strandkit_taxonomy::Loader::new();
    loader.read("taxa.csv", Cursor::new(table)).unwrap()
}

fn load(fasta: &str, taxonomy: Option<&Taxonomy>) -> Result<Database, Error> {
    let loader = Loader::new("db.fasta").taxonomy(taxonomy);
    loader.read_whole(&mut reader(fasta), &Pipeline::new(2))
}

/// The text that an indexer writes, with bare taxids.
fn written(indexer: Indexer) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("indexed");
    let mut writer = Writer::create(&path).unwrap();
    let indexer = indexer.taxid_form(TaxidForm::Bare);
    indexer.write(&Pipeline::new(2), &mut writer).unwrap();
    writer.commit().unwrap();
    std::fs::read_to_string(path).unwrap()
}

fn records(text: &str) -> Vec<RecordBuf> {
    reader(text).records().map(Result::unwrap).collect()
}
