use bio::pattern_matching::myers::long;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use strandkit_dna::alphabet::base_set;
use strandkit_dna::simd::levels;

use super::*;

fn accepts(position: &Position, symbol: u8) -> bool {
    let is_base = b"ACGT".contains(&symbol.to_ascii_uppercase());
    position.accepted
        & if is_base {
            base_set(symbol)
        } else {
            codes::OTHER
        }
        != 0
}

fn fewest_substitutions(pattern: &Pattern, text: &[u8]) -> Option<usize> {
    let cost = |(position, &symbol): (&Position, &u8)| match accepts(position, symbol) {
        true => Some(0),
        false => (!position.strict).then_some(1),
    };
    text.windows(pattern.positions.len())
        .filter_map(|window| pattern.positions.iter().zip(window).map(cost).sum())
        .min()
}

fn fewest_edits(pattern: &Pattern, text: &[u8]) -> Option<usize> {
    const NEVER: usize = 1 << 30;
    let mut above = vec![0; text.len() + 1];
    for position in &pattern.positions {
        let edit = if position.strict { NEVER } else { 1 };
        let mut row = vec![above[0] + edit];
        for (index, &symbol) in text.iter().enumerate() {
            let change = if accepts(position, symbol) { 0 } else { edit };
            row.push(
                (above[index] + change)
                    .min(above[index + 1] + edit)
                    .min(row[index] + edit),
            );
        }
        above = row;
    }
    above.into_iter().min().filter(|&edits| edits < NEVER)
}

/// Checks on every level that the pattern is found with `fewest` errors and not with fewer.
fn assert_threshold(
    pattern: &Pattern,
    text: &[u8],
    tolerance: fn(usize) -> Tolerance,
    strands: Strands,
    fewest: Option<usize>,
) {
    let near = fewest.unwrap_or(3);
    for errors in [near.saturating_sub(1), near, near + 1, usize::MAX] {
        for level in levels() {
            let mut searcher = Searcher::new(pattern, tolerance(errors), strands, level);
            let expected = fewest.is_some_and(|fewest| fewest <= errors);
            assert_eq!(
                searcher.is_match(text),
                expected,
                "{:?} on {level:?}",
                tolerance(errors)
            );
        }
    }
}

fn dna(length: std::ops::Range<usize>) -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(select(&b"ACGTACGTacgtacgtacgtacgtnu."[..]), length)
}

fn planted(forms: &'static [(&str, u8)]) -> impl Strategy<Value = (String, Vec<u8>)> {
    planted_of(
        forms,
        prop_oneof![1..30_usize, 60..70_usize, 120..280_usize],
    )
}

/// A pattern, and a text with a damaged copy of it, often at one end.
fn planted_of(
    forms: &'static [(&str, u8)],
    length: impl Strategy<Value = usize>,
) -> impl Strategy<Value = (String, Vec<u8>)> {
    let positions =
        length.prop_flat_map(move |length| prop::collection::vec(select(forms), length));
    let damage = prop::collection::vec((any::<Index>(), 0..2_usize, dna(0..2)), 0..9);
    let flank = || prop_oneof![dna(0..2), dna(0..150)];
    (positions, damage, flank(), flank()).prop_map(|(positions, damage, before, after)| {
        let (pattern, mut copy): (String, Vec<u8>) = positions.into_iter().unzip();
        for (place, removed, inserted) in damage {
            let at = place.index(copy.len() + 1);
            copy.splice(at..copy.len().min(at + removed), inserted);
        }
        (pattern, [before, copy, after].concat())
    })
}

