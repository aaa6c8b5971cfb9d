//! Times the variants of one family on the same three kinds of input.

use std::cell::LazyCell;
use std::hint::black_box;
use std::time::Duration;

use criterion::{BatchSize, Bencher, BenchmarkId, Criterion, SamplingMode};
use fastrand::Rng;
use strandkit_benches::dna;

pub(crate) type Sizes = [usize; 3];

/// Short samples, as there are some four hundred benchmarks.
pub(crate) fn quick_criterion() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .nresamples(1001)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(200))
}

/// Makes an input of a size.
type Maker<I> = Box<dyn Fn(usize) -> I>;

pub(crate) struct Family<'a, I> {
    criterion: &'a mut Criterion,
    name: &'static str,
    inputs: [(&'static str, Maker<I>); 3],
}

impl<'a> Family<'a, Vec<u8>> {
    pub(crate) fn of_bytes(
        criterion: &'a mut Criterion,
        name: &'static str,
        worst: fn(usize) -> Vec<u8>,
    ) -> Self {
        Self::new(criterion, name, |source, rng, n| source(rng, n), worst)
    }
}

impl<'a> Family<'a, [Vec<u8>; 2]> {
    /// Two unrelated inputs of the same size.
    pub(crate) fn of_pairs(
        criterion: &'a mut Criterion,
        name: &'static str,
        worst: fn(usize) -> [Vec<u8>; 2],
    ) -> Self {
        Self::new(
            criterion,
            name,
            |source, rng, n| [source(rng, n), source(rng, n)],
            worst,
        )
    }
}

impl<'a> Family<'a, Vec<u64>> {
    /// The input's overlapping words of eight bytes, as numbers.
    pub(crate) fn of_words(
        criterion: &'a mut Criterion,
        name: &'static str,
        worst: fn(usize) -> Vec<u64>,
    ) -> Self {
        let words = |source: Source, rng: &mut Rng, n| {
            let number = |word: &[u8]| u64::from_be_bytes(word.try_into().unwrap());
            source(rng, n + 7).windows(8).map(number).collect()
        };
        Self::new(criterion, name, words, worst)
    }
}

type Source = fn(&mut Rng, usize) -> Vec<u8>;

impl<'a, I: 'static> Family<'a, I> {
    fn new(
        criterion: &'a mut Criterion,
        name: &'static str,
        shape: fn(Source, &mut Rng, usize) -> I,
        worst: fn(usize) -> I,
    ) -> Self {
        let from =
            |source| -> Maker<I> { Box::new(move |n| shape(source, &mut Rng::with_seed(6), n)) };
        let inputs = [
            ("DNA", from(dna::random)),
            ("text", from(prose)),
            ("worst case", Box::new(worst)),
        ];
        Self {
            criterion,
            name,
            inputs,
        }
    }

    pub(crate) fn map<J: 'static>(self, convert: fn(I) -> J) -> Family<'a, J> {
        Family {
            criterion: self.criterion,
            name: self.name,
            inputs: self
                .inputs
                .map(|(kind, make)| (kind, Box::new(move |n| convert(make(n))) as Maker<J>)),
        }
    }

    pub(crate) fn time<O>(&mut self, variant: &str, sizes: Sizes, run: impl Fn(&I) -> O) {
        self.each_input(variant, sizes, &|bencher, input| {
            bencher.iter(|| run(black_box(input)))
        });
    }

    /// Gives each run a fresh copy of the input; the copying is not timed.
    pub(crate) fn time_in_place<O>(
        &mut self,
        variant: &str,
        sizes: Sizes,
        run: impl Fn(&mut I) -> O,
    ) where
        I: Clone,
    {
        self.each_input(variant, sizes, &|bencher, input| {
            bencher.iter_batched_ref(|| input.clone(), &run, BatchSize::NumIterations(64));
        });
    }

    fn each_input(&mut self, variant: &str, sizes: Sizes, measure: &dyn Fn(&mut Bencher, &I)) {
        for (kind, make) in &self.inputs {
            let mut group = self
                .criterion
                .benchmark_group(format!("{}, {kind}", self.name));
            group.sampling_mode(SamplingMode::Flat);
            for size in sizes {
                let input = LazyCell::new(|| make(size));
                let id = BenchmarkId::new(variant, size);
                group.bench_function(id, |bencher| measure(bencher, &input));
            }
        }
    }
}

/// English words at their natural frequencies, in random order.
fn prose(rng: &mut Rng, length: usize) -> Vec<u8> {
    let words: Vec<&str> = include_str!("../../LICENSE-APACHE")
        .split_whitespace()
        .collect();
    let endless = std::iter::repeat_with(|| words[rng.usize(..words.len())]);
    endless
        .flat_map(|word| word.bytes().chain([b' ']))
        .take(length)
        .collect()
}

/// The first half, then its reverse: a palindrome has to be read to its end.
pub(crate) fn mirrored(mut bytes: Vec<u8>) -> Vec<u8> {
    let half = bytes.len() / 2;
    let (front, back) = bytes.split_at_mut(half);
    back.iter_mut()
        .rev()
        .zip(front)
        .for_each(|(back, front)| *back = *front);
    bytes
}
