//! Lists the sites of a sequence that are their own reverse complement.
//!
//! `cargo run --example dna_sites -- TCAATGCATGCGGGTCTATATGCAT 6`

use std::process::ExitCode;

use strandkit_palindromes::sites::Sites;

const SAMPLE: &str = "TTGAATTCAGGATCCAAGCTTGC";

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    let sequence = arguments.next().unwrap_or_else(|| SAMPLE.to_owned());
    let Ok(least) = arguments
        .next()
        .map_or(Ok(Sites::DEFAULT_LENGTH), |least| least.parse())
    else {
        eprintln!("give a sequence, then the least length as a whole number");
        return ExitCode::from(2);
    };

    println!("start\tlength\tsite");
    for site in Sites::new(sequence.as_bytes()).at_least(least) {
        println!(
            "{}\t{}\t{}",
            site.start,
            site.len(),
            &sequence[site.clone()]
        );
    }
    ExitCode::SUCCESS
}
