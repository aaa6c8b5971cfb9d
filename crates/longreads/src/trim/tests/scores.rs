//! The vector code against plain dynamic programming, and the model of chance against random DNA.

use fastrand::Rng;
use strandkit_dna::simd::{Level, levels};

use super::{cut, head_of, own_kit};
use crate::kit::built_in;
use crate::simulate::{dna, noisy, turned};
use crate::stripes::definite_base;
use crate::trim::{Pattern, Peak, Scan, Side, chance, hit::Workspace};
use crate::{Kit, Trimmer};

/// The score after each base of the read, and before the first.
fn plain_scores(pattern: &Pattern, read: &[u8]) -> Vec<i32> {
    let mut above = vec![0; read.len() + 1];
    for head_row in &pattern.rows {
        let mut row = vec![0];
        for (column, &base) in read.iter().enumerate() {
            let paired = above[column] + i32::from(head_row.gain(definite_base(base)));
            row.push(
                (paired.max(row[column]) - 4)
                    .max(above[column + 1] - 3)
                    .max(0),
            );
        }
        above = row;
    }
    above
}

fn plain_peaks(pattern: &Pattern, least: i32, reads: &[Vec<u8>]) -> Vec<Peak> {
    let mut peaks = Vec::new();
    for (index, read) in reads.iter().enumerate() {
        for (side, bases) in [(Side::Head, read.clone()), (Side::Tail, turned(read))] {
            let scores = plain_scores(pattern, &[&bases[..], b"N"].concat());
            for (end, three) in (1..).zip(scores.windows(3)) {
                if three[1] >= least && three[1] > three[0] && three[1] >= three[2] {
                    peaks.push(Peak {
                        read: index,
                        inner: side.mirror(end, read.len()),
                        pattern: 0,
                        side,
                        score: three[1],
                    });
                }
            }
        }
    }
    peaks.sort_unstable();
    peaks
}

#[test]
fn the_scan_finds_the_plain_peaks_at_every_level() {
    let rng = &mut Rng::with_seed(1);
    for length in [9, 26, 70, 124, 125, 200] {
        let mut head = dna(rng, length);
        if length == 70 {
            head[20..44].copy_from_slice(b"NNNNNNNNNNRYBTTTTTTTTTTT");
        }
        let kit = own_kit(&format!(">own\n{}\n", str::from_utf8(&head).unwrap()));
        let (patterns, head) = ([Pattern::new(&kit.heads[0])], head_of(&kit, 0));
        let mut part = |_| {
            let (start, spacer_len) = (rng.usize(..length), rng.usize(..40));
            match rng.u8(..4) {
                0 => dna(rng, spacer_len),
                1 => head[..start].to_vec(),
                2 => noisy(rng, &head[start / 2..], 10),
                _ => turned(&head[start / 4..]),
            }
        };
        let reads: Vec<Vec<u8>> = (0..30)
            .map(|it| (0..it % 5).flat_map(&mut part).collect())
            .collect();
        let expected = plain_peaks(&patterns[0], 12, &reads);
        assert!(expected.len() > 10);
        for level in levels() {
            let mut peaks = Vec::new();
            Scan::new(level).run(&patterns, 12, reads.iter().map(Vec::as_slice), &mut peaks);
            assert_eq!(peaks, expected, "{length} bases at {level:?}");
        }
        for peak in expected {
            let read = &reads[peak.read];
            let hit = Workspace::default().trace(&peak, &patterns, read);
            let covered = match peak.side {
                Side::Head => read[hit.start..hit.end].to_vec(),
                Side::Tail => turned(&read[hit.start..hit.end]),
            };
            assert_eq!(plain_scores(&patterns[0], &covered).pop(), Some(peak.score));
        }
    }
}

#[test]
fn barcodes_are_the_same_at_every_level() {
    let (rng, kit) = (&mut Rng::with_seed(2), Kit::named("native").unwrap());
    for level in levels() {
        let mut trimmer = Trimmer::with_level(&kit, level);
        for number in [1, 16, 33, 64, 65, 96] {
            let read = [&head_of(&kit, number - 1)[..], &dna(rng, 100)];
            assert_eq!(
                cut(&mut trimmer, &read),
                [(66, 166, crate::Barcode::Number(number as u32))]
            );
        }
    }
}

#[test]
fn the_model_of_chance_bounds_the_peaks_in_random_dna() {
    const BASES: usize = 200_000;
    let text = dna(&mut Rng::with_seed(3), BASES);
    for head in &built_in()[..3] {
        let (patterns, mut peaks) = ([Pattern::new(head)], Vec::new());
        Scan::new(Level::new()).run(&patterns, 12, [&text[..]].into_iter(), &mut peaks);
        for score in [12, 16] {
            let found = peaks
                .iter()
                .filter(|it| it.side == Side::Head && it.score >= score);
            let ratio = found.count() as f64 / (BASES as f64 * chance::hits_per_base(score));
            assert!(
                (0.3..1.25).contains(&ratio),
                "{}: {ratio} at {score}",
                head.name
            );
        }
    }
}
