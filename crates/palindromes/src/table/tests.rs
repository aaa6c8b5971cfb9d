use std::collections::BTreeSet;
use std::io::Cursor;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

const HEADER: &str = "Start\tEnd\tArm-Length\tGap\tLength\tMismatches\tSeq-name\tSequence\n";
const OLDER_HEADER: &str =
    "Start\tEnd\tApprox Arm-Length\tApprox Gap\tLength\tMismatches\tSeq-name\tSequence\n\n";

/// A sequence's name, then a hit's start, arm and gap.
pub(crate) type Planted = (String, u64, u64, u64);

pub(crate) fn table_of(hits: &[Planted]) -> String {
    let rows = hits.iter().map(|(name, start, arm, gap)| {
        format!(
            "{start}\t{}\t{arm}\t{gap}\t{name}\n",
            start + 2 * arm + gap - 1
        )
    });
    "Start\tEnd\tArm-Length\tGap\tSeq-name\n".to_owned() + &rows.collect::<String>()
}

pub(crate) fn map_rows<T>(text: &str, each: impl FnMut(&Row) -> T) -> Result<Vec<T>, Error> {
    map_rows_on(None, text, each)
}

/// With a length, the sequences `a` and `b` are rings.
fn map_rows_on<T>(
    ring: Option<u64>,
    text: &str,
    mut each: impl FnMut(&Row) -> T,
) -> Result<Vec<T>, Error> {
    let mut table = Reader::from_reader("t.tsv", Cursor::new(text.to_owned()))?;
    if let Some(length) = ring {
        let mut rings = Rings::default();
        rings.insert("a", length);
        rings.insert("b", length);
        table = table.on_rings(rings);
    }
    let mut results = Vec::new();
    while let Some(row) = table.next_row()? {
        results.push(each(&row));
    }
    Ok(results)
}

fn rewritten(text: &str) -> String {
    let mut output = Vec::new();
    let table = Reader::from_reader("t.tsv", Cursor::new(text.to_owned())).unwrap();
    table.write_header(&mut output).unwrap();
    map_rows(text, |row| row.write(&mut output).unwrap()).unwrap();
    String::from_utf8(output).unwrap()
}

fn hits() -> impl Strategy<Value = Vec<Planted>> {
    let gap = prop_oneof![9 => 0..4_u64, 1 => 0..58_u64];
    prop::collection::vec(("[ab]", 0..80_u64, 1..12_u64, gap), 0..40)
}

fn ring() -> impl Strategy<Value = Option<u64>> {
    prop::option::of(80..84_u64)
}

fn bases((name, start, arm, gap): &Planted, ring: Option<u64>) -> BTreeSet<(&str, u64)> {
    (*start..start + 2 * arm + gap)
        .map(|at| (name.as_str(), at % ring.unwrap_or(u64::MAX)))
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn coverage_is_the_set_of_bases_in_any_order(hits in hits(), ring in ring()) {
        let mut coverage = Coverage::default();
        map_rows_on(ring, &table_of(&hits), |row| coverage.add(row)).unwrap();
        let expected: BTreeSet<_> = hits.iter().flat_map(|hit| bases(hit, ring)).collect();
        prop_assert_eq!(coverage.bases(), expected.len() as u64);
        let found = coverage.by_sequence().flat_map(|(name, runs)| runs.flatten().map(move |at| (name, at)));
        prop_assert_eq!(found.collect::<BTreeSet<_>>(), expected);
    }

    #[test]
    fn overlaps_agree_with_comparing_every_pair(hits in hits(), ring in ring(), tenths in 0..=10_usize) {
        let mut kept: Vec<BTreeSet<_>> = Vec::new();
        let expected = Vec::from_iter(hits.iter().map(|hit| bases(hit, ring)).map(|hit| {
            let stays = kept.iter().all(|old| {
                10 * old.intersection(&hit).count() <= tenths * old.len().min(hit.len())
            });
            kept.extend(stays.then_some(hit));
            stays
        }));
        let mut filter = OverlapFilter::new(Ratio::new(tenths as f64 / 10.0).unwrap());
        prop_assert_eq!(map_rows_on(ring, &table_of(&hits), |row| filter.admit(row)).unwrap(), expected);
    }

    #[test]
    fn grouped_numbers_read_back(value in 0..=number::MAX_NUMBER, shift in 0..40) {
        prop_assert_eq!(number::parse(&Grouped(value >> shift).to_string()), Some(value >> shift));
    }
}

