//! Any pattern parses or is refused, and a looser search finds whatever a stricter one does.

#![no_main]

use libfuzzer_sys::fuzz_target;
use strandkit_align::pattern::{Pattern, Strands, Tolerance};

fuzz_target!(|data: &[u8]| {
    let mut lines = data.splitn(2, |&byte| byte == b'\n');
    let Ok(pattern) = String::from_utf8_lossy(lines.next().unwrap_or_default()).parse::<Pattern>()
    else {
        return;
    };
    let sequence = lines.next().unwrap_or_default();
    let errors = data.len() % 5;
    let finds = |tolerance, strands, sequence: &[u8]| {
        pattern.searcher(tolerance, strands).is_match(sequence)
    };

    let ever_looser = [
        finds(Tolerance::Substitutions(0), Strands::Forward, sequence),
        finds(Tolerance::Substitutions(errors), Strands::Forward, sequence),
        finds(Tolerance::Edits(errors), Strands::Forward, sequence),
        finds(Tolerance::Edits(errors), Strands::Both, sequence),
        finds(Tolerance::Edits(errors + 1), Strands::Both, sequence),
    ];
    assert!(ever_looser.is_sorted(), "{ever_looser:?}");

    let mut other_strand = sequence.to_vec();
    // U matches nothing, but its complement does.
    let is_rna = sequence.iter().any(|base| b"Uu".contains(base));
    if !is_rna && strandkit_dna::reverse_complement(&mut other_strand).is_ok() {
        let tolerance = Tolerance::Substitutions(errors);
        assert_eq!(
            finds(tolerance, Strands::Both, sequence),
            finds(tolerance, Strands::Both, &other_strand)
        );
    }
});
