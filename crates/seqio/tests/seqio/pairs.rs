//! Mates stay in step, or the run fails.

use std::fs;

use proptest::prelude::*;
use strandkit_seqio::{Error, PairReader, Pipeline, ReadOptions, Record, Writer};

use crate::{reader, seeded};

fn fasta(mate: u8, lengths: impl IntoIterator<Item = (usize, usize)>) -> String {
    let record = |(number, length)| format!(">r{number}/{mate} \n{}\n", "a".repeat(length));
    lengths.into_iter().map(record).collect()
}

fn pair_reader(block: usize, first: &str, second: &str) -> Result<PairReader, Error> {
    let options = ReadOptions::new().max_block_bytes(block);
    Ok(PairReader::new(
        reader(&options, "R1", first)?,
        reader(&options, "R2", second)?,
    ))
}

/// The kept first and second mates, then the discarded ones. The longer first mates are kept.
fn sift(pairs: PairReader, threads: usize) -> Result<[String; 4], Error> {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["k1", "k2", "d1", "d2"].map(|name| folder.path().join(name));
    let mut writers = paths.each_ref().map(|path| Writer::create(path).unwrap());
    let (kept, discarded) = writers.split_at_mut(2);
    let step = |first: &mut Record, second: &mut Record| Ok::<_, Error>(first.len() > second.len());
    pairs.sift(&Pipeline::new(threads), || step, kept, discarded)?;
    writers.into_iter().try_for_each(Writer::commit)?;
    Ok(paths.map(|path| fs::read_to_string(path).unwrap()))
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn mates_are_kept_or_discarded_together(
        lengths in prop::collection::vec([1..60usize, 1..60usize], 0..30),
        block in 1..400usize, threads in 1..4usize,
    ) {
        let file = |mate: u8, select: fn(&[usize; 2]) -> bool| {
            let pairs = lengths.iter().enumerate().filter(|(_, pair)| select(pair));
            fasta(mate, pairs.map(|(number, pair)| (number, pair[usize::from(mate) - 1])))
        };
        let written = sift(pair_reader(block, &file(1, |_| true), &file(2, |_| true))?, threads)?;
        let (kept, rest) = (|[a, b]: &[usize; 2]| a > b, |[a, b]: &[usize; 2]| a <= b);
        prop_assert_eq!(written, [file(1, kept), file(2, kept), file(1, rest), file(2, rest)]);
    }
}

#[test]
fn files_out_of_step_are_refused_in_a_loop_and_on_threads() {
    let file = |mate, numbers: &[usize]| fasta(mate, numbers.iter().map(|&number| (number, 4)));
    for (first, second, expected) in [
        (
            file(1, &[1, 2, 3]),
            file(2, &[1, 2]),
            "R1, line 5, record r3/1: no mate is left in R2",
        ),
        (
            file(1, &[1]),
            file(2, &[1, 2]),
            "R2, line 3, record r2/2: no mate is left in R1",
        ),
        (
            file(1, &[]),
            file(2, &[1]),
            "R2, line 1, record r1/2: no mate is left in R1",
        ),
        (
            file(1, &[1, 2]),
            file(2, &[1, 3]),
            "R1, line 3, record r2/1: the mate has another id",
        ),
        (
            file(1, &[1, 2]),
            file(2, &[1]) + ">r2/2\na%\n",
            "R2, line 4, record r2/2: '%'",
        ),
    ] {
        for block in 1..50 {
            let mut pairs = pair_reader(block, &first, &second).unwrap();
            let in_loop = (0..9).find_map(|_| pairs.next_pair().err()).unwrap();
            let on_threads = sift(pair_reader(block, &first, &second).unwrap(), 2).unwrap_err();
            for message in [in_loop.to_string(), on_threads.to_string()] {
                assert!(
                    message.starts_with(expected),
                    "blocks of {block}: {message}"
                );
            }
        }
    }
}

#[test]
fn the_id_check_can_be_turned_off() {
    let mut pairs = pair_reader(99, ">a\nA\n", ">b\nC\n")
        .unwrap()
        .check_ids(false);
    let [first, second] = pairs.next_pair().unwrap().unwrap();
    assert_eq!([first.id(), second.id()], ["a", "b"]);
}
