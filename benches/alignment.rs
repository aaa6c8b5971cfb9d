//! The aligners beside `bio`'s, on a random sequence and an edited copy.

use std::hint::black_box;

use bio::alignment::distance;
use bio::alignment::pairwise::{self, banded};
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode};
use fastrand::Rng;
use strandkit_align::{Aligner, Block, Mode, Scoring, Wavefront};
use strandkit_benches::dna;

/// Lengths, and edits in a hundred bases.
const CASES: [(usize, u8); 4] = [(150, 5), (1_000, 5), (10_000, 1), (10_000, 15)];

const EXTEND: Mode = Mode::Extend { x_drop: 50 };

struct Case<'a> {
    group: BenchmarkGroup<'a, WallTime>,
    query: Vec<u8>,
    target: Vec<u8>,
}

impl Case<'_> {
    fn time<T>(&mut self, name: &str, mut align: impl FnMut(&[u8], &[u8]) -> T) {
        self.group.bench_function(name, |bencher| {
            bencher.iter(|| align(black_box(&self.query), black_box(&self.target)));
        });
    }

    fn time_aligner(&mut self, name: &str, aligner: &mut impl Aligner, mode: Mode) {
        self.time(&format!("{name} score"), |query, target| {
            aligner.score(query, target, mode).unwrap()
        });
        self.time(&format!("{name} path"), |query, target| {
            aligner.align(query, target, mode).unwrap()
        });
    }

    fn edit(&mut self) {
        let mut wavefront = Wavefront::new(Scoring::EDIT);
        self.time_aligner("edit wavefront", &mut wavefront, Mode::Global);
        self.time("edit bio score", distance::levenshtein);
        let mut wavefront = Wavefront::new(Scoring::per_edit(6).unwrap());
        self.time_aligner("edit extension wavefront", &mut wavefront, EXTEND);
    }

    fn affine(&mut self) {
        let scoring = Scoring::affine(2, 4, 4, 2).unwrap();
        let mut wavefront = Wavefront::new(scoring);
        let mut block = Block::new(scoring).unwrap();
        for (name, mode) in [("affine", Mode::Global), ("affine extension", EXTEND)] {
            self.time_aligner(&format!("{name} wavefront"), &mut wavefront, mode);
            self.time_aligner(&format!("{name} block"), &mut block, mode);
        }

        // For `bio`, opening a gap pays for its first letter too.
        let scoring = pairwise::Scoring::from_scores(-6, -2, 2, -4);
        let mut full = pairwise::Aligner::with_scoring(scoring);
        self.time("affine bio path", |query, target| {
            full.global(query, target)
        });
        let mut banded = banded::Aligner::with_scoring(scoring, 11, 20);
        self.time("affine bio banded path", |query, target| {
            banded.global(query, target)
        });
    }
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for (length, edits) in CASES {
        let mut rng = Rng::with_seed(1);
        let query = dna::random(&mut rng, length);
        let target = dna::edited(&mut rng, &query, f64::from(edits) / 100.0);
        let mut group = criterion.benchmark_group(format!("align {length} bases {edits}%"));
        group.sampling_mode(SamplingMode::Flat);
        let mut case = Case {
            group,
            query,
            target,
        };
        case.edit();
        case.affine();
    }
    criterion.final_summary();
}
