//! `obigrep`, run as a user runs it.

mod criteria;
mod messages;
mod outputs;
#[cfg(target_os = "linux")]
mod system;
mod taxonomy;

use strandkit_harness::{Folder, ids};

const OBIGREP: &str = env!("CARGO_BIN_EXE_obigrep");

const READS: &str = "\
>wolf {\"count\":12,\"site\":\"ridge\",\"taxid\":\"9612\",\"want\":\"9611\"} grey wolf\nGATTACA\n\
>deer count=3; site=a=b; taxid=9860;\nccgattgcacc\n\
>dog {\"taxid\":\"9611\"}\ntgtaatc\n\
>other\ngatacac\n";

const TAXA: &str = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n\
    9611,1,genus,Canis\n9612,9611,species,Canis lupus\n9860,1,species,Cervus elaphus\n";

/// A scratch folder that starts with `reads.fasta` and `taxa.csv`.
fn folder() -> Folder {
    Folder::new(OBIGREP)
        .with("reads.fasta", READS)
        .with("taxa.csv", TAXA)
}
