//! Mean quality, expected errors and counts of N.

use fastrand::Rng;
use strandkit_filter::{Criterion, Filter, PairedMode, expected_errors};
use strandkit_seqio::RecordBuf;

use crate::record;

fn read(qualities: &[u8]) -> RecordBuf {
    RecordBuf::new("read", &vec![b'A'; qualities.len()], Some(qualities)).unwrap()
}

fn keeps(criteria: &[Criterion], mut read: RecordBuf) -> bool {
    let mut filter = Filter::new(criteria.to_vec());
    filter.keeps(&read.as_record()).unwrap()
}

#[test]
fn limits_agree_with_the_definitions() {
    let mut rng = Rng::with_seed(1);
    for length in (1..300).chain([70_000]) {
        let qualities: Vec<_> = (0..length).map(|_| rng.u8(b'!'..=b'~')).collect();
        let chance = |&symbol: &u8| 10_f64.powf(-f64::from(symbol - 33) / 10.0);
        let errors: f64 = qualities.iter().map(chance).sum();
        assert!((expected_errors(&qualities) / errors - 1.0).abs() < 1e-11);

        let mean = -10.0 * (errors / f64::from(length)).log10();
        let (least, most) = (mean + rng.f64() - 0.5, errors * (0.5 + rng.f64()));
        let both = [
            Criterion::min_quality(least),
            Criterion::max_expected_errors(most),
        ];
        let kept = [&both[..1], &both[1..], &both].map(|some| keeps(some, read(&qualities)));
        let (is_good, is_sure) = (mean >= least, errors <= most);
        assert_eq!(kept, [is_good, is_sure, is_good && is_sure]);
    }
}

#[test]
fn a_read_on_its_limit_passes() {
    for score in 0..=93 {
        let even = || read(&[b'!' + score; 100]);
        assert!(keeps(&[Criterion::min_quality(score.into())], even()));
        let higher = f64::from(score) + 1e-6;
        assert!(!keeps(&[Criterion::min_quality(higher)], even()));
    }
    for (most, is_kept) in [(1.0, true), (0.999_999, false)] {
        let criterion = Criterion::max_expected_errors(most);
        assert_eq!(keeps(&[criterion], read(&[b'5'; 100])), is_kept);
    }
}

#[test]
fn an_empty_read_has_no_errors_and_a_quality_of_0() {
    assert!(keeps(&[Criterion::min_quality(0.0)], read(b"")));
    assert!(!keeps(&[Criterion::min_quality(0.1)], read(b"")));
    assert!(keeps(&[Criterion::max_expected_errors(0.0)], read(b"")));
    assert!(keeps(&[Criterion::max_n(0.1)], read(b"")));
}

#[test]
fn missing_qualities_are_an_error_whatever_else_decides() {
    let mut filter = Filter::new([Criterion::length(99..), Criterion::min_quality(1.0)]);
    let (mut with, mut without) = (read(b"II"), record("bare", "AC"));
    let alone = filter.keeps(&without.as_record());
    let paired = filter.keeps_pair(&with.as_record(), &without.as_record(), PairedMode::Forward);
    for error in [alone, paired].map(|outcome| outcome.unwrap_err().to_string()) {
        assert!(error.contains("bare: there are no qualities"), "{error}");
    }
}

#[test]
fn n_is_limited_by_count_or_by_share() {
    let many = "N".repeat(29) + &"A".repeat(71);
    for (bases, most, is_kept) in [
        ("ACGTRYKM-.", 0.0, true),
        ("ACGTACGTAn", 0.0, false),
        ("ACGTACGTAn", 0.1, true),
        ("NCGTACGTAn", 0.1, false),
        ("NCGTACGTAn", 1.0, false),
        ("nCGTACGTAN", 2.0, true),
        (&many, 0.29, true),
        (&many, 0.289, false),
    ] {
        let kept = keeps(&[Criterion::max_n(most)], record("read", bases));
        assert_eq!(kept, is_kept, "{bases} {most}");
    }
}
