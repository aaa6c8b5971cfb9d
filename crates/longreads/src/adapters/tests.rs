//! The search against its definition, worked out by brute force.

use std::cmp::Reverse;
use std::ops::Range;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, RngSeed, TestRng};
use strandkit_align::{Operation, Scoring};
use strandkit_dna::alphabet::{base_set, complement};
use strandkit_dna::simd::levels;
use strandkit_seqio::Pipeline;

use super::{
    Adapter, AdapterHit, Error, Finder, Location, Scanner, Settings, Strand, Warning, pieces,
};

const LIGATION: &[u8] = b"AATGTACTTCGTTCAGTTACGTATTGCT";

fn finder(adapter: &[u8], cutoff: u32) -> Finder {
    let settings = Settings {
        score_cutoff: Some(cutoff),
        ..Settings::default()
    };
    Finder::new(vec![Adapter::new("a", adapter).unwrap()], settings).unwrap()
}

fn random_dna(rng: &mut TestRng, length: usize) -> Vec<u8> {
    let base = |_| b"ACGT"[rng.next_u32() as usize % 4];
    (0..length).map(base).collect()
}

fn seeded() -> TestRng {
    TestRng::from_seed(RngAlgorithm::XorShift, b"adapters in read")
}

fn reverse_complement(sequence: &[u8]) -> Vec<u8> {
    let complements = sequence.iter().rev().map(|&base| complement(base));
    complements.map(Option::unwrap).collect()
}

fn matches(code: u8, base: u8) -> bool {
    base_set(base).is_power_of_two() && base_set(code) & base_set(base) != 0
}

/// The global score of `adapter` against each prefix of `read`, from the three full tables.
fn prefix_scores(adapter: &[u8], read: &[u8]) -> Vec<i32> {
    let mut best = vec![vec![-9999; read.len() + 1]; adapter.len() + 1];
    let (mut inserting, mut deleting) = (best.clone(), best.clone());
    best[0][0] = 0;
    for i in 0..=adapter.len() {
        for j in 0..=read.len() {
            if i > 0 {
                inserting[i][j] = (best[i - 1][j] - 2).max(inserting[i - 1][j] - 1);
            }
            if j > 0 {
                deleting[i][j] = (best[i][j - 1] - 2).max(deleting[i][j - 1] - 1);
            }
            if i > 0 && j > 0 {
                let matched = matches(adapter[i - 1], read[j - 1]);
                best[i][j] = best[i - 1][j - 1] + if matched { 1 } else { -1 };
            }
            best[i][j] = best[i][j].max(inserting[i][j]).max(deleting[i][j]);
        }
    }
    best.pop().unwrap()
}

/// Scores every stretch of the read, and takes them greedily.
fn brute_force(adapter: &[u8], read: &[u8], cutoff: i32) -> Vec<(Range<usize>, i32)> {
    let mut all = Vec::new();
    for start in 0..read.len() {
        let scores = (start..).zip(prefix_scores(adapter, &read[start..]));
        all.extend(scores.map(|(end, score)| (start..end, score)));
    }
    all.retain(|(_, score)| *score >= cutoff);
    all.sort_by_key(|(place, score)| {
        let oddness = place.len().abs_diff(adapter.len());
        (Reverse(*score), place.end, oddness, place.len())
    });
    let mut hits: Vec<(Range<usize>, i32)> = Vec::new();
    for (place, score) in all {
        let apart = |hit: &Range<usize>| hit.end <= place.start || place.end <= hit.start;
        if hits.iter().all(|(hit, _)| apart(hit)) {
            hits.push((place, score));
        }
    }
    hits.sort_by_key(|(place, _)| place.start);
    hits
}

fn replay(hit: &AdapterHit, adapter: &[u8], read: &[u8]) {
    let (mut i, mut j) = (0, hit.start);
    for &(operation, count) in hit.cigar.runs() {
        for _ in 0..count {
            if let Operation::Match | Operation::Mismatch = operation {
                assert_eq!(matches(adapter[i], read[j]), operation == Operation::Match);
            }
            i += usize::from(operation != Operation::Deletion);
            j += usize::from(operation != Operation::Insertion);
        }
    }
    assert_eq!((i, j), (adapter.len(), hit.end));
    let scoring = Scoring::affine(1, 1, 1, 1).unwrap();
    assert_eq!(scoring.score(&hit.cigar), hit.score.into());
}

