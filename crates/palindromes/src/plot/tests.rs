use plotters::coord::ranged1d::Ranged;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::tracks::Tracks;
use super::*;
use crate::table::tests::{Planted, map_rows, table_of};
use crate::table::{Coverage, Tally};

fn render(hits: &[Planted], kinds: &[Kind], format: Format) -> Vec<u8> {
    let mut figure = Figure::new("t.tsv", kinds);
    map_rows(&table_of(hits), |row| figure.add(row)).unwrap();
    figure.render(format).unwrap()
}

fn svg(hits: &[Planted], kinds: &[Kind]) -> String {
    String::from_utf8(render(hits, kinds, Format::Svg)).unwrap()
}

/// Numbers of every size up to 2³⁶.
fn sizes() -> impl Strategy<Value = u64> {
    (0..1_u64 << 36, 0..37).prop_map(|(bits, shift)| bits >> shift)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn bars_hold_every_value_once(values in prop::collection::vec(sizes(), 0..40)) {
        let panel = histogram::of_gaps(&Tally::from_iter(values.clone()));
        prop_assert_eq!(panel.marks.iter().map(|bar| bar.y.end).sum::<f64>(), values.len() as f64);
        prop_assert!(values.iter().all(|&value| panel.x.range().contains(&(value as f64))));
        prop_assert!((1..=9).contains(&panel.x.labels().count()), "{:?}", panel.x);
    }

    #[test]
    fn windows_hold_every_covered_base_once(
        hits in prop::collection::vec(("[abc]", sizes(), 1..5000_u64, sizes()), 0..20)
    ) {
        let mut coverage = Coverage::default();
        map_rows(&table_of(&hits), |row| coverage.add(row)).unwrap();
        let tracks = Tracks::of(&mut coverage);
        let windows = || tracks.shown.iter().flat_map(|track| &track.covered);
        prop_assert_eq!(windows().sum::<u64>(), coverage.bases());
        prop_assert!(windows().all(|&bases| bases <= tracks.window));
        prop_assert!(svg(&hits, &[]).len() < 200_000);
    }
}

#[test]
fn every_plot_has_its_title_and_units_even_without_hits() {
    for (kind, labels) in Kind::ALL.into_iter().zip([
        ["Arm lengths", "Arm length (bp)", "Hits (log scale)"],
        ["Gaps between the arms", "Gap (bp)", "Hits"],
        ["Arm length by gap", "Arm length (bp)", "Gap (bp)"],
        [
            "Coverage along the sequences",
            "Position (bp)",
            "Bases covered per 10 bp",
        ],
    ]) {
        let svg = svg(&[], &[kind]);
        for label in labels
            .into_iter()
            .chain(["0 palindromes in t.tsv", "No hits"])
        {
            assert!(svg.lines().any(|line| line == label), "{label}");
        }
    }
}

#[test]
fn a_long_tail_gets_a_log_scale() {
    let arms = (10..30).chain([26_264]).collect();
    assert_eq!(
        histogram::of_arm_lengths(&arms).x.title,
        "Arm length (bp, log scale)"
    );
}

#[test]
fn names_stay_text() {
    let long = format!("start{}end", "W".repeat(10_000));
    let hits = ["<script>&\u{1}\u{ffff}", &long].map(|name| (name.to_owned(), 0, 10, 0));
    let svg = svg(&hits, &[Kind::Distribution]);
    assert!(svg.contains("\n&lt;script&gt;&amp;\u{fffd}\u{fffd}\n"));
    let shortened = svg.lines().find(|line| line.starts_with("startW")).unwrap();
    assert!(shortened.ends_with("Wend") && shortened.contains('…') && shortened.len() < 40);
}

#[test]
fn of_many_sequences_the_most_covered_are_named() {
    let hits = Vec::from_iter((0..1000).map(|n| (format!("s{n}"), 0, 10 + n, 0)));
    let svg = svg(&hits, &[Kind::Distribution]);
    assert!(svg.contains("the 30 most covered of 1,000 sequences"));
    assert!(svg.contains("\ns970\n") && !svg.contains("\ns969\n"));
}

#[test]
fn a_png_decodes_and_has_its_bar() {
    let file = render(&[("a".into(), 5, 10, 2)], &[Kind::Gap], Format::Png);
    let mut reader = png::Decoder::new(std::io::Cursor::new(file))
        .read_info()
        .unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    let bar = [colours::BAR.0, colours::BAR.1, colours::BAR.2];
    assert!(pixels.chunks(3).filter(|&pixel| pixel == bar).count() > 10_000);
}
