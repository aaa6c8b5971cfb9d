//! Lists of patterns: how they are read, and what they find.

use std::fs;

use fastrand::Rng;
use strandkit_filter::{Criterion, Filter, MotifList, Pattern, Strands, Tolerance};

use crate::record;

fn random(rng: &mut Rng, symbols: &str, lengths: std::ops::Range<usize>) -> String {
    let length = rng.usize(lengths);
    let symbol = |_| char::from(*rng.choice(symbols.as_bytes()).unwrap());
    (0..length).map(symbol).collect()
}

fn read(name: &str, saved: &[u8]) -> Result<MotifList, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), saved).unwrap();
    MotifList::read(folder.path().join(name)).map_err(|error| error.to_string())
}

#[test]
fn a_list_finds_what_its_patterns_find_one_by_one() {
    let rng = &mut Rng::with_seed(1);
    let mut outcomes = [0; 2];
    for round in 0..120 {
        let symbols = *rng.choice(&["acgtACGU", "ac", "acgtacgtacgtR"]).unwrap();
        let texts: Vec<_> = (0..rng.usize(1..12))
            .map(|_| random(rng, symbols, 1 + round % 12..20))
            .collect();
        let tolerance = Tolerance::Edits(usize::from(round % 5 == 0));
        let strands = *rng.choice(&[Strands::Forward, Strands::Both]).unwrap();
        let list = MotifList::new(&texts).unwrap();
        let mut filter = Filter::new([Criterion::any_motif(&list, tolerance, strands)]);
        let mut searchers: Vec<_> = (texts.iter())
            .map(|text| text.parse::<Pattern>().unwrap())
            .map(|pattern| pattern.searcher(tolerance, strands))
            .collect();
        for _ in 0..25 {
            let planted = rng.choice(&texts).unwrap().replace('U', "T");
            let bases = random(rng, "acgtACGTnu", 0..12)
                + &planted[..planted.len() - rng.usize(..2)]
                + &random(rng, "acgtACGTnu", 0..4);
            let expected = searchers.iter_mut().any(|it| it.is_match(bases.as_bytes()));
            let found = filter.keeps(&record("read", &bases).as_record()).unwrap();
            assert_eq!(found, expected, "{texts:?} in {bases}");
            outcomes[usize::from(found)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 500), "{outcomes:?}");
}

#[test]
fn each_of_thousands_of_motifs_is_found_on_either_strand() {
    let rng = &mut Rng::with_seed(2);
    let texts: Vec<_> = (0..3000).map(|_| random(rng, "ACGT", 20..30)).collect();
    let list = MotifList::new(&texts).unwrap();
    let criterion = Criterion::any_motif(&list, Tolerance::Substitutions(0), Strands::Both);
    let mut filter = Filter::new([criterion]);
    for text in &texts {
        let mut read = record("read", &format!("nn{text}"));
        assert!(filter.keeps(&read.as_record()).unwrap());
        read.as_record().reverse_complement().unwrap();
        assert!(filter.keeps(&read.as_record()).unwrap());
        let mut cut = record("read", &text[..19]);
        assert!(!filter.keeps(&cut.as_record()).unwrap());
    }
}

#[test]
fn a_list_reads_the_same_however_it_was_saved() {
    let clean = format!("{:?}", MotifList::new(["GATTACA", "CCRG"]).unwrap());
    for (name, saved) in [
        ("m.txt", "\u{feff}# 12S\r\nGATTACA one\r\n\r\n ccRg\ttwo"),
        ("m.txt", "\"# 12S\"\n\"GATTACA\"\n\"\"\nCCRG\u{a0}two\n"),
        ("m.csv", "GATTACA;one\n;;\n,,\nCCRG,two\n"),
        ("m.fa", ";old\n>one\n1 GAT TA\n# remark\nCA\n>two\nCCRG\n"),
    ] {
        let list = read(name, saved.as_bytes()).unwrap();
        assert_eq!(format!("{list:?}"), clean, "{saved}");
    }
}

#[test]
fn a_bad_list_is_refused_with_its_line() {
    for (saved, message) in [
        ("GATTACA\n\nprimer_2 ACGT\n", "m.txt, line 3: 'p'"),
        ("ACGT,GGCC\n", "m.txt, line 1: ','"),
        (">a\nACGT\nAC?T\nACGT\n", "m.txt, line 3: '?'"),
        (">a\n>b\nACGT\n", "m.txt, line 1: the pattern ends"),
        ("# to be filled in\n", "m.txt lists no patterns"),
        ("", "m.txt lists no patterns"),
    ] {
        let error = read("m.txt", saved.as_bytes()).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}