fn check_against_brute_force(adapter: &[u8], reads: &[Vec<u8>], cutoff: u32) {
    let finder = finder(adapter, cutoff);
    let found = finder.scanner().scan(reads);
    for level in levels() {
        assert_eq!(Scanner::new(&finder, level).scan(reads), found, "{level:?}");
    }
    let reverse = reverse_complement(adapter);
    for (read, hits) in reads.iter().zip(&found) {
        for (strand, bases) in [(Strand::Forward, adapter), (Strand::Reverse, &reverse)] {
            let hits = hits.iter().filter(|hit| hit.strand == strand);
            hits.clone().for_each(|hit| replay(hit, bases, read));
            let places: Vec<_> = hits.map(|hit| (hit.start..hit.end, hit.score)).collect();
            assert_eq!(places, brute_force(bases, read, cutoff as i32));
        }
    }
}

fn letters(alphabet: &'static [u8], lengths: Range<usize>) -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(prop::sample::select(alphabet), lengths)
}

/// An adapter, and reads pieced together from parts of it and from noise.
fn adapter_and_reads() -> impl Strategy<Value = (Vec<u8>, Vec<Vec<u8>>)> {
    let alphabets = prop::sample::select(vec![&b"ACGT"[..], b"AT", b"ACGTacguNR"]);
    let adapter = alphabets.prop_flat_map(|alphabet| letters(alphabet, 1..17));
    let part = (0..4usize, 0..4usize, letters(b"ACGTatuN", 0..4));
    let reads = prop::collection::vec(prop::collection::vec(part, 0..4), 0..4);
    (adapter, reads).prop_map(|(adapter, reads)| {
        let part = |(head, tail, noise): (usize, usize, Vec<u8>)| {
            let kept = adapter.iter().take(adapter.len().saturating_sub(tail));
            kept.skip(head).copied().chain(noise)
        };
        let read = |parts: Vec<_>| parts.into_iter().flat_map(part).collect();
        let reads = reads.into_iter().map(read).collect();
        (adapter, reads)
    })
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(9),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn hits_are_those_of_brute_force((adapter, reads) in adapter_and_reads(), cutoff in 0..9usize) {
        check_against_brute_force(&adapter, &reads, (cutoff % adapter.len()) as u32 + 1);
    }
}

#[test]
fn adapters_on_both_sides_of_the_byte_limit_are_exact() {
    let mut rng = seeded();
    for length in [126, 127] {
        let adapter = random_dna(&mut rng, length);
        let gapped = [&adapter[..50], &random_dna(&mut rng, 9), &adapter[50..]].concat();
        check_against_brute_force(&adapter, &[adapter.clone(), gapped], 110);
    }
}

#[test]
fn a_long_adapter_is_found() {
    let adapter = random_dna(&mut seeded(), 500);
    let read = [b"NN", &adapter[..200], &adapter[201..]].concat();
    let hits = finder(&adapter, 490).scanner().scan([&read]).concat();
    assert_eq!((hits.len(), hits[0].start, hits[0].score), (1, 2, 497));
    replay(&hits[0], &adapter, &read);
}

#[test]
fn no_hit_is_lost_at_a_border_of_stripes_or_windows() {
    let unit = [&LIGATION[..14], b"CCCCCCC", &LIGATION[14..], b"GG"].concat();
    let copies = 8000;
    let (finder, read) = (finder(LIGATION, 20), unit.repeat(copies));
    let hits = finder.scanner().scan([&read]);
    let shared = finder.scanner().scan_long(&read, &Pipeline::new(3));
    assert_eq!(shared.unwrap(), hits[0]);
    let found = hits[0].iter().map(|hit| (hit.start, hit.score));
    assert!(found.eq((0..copies).map(|copy| (copy * unit.len(), 20))));
}

#[test]
fn locations_follow_the_end_size_and_the_tails() {
    let locate = |before: &[u8]| {
        let read = [before, LIGATION, &[b'C'; 400]].concat();
        let reads = [reverse_complement(&read), read];
        let hits = finder(LIGATION, 28).scanner().scan(&reads);
        (hits[1][0].location, hits[0][0].location)
    };
    let (outer, middle) = (
        (Location::Start, Location::End),
        (Location::Middle, Location::Middle),
    );
    assert_eq!(locate(&[b'C'; 149]), outer);
    assert_eq!(locate(&[b'C'; 150]), middle);

    let with_tail = |tail_start: usize, tail: &[u8]| {
        let spacer = vec![b'C'; tail_start - 228];
        let read = [&[b'C'; 200], LIGATION, &spacer, tail, &[b'C'; 400]].concat();
        let reads = [reverse_complement(&read), read];
        let hits = finder(LIGATION, 28).scanner().scan(&reads);
        (hits[1][0].location, hits[0][0].location)
    };
    assert_eq!(with_tail(288, b"TTTTTTttttuu"), outer);
    assert_eq!(with_tail(289, &[b'T'; 12]), middle);
    assert_eq!(with_tail(250, &[b'T'; 11]), middle);
    assert_eq!(with_tail(250, &[b'A'; 12]), middle);
    assert_eq!(locate(&[[b'T'; 100], [b'C'; 100]].concat()), middle);
}

