//! What is cut, on reads whose answer is known.

use fastrand::Rng;

use super::{cut, head_of, own_kit};
use crate::Barcode::{Number, Unclassified};
use crate::kit::built_in;
use crate::simulate::{dna, noisy, turned};
use crate::{Kit, Survey, Trimmer};

const HEAD: &[u8] = b"TGTACTTCGTTCAGTTACGTATTGCT";
const TAIL: &[u8] = b"AGCAATACGTAACTGAACGAAGTACA";
const LINKER: &str = "CTACACGACGCTCTTCCGATCTAAGCAGTGGTATCAACGCAGAGT";

/// Bases that no adapter resembles.
fn insert(length: usize) -> Vec<u8> {
    b"CCG".iter().copied().cycle().take(length).collect()
}

fn places(kit: &Kit, parts: &[&[u8]]) -> Vec<(usize, usize)> {
    let pieces = cut(&mut Trimmer::new(kit), parts).into_iter();
    pieces.map(|(start, end, _)| (start, end)).collect()
}

#[test]
fn exact_adapters_are_cut_to_the_base() {
    let kit = Kit::named("ligation").unwrap();
    let (places, x) = (|parts: &[&[u8]]| places(&kit, parts), &insert(500)[..]);
    assert_eq!(places(&[&HEAD[16..], x, &TAIL[..10]]), [(10, 510)]);
    assert_eq!(places(&[&x[..274], HEAD, x]), [(300, 800)]);
    assert_eq!(places(&[&x[..275], HEAD, x]), [(0, 275), (301, 801)]);
    assert_eq!(places(&[x, TAIL, &x[..274]]), [(0, 500)]);
    assert_eq!(places(&[x, TAIL, &x[..275]]), [(0, 500), (526, 801)]);
    assert_eq!(places(&[HEAD, HEAD, x]), [(52, 552)]);
    assert_eq!(places(&[HEAD, &x[..5], TAIL]), [(26, 31)]);
    assert_eq!(places(&[HEAD, TAIL]), []);
    assert_eq!(places(&[]), []);
}

#[test]
fn a_junction_takes_the_adapters_beside_it() {
    let kit = Kit::named("ligation").unwrap();
    let (places, x) = (|parts: &[&[u8]]| places(&kit, parts), &insert(500)[..]);
    assert_eq!(places(&[x, &TAIL[..11], HEAD, x]), [(0, 500), (537, 1037)]);
    assert_eq!(
        places(&[x, TAIL, &x[..90], HEAD, x]),
        [(0, 500), (642, 1142)]
    );
    assert_eq!(places(&[x, HEAD, &x[..50], HEAD, x]).len(), 3);
    // Neither half would split the read alone.
    assert_eq!(places(&[x, &HEAD[13..], x]), [(0, 1013)]);
    assert_eq!(
        places(&[x, &TAIL[..13], &HEAD[13..], x]),
        [(0, 500), (526, 1026)]
    );
}

#[test]
fn own_heads_are_cut_inside_a_kits() {
    let kit = (Kit::named("ligation").unwrap()).and(own_kit(&format!(">linker\n{LINKER}\n")));
    let (front, x) = ([HEAD, b"ACACACAC", LINKER.as_bytes()].concat(), insert(500));
    let read = [&front[..], &x, &turned(&front), &front, &x];
    assert_eq!(places(&kit, &read), [(79, 579), (737, 1237)]);
}

#[test]
fn a_head_with_one_end_has_no_tail() {
    let (kit, x) = (own_kit(&format!(">a ends=1\n{LINKER}\n")), insert(500));
    let read = [LINKER.as_bytes(), &x, &turned(LINKER.as_bytes())];
    assert_eq!(places(&kit, &read), [(45, 590)]);
}

#[test]
fn a_primers_poly_t_does_not_cut_at_a_genomes() {
    let kit = own_kit(&format!(">cdna\n{LINKER}{}\n", "T".repeat(30)));
    let (x, run) = (insert(500), [b'T'; 30]);
    assert_eq!(places(&kit, &[&run, &x, &run, &x]), [(0, 1060)]);
    assert_eq!(places(&kit, &[LINKER.as_bytes(), &run, &x]), [(75, 575)]);
}

#[test]
fn each_piece_has_the_barcode_of_its_own_adapters() {
    let kit = Kit::named("native").unwrap();
    let mut trimmer = Trimmer::new(&kit);
    let mut barcodes =
        |parts: &[&[u8]]| Vec::from_iter(cut(&mut trimmer, parts).iter().map(|it| it.2));
    let (one, two, x) = (head_of(&kit, 0), head_of(&kit, 1), insert(500));
    assert_eq!(barcodes(&[&x, &turned(&two)]), [Number(2)]);
    assert_eq!(barcodes(&[&one, &x, &turned(&two)]), [Unclassified]);
    assert_eq!(barcodes(&[&one, &turned(&one), &two, &x]), [Number(2)]);
    assert_eq!(barcodes(&[&x, &two, &x]), [Unclassified, Number(2)]);
    assert_eq!(
        barcodes(&[&x, &turned(&one), &two, &x]),
        [Number(1), Number(2)]
    );
}

#[test]
fn a_barcode_shows_a_tail_that_has_lost_its_outer_flank() {
    let kit = Kit::named("native").unwrap();
    let read = [&insert(500)[..], &turned(&head_of(&kit, 6))[..30]];
    assert_eq!(cut(&mut Trimmer::new(&kit), &read), [(0, 500, Number(7))]);
}

#[test]
fn a_barcode_that_is_not_listed_is_unclassified() {
    let (outer, inner) = LINKER.split_at(22);
    let list = ">XY1\nACAGTCTGGATCCTGA\n>XY2\nGTCCAAGTTCGAGACT\n";
    let kit = own_kit(&format!(
        ">a barcodes=XY\n{outer}{}{inner}\n{list}",
        "N".repeat(16)
    ));
    let (mut trimmer, rng) = (Trimmer::new(&kit), &mut Rng::with_seed(1));
    let read = |_| [outer.as_bytes(), &dna(rng, 16), inner.as_bytes(), b"CCG"].concat();
    let reads: Vec<_> = (0..200).map(read).collect();
    let pieces = trimmer.cut(reads.iter().map(Vec::as_slice));
    assert_eq!(pieces.len(), 200);
    assert!(
        pieces
            .iter()
            .filter(|it| it.barcode != Unclassified)
            .count()
            <= 2
    );
}

#[test]
fn the_survey_tells_every_kit_from_the_others_and_from_none() {
    let rng = &mut Rng::with_seed(2);
    for head in built_in() {
        let kit = Kit::from(head);
        let read = |index| {
            [
                dna(rng, 20),
                noisy(rng, &head_of(&kit, index), 10),
                dna(rng, 99),
            ]
            .concat()
        };
        let reads: Vec<_> = (0..30).map(read).collect();
        assert_eq!(Survey::of(reads.iter().map(Vec::as_slice)).kit, Some(kit));
    }
    let mut reads = vec![HEAD; 1];
    reads.resize(20, b"GATTACA");
    assert!(Survey::of(reads.clone()).kit.is_some());
    reads.push(b"GATTACA");
    assert!(Survey::of(reads).kit.is_none());
}