#[test]
fn the_longest_hit_is_the_first_of_its_length() {
    let hits =
        [("a", 0, 3, 0), ("b", 7, 2, 4), ("c", 1, 4, 0)].map(|(n, s, a, g)| (n.into(), s, a, g));
    let mut statistics = Statistics::default();
    map_rows(&table_of(&hits), |row| statistics.add(row)).unwrap();
    assert_eq!(
        statistics.longest(),
        Some(&Place {
            name: "b".into(),
            span: 7..15
        })
    );
    assert_eq!((statistics.hits(), statistics.mismatches().total()), (3, 0));
    assert_eq!(statistics.arm_lengths().quantile(0.5), Some(3));
}

#[test]
fn each_arm_is_judged_alone_and_the_gap_not_at_all() {
    let rows = [
        "GAATcccATTCG",
        "gAATCCCATTCG",
        "gaATCCCATTCG",
        "GAATCCCaTTCg",
        "GAATCCCATTCg",
    ];
    let rows = rows
        .map(|bases| format!("0\t11\t4\t3\t12\t1\ta\t{bases}\n"))
        .concat();
    let filter = RepeatFilter::new(Ratio::new(0.25).unwrap());
    let kept = map_rows(&format!("{HEADER}{rows}"), |row| filter.keeps(row)).unwrap();
    assert_eq!(kept, [true, true, false, false, true]);
}

#[test]
fn the_older_tools_figures_need_not_add_up() {
    let text = format!("{OLDER_HEADER}0\t6\t3\t4\t7\t0\ta\tGAACTTC\n0\t3\t9\t0\t4\t0\ta\tAATT\n");
    let arms = map_rows(&text, |row| row.arms().unwrap().join(&b' ')).unwrap();
    assert_eq!(arms, [&b"GAA TTC"[..], b"AATT AATT"]);
    assert_eq!(rewritten(&text), text.replace("\n\n", "\n"));
}

#[test]
fn a_spreadsheet_is_written_back_as_a_plain_table() {
    let saved = "\u{feff}Hits\r\nseq name;start;end;arm length;gap;Note\r\n\
                 \"\"\"x\";1.234;1 239;3,0;0;\"two\r\nlines\"\r\n;;;;;\r\n";
    let plain = "seq name\tstart\tend\tarm length\tgap\tNote\n\"\"\"x\"\t1234\t1239\t3\t0\t\"two\nlines\"\n";
    assert_eq!(rewritten(saved), plain);
    assert_eq!(rewritten(plain), plain);
}

#[test]
fn only_whole_numbers_are_read() {
    for text in [
        "",
        "-1",
        "1.5",
        "12,34",
        "0.123",
        "1,234.567",
        "1.2E+06",
        "1.25e1",
        "-1e3",
        "1e999",
        "1000000000001",
        "NA",
    ] {
        assert_eq!(number::parse(text), None, "{text}");
    }
    assert_eq!(number::parse("1,234,567.00"), Some(1_234_567));
    assert_eq!(number::parse("8,607E+03"), Some(8607));
    assert_eq!(number::parse("1e+05"), Some(100_000));
}

#[test]
fn a_bad_row_is_refused_with_its_line_and_cause() {
    for (row, cause) in [
        ("x\t5\t3\t0\t6\t0\ta\tGAATTC", "Start is \"x\""),
        ("9\t5\t3\t0\t6\t0\ta\tGAATTC", "End is less than Start"),
        ("0\t6\t3\t0\t6\t0\ta\tGAATTC", "Length is 6, but"),
        (
            "0\t5\t3\t3\t6\t0\ta\tGAATTC",
            "Arm-Length and Gap leave no room",
        ),
        ("0\t5\t3\t0\t6\t0\ta\tGAAT", "Sequence has 4 bases"),
        (
            "0\t5\t3\t0\t6\t0\t\"a\tGAATTC\n0\t5\t3\t0\t6\t0\t\"a\tGAATTC",
            "a quote in Seq-name",
        ),
    ] {
        let error = map_rows(&format!("{HEADER}{row}"), |_| ())
            .unwrap_err()
            .to_string();
        assert!(
            error.starts_with(&format!("t.tsv, line 2: {cause}")),
            "{error}"
        );
    }
}

#[test]
fn a_table_cut_inside_a_row_is_refused() {
    let row = "10\t15\t3\t0\t6\t0\tchr1\tGAATTC";
    for cut in 1..row.len() {
        assert!(
            map_rows(&format!("{HEADER}{}", &row[..cut]), |_| ()).is_err(),
            "{cut}"
        );
    }
}

#[test]
fn other_files_are_refused() {
    for text in ["", ">a\nGAATTC\n", "a\t0\t6\n"] {
        assert!(matches!(map_rows(text, |_| ()), Err(Error::NotATable(_))));
    }
    let error = map_rows("Start\tEnd\tGap\tSeq-name\n", |_| ());
    assert!(matches!(
        error,
        Err(Error::MissingColumn {
            column: "Arm-Length",
            ..
        })
    ));
}
