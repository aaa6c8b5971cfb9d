//! The adapter search on one thread, by list and by read length.

use criterion::{Criterion, Throughput};
use fastrand::Rng;
use strandkit_benches::dna;
use strandkit_palindromes::adapters::{Adapter, Finder, Settings};

const BASES: usize = 1_000_000;

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut group = criterion.benchmark_group("adapters");
    group.throughput(Throughput::Bytes(BASES as u64));
    let mut rng = Rng::with_seed(1);
    let built_in = Adapter::nanopore();
    for read_len in [500, 4_000, BASES] {
        let read = |_| {
            let adapter = dna::edited(&mut rng, built_in[0].sequence(), 0.1);
            let insert = dna::random(&mut rng, read_len - adapter.len());
            [adapter, insert].concat()
        };
        let reads: Vec<_> = (0..BASES / read_len).map(read).collect();
        for adapters in [&built_in[..1], &built_in] {
            let finder = Finder::new(adapters.to_vec(), Settings::default()).unwrap();
            let mut scanner = finder.scanner();
            let name = format!("{} in reads of {read_len}", adapters.len());
            group.bench_function(name, |bencher| bencher.iter(|| scanner.scan(&reads)));
        }
    }
    group.finish();
    criterion.final_summary();
}