#[test]
fn only_middle_hits_cut_a_read() {
    let filler = [b'C'; 200];
    let read = [LIGATION, &filler, LIGATION, LIGATION, &filler].concat();
    let hits = finder(LIGATION, 20).scanner().scan([&read]).concat();
    assert_eq!(pieces(&hits, read.len()), [0..228, 284..484]);
}

#[test]
fn the_chance_estimate_is_near_what_random_reads_give() {
    let mut rng = seeded();
    let reads: Vec<_> = (0..150).map(|_| random_dna(&mut rng, 4000)).collect();
    for length in [16, 28, 50] {
        let finder = finder(&random_dna(&mut rng, length), 9);
        let hits = finder.scanner().scan(&reads);
        let flagged = hits.iter().filter(|hits| !hits.is_empty()).count();
        let ratio = flagged as f64 / reads.len() as f64 / finder.chance_share();
        assert!((0.5..1.5).contains(&ratio), "{length} bases: {ratio}");
    }
}

#[test]
fn default_cutoffs_rise_with_the_list_with_ambiguous_codes_and_with_repeats() {
    let cutoff = |adapters| {
        Finder::new(adapters, Settings::default())
            .unwrap()
            .cutoffs()[0]
    };
    let alone = |bases: &[u8]| cutoff(vec![Adapter::new("a", bases).unwrap()]);
    assert_eq!((alone(LIGATION), cutoff(Adapter::nanopore())), (14, 17));
    assert_eq!(alone(&[LIGATION, b"NNNNNN"].concat()), 20);
    assert_eq!(alone(b"GATTACA"), 7);

    let primer = [&b"ACTTGCCTGTCGCTCTATCTTC"[..], &[b'T'; 20], b"VN"].concat();
    let finder = Finder::new(
        vec![Adapter::new("oligo-dT", &primer).unwrap()],
        Settings::default(),
    );
    let tail = [&random_dna(&mut seeded(), 50)[..], &[b'T'; 40], b"GA"].concat();
    let hits = finder.unwrap().scanner().scan([&tail, &primer]);
    assert_eq!((hits[0].len(), hits[1].len()), (0, 1));
}

#[test]
fn doubtful_lists_and_cutoffs_are_warned_of() {
    let warnings = |list: &[(&str, &[u8])], score_cutoff| {
        let adapter = |&(name, bases)| Adapter::new(name, bases).unwrap();
        let settings = Settings {
            score_cutoff,
            ..Settings::default()
        };
        let finder = Finder::new(list.iter().map(adapter).collect(), settings).unwrap();
        finder.warnings()
    };
    let (long, short) = (("long", LIGATION), ("short", &b"GATTACA"[..]));
    assert_eq!(warnings(&[long], None), []);
    assert_eq!(warnings(&[long], Some(14)), []);
    assert!(matches!(
        warnings(&[long], Some(10))[..],
        [Warning::Chance {
            safe_cutoff: Some(13),
            ..
        }]
    ));
    assert!(matches!(
        warnings(&[long, short], None)[..],
        [Warning::Chance {
            safe_cutoff: None,
            ..
        }]
    ));
    let names = |name: &str| vec![name.to_owned()];
    let unreachable = Warning::OutOfReach(names("short"));
    assert_eq!(warnings(&[long, short], Some(20)), [unreachable]);
    let repeated = Warning::RepeatedNames(names("long"));
    assert_eq!(warnings(&[long, long, long], None), [repeated]);
}

#[test]
fn unusable_adapters_and_cutoffs_are_refused() {
    let message = |name, bases: &[u8]| Adapter::new(name, bases).unwrap_err().to_string();
    assert!(message("a", b"").contains("0 bases"));
    assert!(message("a", &[b'A'; 4097]).contains("from 1 to 4096"));
    assert!(message("a", b"AC*T").contains("'*' at base 3"));
    assert!(message("", b"ACGT").contains("empty"));
    assert!(message("a\tb", b"ACGT").contains("tab"));

    let mut settings = Settings::default();
    assert_eq!(
        Finder::new(vec![], settings).unwrap_err(),
        Error::NoAdapters
    );
    for cutoff in [0, 51] {
        settings.score_cutoff = Some(cutoff);
        let error = Finder::new(Adapter::nanopore(), settings).unwrap_err();
        assert_eq!(error, Error::Cutoff { cutoff, best: 50 });
    }
}
