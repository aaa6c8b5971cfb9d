//! Order, bounds and failures, on any number of threads.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::thread;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use strandkit_pipeline::{Error, Output, Pipeline, Stage};

const STAGES: [Stage; 4] = [Stage::Read, Stage::Cut, Stage::Work, Stage::Write];

#[derive(Debug, PartialEq)]
enum Failure {
    At(usize),
    Pipeline(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Pipeline(error)
    }
}

/// Passes `0..count` through, with `check` called on each number in each stage.
fn pass(
    threads: usize,
    count: usize,
    flush_every: usize,
    check: impl Fn(Stage, usize) -> Result<(), Failure> + Sync,
) -> (Vec<usize>, Result<(), Failure>) {
    let (mut numbers, mut cuts, mut seen) = (0..count, 0.., Vec::new());
    let result = Pipeline::new(threads).run_with_cutter(
        |batch: &mut usize| {
            let Some(number) = numbers.next() else {
                return Ok(false);
            };
            *batch = number;
            check(Stage::Read, number).map(|()| true)
        },
        |&mut number| {
            assert_eq!(cuts.next(), Some(number));
            check(Stage::Cut, number)
        },
        || {
            |&mut number: &mut usize, output: &mut Output<Vec<usize>>| {
                if number % 3 == 0 {
                    thread::yield_now();
                }
                check(Stage::Work, number)?;
                output.push(number);
                if number % flush_every == 0 {
                    output.flush()?;
                }
                Ok(())
            }
        },
        |output| {
            output
                .drain(..)
                .try_for_each(|n| check(Stage::Write, n).map(|()| seen.push(n)))
        },
    );
    (seen, result)
}

fn any_stage() -> impl Strategy<Value = Stage> {
    prop::sample::select(&STAGES[..])
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn output_keeps_input_order(threads in 1..9usize, count in 0..200usize, flush in 1..50usize) {
        let outcome = pass(threads, count, flush, |_, _| Ok(()));
        prop_assert_eq!(outcome, ((0..count).collect(), Ok(())));
    }

    #[test]
    fn the_first_error_ends_an_endless_run(
        threads in 1..9usize, first in 0..100usize, flush in 1..50usize, stage in any_stage(),
    ) {
        let outcome = pass(threads, usize::MAX, flush, |now, number| {
            if now == stage && number >= first { Err(Failure::At(number)) } else { Ok(()) }
        });
        prop_assert_eq!(outcome, ((0..first).collect(), Err(Failure::At(first))));
    }
}

#[test]
fn a_panic_in_any_stage_becomes_an_error() {
    for stage in STAGES {
        let (seen, result) = pass(3, usize::MAX, 7, |now, number| {
            assert!(now != stage || number != 20, "twenty");
            Ok(())
        });
        let panicked = Error::Panicked {
            stage,
            message: "twenty".into(),
        };
        assert_eq!((seen.len(), result), (20, Err(panicked.into())));
    }
}

#[test]
fn a_slow_sink_stalls_the_source() {
    let (threads, read) = (3, AtomicUsize::new(0));
    let (_, result) = pass(threads, 100, usize::MAX, |stage, number| {
        match stage {
            Stage::Read => read.store(number, SeqCst),
            Stage::Write => {
                (0..10).for_each(|_| thread::yield_now());
                assert!(read.load(SeqCst) - number <= 3 * threads);
            }
            _ => {}
        }
        Ok(())
    });
    assert_eq!(result, Ok(()));
}

#[test]
fn one_thread_is_the_callers() {
    let caller = thread::current().id();
    let (_, result) = pass(1, 50, 5, |_, _| {
        assert_eq!(thread::current().id(), caller);
        Ok(())
    });
    assert_eq!(result, Ok(()));
}

#[test]
fn skipped_batches_do_not_wait_for_a_slow_one() {
    let (mut numbers, mut written) = (0..100, Vec::new());
    let (last_is_reached, wait) = crossbeam_channel::bounded(1);
    let worker = |number: &mut u32, output: &mut Output<Vec<u32>>| {
        match *number {
            0 => output.push(wait.recv().unwrap()),
            99 => last_is_reached.send(99).map(|()| output.push(0)).unwrap(),
            _ => output.skip(),
        }
        Ok::<_, strandkit_pipeline::Error>(())
    };
    let source = |number: &mut u32| Ok(numbers.next().map(|next| *number = next).is_some());
    let sink = |output: &mut Vec<u32>| {
        written.push(std::mem::take(output));
        Ok(())
    };
    Pipeline::new(2).run(source, || worker, sink).unwrap();
    assert_eq!(written, [[99], [0]]);
}
