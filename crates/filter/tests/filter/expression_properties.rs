use fastrand::Rng;
use strandkit_filter::Expression;

use crate::{evaluate, record};

type Operator = (&'static str, u8, fn(f64, f64) -> f64);

/// Each with how tightly it binds.
const OPERATORS: [Operator; 5] = [
    ("+", 1, |a, b| a + b),
    ("-", 1, |a, b| a - b),
    ("*", 2, |a, b| a * b),
    ("/", 2, |a, b| a / b),
    ("%", 2, |a, b| a % b),
];

/// A random sum with only the brackets that it needs beside an operator of `floor`, and its value.
fn arithmetic(rng: &mut Rng, depth: u8, floor: u8) -> (String, f64) {
    if depth == 0 || rng.u8(..4) == 0 {
        let leaves = [
            ("count", 5.0),
            ("annotations.score", 0.25),
            ("len(sequence)", 4.0),
            ("-3", -3.0),
            ("1.5e1", 15.0),
        ];
        return rng
            .choice(leaves)
            .map(|(text, value)| (text.to_owned(), value))
            .unwrap();
    }
    let (symbol, level, apply) = rng.choice(OPERATORS).unwrap();
    let (left, right) = (
        arithmetic(rng, depth - 1, level),
        arithmetic(rng, depth - 1, level + 1),
    );
    let text = format!("{} {symbol} {}", left.0, right.0);
    (
        if level < floor {
            format!("({text})")
        } else {
            text
        },
        apply(left.1, right.1),
    )
}

#[test]
fn arithmetic_agrees_with_rust() {
    let rng = &mut Rng::with_seed(1);
    let mut record = record("a count=5; score=0.25;", "acgt");
    let sums = (0..2000).map(|_| arithmetic(rng, 4, 0));
    for (text, value) in sums.filter(|(_, value)| value.is_finite()) {
        assert!(
            evaluate(&format!("{text} == {value:?}"), &mut record).0,
            "{text} is {value}"
        );
    }
}

#[test]
fn any_run_of_tokens_is_evaluated_or_refused_at_a_place() {
    let tokens = "( ) [ ] , . ? : ?? ! - ** % << + == < =~ in && 0 -1 1e308 'é' '%5.2v' nil true \\ ' \
                  count m v m.a v[1] sequence annotations sequence.Id() len( max( whichmin( substr( \
                  sprintf( replace( elementof( filtermin( qualities( composition( int(";
    let tokens: Vec<_> = tokens.split(' ').collect();
    let rng = &mut Rng::with_seed(2);
    let mut record = record(r#"a {"count":2,"m":{"a":null},"v":[1,"é"]}"#, "acgt");
    let mut evaluated = 0;
    for _ in 0..30_000 {
        let words: Vec<_> = (0..rng.usize(1..7))
            .map(|_| tokens[rng.usize(..tokens.len())])
            .collect();
        let source = words.join(" ");
        match source.parse::<Expression>() {
            Ok(mut expression) => {
                let holds = expression.holds(&record.as_record()).unwrap();
                assert!(!holds || expression.warnings().is_empty(), "{source}");
                evaluated += 1;
            }
            Err(error) => {
                assert!(source.is_char_boundary(error.offset()), "{source}");
                assert!(error.to_string().ends_with('^'), "{source}");
            }
        }
    }
    assert!(evaluated > 1000, "{evaluated}");
}

#[test]
fn a_written_list_has_the_members_of_a_computed_one() {
    const ITEMS: [&str; 12] = [
        "0", "-0", "1", "1.0", "-1", "'1'", "'1.0'", "'nan'", "'a'", "''", "'acg'", "9606",
    ];
    let mut rng = fastrand::Rng::with_seed(7);
    let mut read = record(r#"r {"taxid":9606.0}"#, "ACG");
    for _ in 0..100 {
        let items = rng.choose_multiple(ITEMS, 3).join(",");
        for value in ITEMS.iter().chain(&["taxid", "sequence", "0/0", "true"]) {
            let written = evaluate(&format!("({value}) in [{items}]"), &mut read);
            let computed = evaluate(&format!("({value}) in [{items}, []]"), &mut read);
            assert_eq!(written, computed, "{value} in {items}");
        }
    }
}

#[test]
fn a_long_sequence_is_searched_as_its_lower_case_copy_would_be() {
    let bases = "A".repeat((1 << 16) - 3) + "GATtaCA" + &"C".repeat(99);
    let mut chromosome = record("chr", &bases);
    for (test, holds) in [
        ("@ =~ 'gat{2}[^c]c'", true),
        ("@ =~ 'GAT'", false),
        ("@ =~ '(?i)GATTAC'", true),
        ("@ =~ '[^acgt]'", false),
        ("@ =~ '[[:upper:]]'", false),
        ("@ !~ 'c$'", false),
        ("'gattaca' in @", true),
        ("contains(@, 'GAT')", false),
        ("contains(@, '')", true),
        ("substr(@, 65533, 7) == 'gattaca'", true),
        ("substr(@, 65533, 7) == 'GATTACA'", false),
        ("elementof(@, 65639) != ''", false),
        ("len(@) == 65639", true),
    ] {
        for subject in ["sequence", "sequence.String()", "string(sequence)"] {
            let source = test.replace('@', subject);
            assert_eq!(evaluate(&source, &mut chromosome).0, holds, "{source}");
        }
    }
}