/// Positions as written, each with a symbol that it accepts.
const PLAIN: &[(&str, u8)] = &[("A", b'a'), ("C", b'c'), ("G", b'g'), ("T", b't')];
#[rustfmt::skip]
const RICH: &[(&str, u8)] = &[
    ("A", b'a'), ("C", b'c'), ("G", b'g'), ("T", b't'), ("a", b'A'), ("c", b'C'), ("g", b'G'),
    ("U", b'T'), ("R", b'g'), ("N", b'c'), ("[CT]", b't'), ("!G", b'n'), ("![AG]", b'c'), ("T#", b't'),
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn agrees_with_a_naive_search(
        (pattern, text) in prop_oneof![planted(RICH), planted(&RICH[..RICH.len() - 1])],
        reversed: bool,
    ) {
        let mut pattern: Pattern = pattern.parse().unwrap();
        if reversed {
            pattern = pattern.reverse_complement();
        }
        let check = |tolerance, fewest: fn(&Pattern, &[u8]) -> Option<usize>| {
            let forward = fewest(&pattern, &text);
            let either = forward.into_iter().chain(fewest(&pattern.reverse_complement(), &text)).min();
            assert_threshold(&pattern, &text, tolerance, Strands::Forward, forward);
            assert_threshold(&pattern, &text, tolerance, Strands::Both, either);
        };
        check(Tolerance::Substitutions, fewest_substitutions);
        check(Tolerance::Edits, fewest_edits);
    }

    #[test]
    fn edits_agree_with_bio((pattern, text) in planted(PLAIN)) {
        let myers = long::Myers::<u64>::new(pattern.as_bytes());
        let ends = myers.find_all_end(text.to_ascii_uppercase(), pattern.len());
        let fewest = ends.map(|(_, edits)| edits).min().unwrap_or(pattern.len());
        assert_threshold(&pattern.parse().unwrap(), &text, Tolerance::Edits, Strands::Forward, Some(fewest));
    }
}

/// The errors between the pattern and all of `text`, for each length of `text` from 0.
fn errors_by_length(pattern: &Pattern, text: &[u8], has_indels: bool) -> Vec<usize> {
    const NEVER: usize = 1 << 30;
    let mut above = vec![NEVER; text.len() + 1];
    above[0] = 0;
    for position in &pattern.positions {
        let edit = if position.strict { NEVER } else { 1 };
        let indel = if has_indels { edit } else { NEVER };
        let mut row = vec![above[0] + indel];
        for (index, &symbol) in text.iter().enumerate() {
            let change = if accepts(position, symbol) { 0 } else { edit };
            row.push((above[index] + change).min(above[index + 1].min(row[index]) + indel));
        }
        above = row;
    }
    above
}

/// Every piece of the text that is within the tolerance, on both strands.
fn all_hits(pattern: &Pattern, text: &[u8], tolerance: Tolerance) -> Vec<Hit> {
    let (Tolerance::Substitutions(limit) | Tolerance::Edits(limit)) = tolerance;
    let has_indels = tolerance == Tolerance::Edits(limit);
    let mut hits = Vec::new();
    for (strand, pattern) in [
        (Strand::Forward, pattern),
        (Strand::Reverse, &pattern.reverse_complement()),
    ] {
        for start in 0..=text.len() {
            let piece = &text[start..text.len().min(start + pattern.length() + limit)];
            let by_end = errors_by_length(pattern, piece, has_indels)
                .into_iter()
                .zip(start..);
            let near = by_end.filter(|&(errors, _)| errors <= limit);
            hits.extend(near.map(|(errors, end)| Hit {
                start,
                end,
                errors,
                strand,
            }));
        }
    }
    hits
}

