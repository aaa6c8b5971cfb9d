//! Prints the longest common subsequence of two texts, and their longest common substrings.
//!
//! `cargo run --example lcs -- GATTACA GCATGCA`

use std::process::ExitCode;

use strandkit_strings::{common_subsequence, common_substring};

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let texts = match &arguments[..] {
        [] => [
            "ACCGGTCGAGTGCGCGGAAGCCGGCCGAA",
            "GTCGTTCGGAATGCCGTTGCTCTGTAAA",
        ],
        [a, b] => [a.as_str(), b.as_str()],
        _ => {
            eprintln!("give two texts, or none for a sample");
            return ExitCode::from(2);
        }
    };
    let [a, b] = texts.map(|text| text.chars().collect::<Vec<_>>());

    println!("first:        {}", texts[0]);
    println!("second:       {}", texts[1]);
    println!("length:       {}", common_subsequence::length(&a, &b));
    println!(
        "subsequence:  {}",
        String::from_iter(common_subsequence::longest(&a, &b))
    );
    for substring in common_substring::longest(&a, &b) {
        println!("substring:    {}", String::from_iter(substring));
    }
    ExitCode::SUCCESS
}
