//! Prints each record's length and its EcoRI sites, counted from 1.

use strandkit_seqio::{Error, Reader};
use strandkit_strings::search::find_all;

fn main() -> Result<(), Error> {
    let mut reader = Reader::open(std::env::args().nth(1).expect("a sequence file"))?;
    while let Some(record) = reader.next_record()? {
        let starts = find_all(&record.sequence().to_ascii_uppercase(), b"GAATTC");
        let sites: Vec<_> = starts.iter().map(|start| start + 1).collect();
        println!("{} {sites:?}", record.len());
    }
    Ok(())
}