fn assert_hits(pattern: &Pattern, text: &[u8], tolerance: Tolerance) {
    let misfit = |hit: &Hit| hit.range().len().abs_diff(pattern.length());
    let mut expected = all_hits(pattern, text, tolerance);
    let rank = |hit: &Hit| (hit.strand, hit.errors, misfit(hit), hit.start, hit.end);
    let best = expected.iter().copied().min_by_key(rank);
    expected.sort_by_key(|hit| (hit.strand, hit.end, rank(hit)));
    expected.dedup_by_key(|hit| (hit.strand, hit.end));
    for level in levels() {
        let mut searcher = Searcher::new(pattern, tolerance, Strands::Both, level);
        let mut ends = Vec::new();
        searcher.for_each_end(text, |end| ends.push(end));
        ends.sort_by_key(|end| end.strand);
        let found: Vec<_> = ends.iter().map(|&end| searcher.locate(text, end)).collect();
        assert_eq!(found, expected, "{tolerance:?} on {level:?}");
        assert_eq!(searcher.best_hit(text), best, "{tolerance:?}");
        let fewest = expected.iter().map(|hit| hit.errors).min();
        assert_eq!(searcher.fewest_errors(text), fewest);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 120,
        rng_seed: RngSeed::Fixed(8),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn hits_agree_with_a_trial_of_every_piece(
        (pattern, text) in prop_oneof![
            12 => planted_of(RICH, 1..24_usize),
            12 => planted_of(PLAIN, 1..24_usize),
            1 => planted_of(PLAIN, 63..68_usize),
        ],
        errors in 0..7_usize,
    ) {
        let pattern = pattern.parse().unwrap();
        assert_hits(&pattern, &text, Tolerance::Substitutions(errors));
        assert_hits(&pattern, &text, Tolerance::Edits(errors));
    }
}

#[test]
fn each_end_is_given_once_where_two_stretches_overlap() {
    let text = "gaattc".repeat(1400);
    for pattern in ["GAATTC", "TCGAATTCG"] {
        let pattern = pattern.parse().unwrap();
        for tolerance in [Tolerance::Substitutions(1), Tolerance::Edits(1)] {
            assert_hits(&pattern, text.as_bytes(), tolerance);
        }
    }
}

fn searcher(pattern: &str, tolerance: Tolerance) -> Searcher {
    pattern
        .parse::<Pattern>()
        .unwrap()
        .searcher(tolerance, Strands::Both)
}

#[test]
fn finds_an_occurrence_across_the_border_of_two_stretches() {
    let mut searcher = searcher("TTAGATACCCCACTATGC", Tolerance::Edits(2));
    for before in 8160..8220 {
        let text = [
            "g".repeat(before),
            "ttagatgaccccacgtatgc".into(),
            "g".repeat(40),
        ]
        .concat();
        assert!(searcher.is_match(text.as_bytes()), "after {before} bases");
    }
}

#[test]
fn one_sequence_leaves_no_trace_in_the_next() {
    for tolerance in [Tolerance::Substitutions(1), Tolerance::Edits(1)] {
        let mut searcher = searcher("TTAGATACCCCACTATGC", tolerance);
        let text = ["g".repeat(70), "ttagataccccactatgc".into()].concat();
        assert!(searcher.is_match(text.as_bytes()));
        assert!(!searcher.is_match(&text.as_bytes()[..text.len() - 2]));
        assert!(!searcher.is_match(b""));
    }
}

#[test]
fn each_form_accepts_its_symbols() {
    for (form, accepted) in [
        ("u", "t"),
        ("Y", "ct"),
        ("N", "acgt"),
        ("X", "acgt"),
        ("I", "acgt"),
        ("[iA]", "acgt"),
        ("[YA]", "act"),
        ("!G", "actuny."),
        ("![AG]#", "ctuny."),
        ("!!G", "g"),
    ] {
        let mut searcher = searcher(&format!("AAC{form}CC"), Tolerance::Substitutions(0));
        for (before, after, strand) in [("aac", "cc", "acgtuny."), ("gg", "gtt", "tgcauny.")] {
            let found = "acgtuny."
                .chars()
                .zip(strand.chars())
                .filter(|(_, symbol)| {
                    searcher.is_match(format!("{before}{symbol}{after}").as_bytes())
                });
            assert_eq!(
                found.map(|(symbol, _)| symbol).collect::<String>(),
                accepted,
                "{form}"
            );
        }
    }
}

#[test]
fn a_fault_in_the_syntax_is_placed() {
    for (text, symbol, column) in [
        ("#A", '#', 1),
        ("AC.T", '.', 3),
        ("A[]", ']', 3),
        ("A##", '#', 3),
        ("Aé", 'é', 2),
    ] {
        assert_eq!(
            text.parse::<Pattern>(),
            Err(PatternError::Unexpected { symbol, column })
        );
    }
    for text in ["", "AC!", "A[CT"] {
        assert_eq!(text.parse::<Pattern>(), Err(PatternError::Unfinished));
    }
}

#[test]
fn every_level_encodes_every_byte_alike() {
    let symbols: Vec<u8> = (0..=u8::MAX).collect();
    let expected: Vec<u8> = symbols.iter().map(|&symbol| codes::of(symbol)).collect();
    for level in levels() {
        let mut found = vec![0; symbols.len()];
        fearless_simd::dispatch!(level, simd => codes::encode(simd, &symbols, &mut found));
        assert_eq!(found, expected, "{level:?}");
    }
}
