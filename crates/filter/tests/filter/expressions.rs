use std::fs;

use strandkit_filter::{Criterion, Filter};
use strandkit_seqio::ReadOptions;

use crate::{evaluate, record};

#[test]
fn every_example_of_the_manual_is_true() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/expressions.md");
    let page = fs::read_to_string(page).unwrap().replace('\r', "");
    let fastq = page
        .split("```")
        .find_map(|block| block.strip_prefix("fastq\n"))
        .unwrap();
    let fastq = std::io::Cursor::new(fastq.to_owned());
    let mut reader = ReadOptions::new().read("manual", fastq).unwrap();
    let mut record = reader.next_record().unwrap().unwrap().to_buf().unwrap();

    let last_cells = page
        .lines()
        .filter_map(|row| row.strip_suffix("` |")?.rsplit_once(" | `"));
    let examples: Vec<_> = last_cells
        .map(|(_, cell)| cell.trim_matches('`').replace(r"\|", "|"))
        .collect();
    for example in &examples {
        assert_eq!(evaluate(example, &mut record), (true, vec![]), "{example}");
        assert_eq!(
            evaluate(&format!("!({example})"), &mut record),
            (false, vec![]),
            "{example}"
        );
    }

    // These errors list every name there is.
    for unknown in ["zzz()", "sequence.zzz()"] {
        let message = Criterion::expression(unknown).unwrap_err().to_string();
        let names = message
            .lines()
            .next()
            .unwrap()
            .split_once("use one of ")
            .unwrap()
            .1;
        for name in names.split(", ") {
            let call = format!("{name}(");
            assert!(
                examples.iter().any(|example| example.contains(&call)),
                "{name} has no example"
            );
        }
    }
}

#[test]
fn only_what_is_needed_is_evaluated() {
    for (source, expected) in [
        ("count > 1 || absent > 1", true),
        ("count < 1 && absent > 1", false),
        ("count > 1 ? true : absent", true),
        ("count < 1 ? absent : true", true),
        ("(count ?? absent) == 5", true),
        ("(absent.inner ?? also_absent ?? 2) == 2", true),
    ] {
        assert_eq!(
            evaluate(source, &mut record("a count=5;", "acgt")),
            (expected, vec![]),
            "{source}"
        );
    }
}

#[test]
fn a_missing_key_makes_the_whole_expression_false() {
    for (source, part) in [
        ("absent != 1", "absent"),
        ("!(annotations.absent == 1)", "annotations.absent"),
        ("absent > 1 || true", "absent"),
        ("seen['b'] != 1", "seen['b']"),
        ("ifelse(true, true, absent)", "absent"),
    ] {
        let (holds, warnings) = evaluate(source, &mut record("a seen={'a':1};", "acgt"));
        assert!(!holds && warnings.len() == 1, "{source}");
        assert!(
            warnings[0].starts_with(&format!("1 record lacked {part}, ")),
            "{warnings:?}"
        );
    }
}

#[test]
fn an_operation_without_a_result_is_false_and_warns() {
    for (source, warning) in [
        ("name * 2 > 0", "name * 2 needs a number"),
        ("name", "name needs true or false"),
        (
            "substr(name, 2, 9) != ''",
            "substr(name, 2, 9) reaches past the end",
        ),
        (
            "max([]) > 0",
            "max([]) needs a list or map that is not empty",
        ),
        (
            "'a' =~ name + '('",
            "'a' =~ name + '(' needs a valid regular expression",
        ),
        (
            "sprintf('%d') != ''",
            "sprintf('%d') needs one value for each",
        ),
    ] {
        let (holds, warnings) = evaluate(source, &mut record("a name=wolf;", "acgt"));
        assert!(
            !holds && warnings[0].starts_with(warning),
            "{source}: {warnings:?}"
        );
    }
}

#[test]
fn clones_add_up_to_one_warning() {
    let filter = Filter::new([Criterion::expression("cuont > 1").unwrap()]);
    for records in [2, 3] {
        let mut step = filter.step();
        for _ in 0..records {
            assert!(!step(&mut record("a count=5;", "acgt").as_record()).unwrap());
        }
    }
    let [warning] = &filter.warnings()[..] else {
        panic!("{:?}", filter.warnings())
    };
    assert_eq!((warning.part(), warning.records()), ("cuont", 5));
}

#[test]
fn numbers_are_formatted_as_in_go() {
    for (call, expected) in [
        ("string(1234567)", "1234567"),
        ("string(1234567.5)", "1.2345675e+06"),
        ("string(0.00001)", "1e-05"),
        ("string(1 / 0)", "+Inf"),
        ("sprintf('%5d|%-5d|%+05d', 42, 42, 42)", "   42|42   |+0042"),
        ("sprintf('%x %X %o %b', 255, 255, 8, -5)", "ff FF 10 -101"),
        (
            "sprintf('%f %.2e %.3g', 0.5, 12345.678, 12345.678)",
            "0.500000 1.23e+04 1.23e+04",
        ),
        (
            "sprintf('%q %.2s %t 100%%', 'a', 'wolf', true)",
            "\"a\" wo true 100%",
        ),
    ] {
        assert!(
            evaluate(
                &format!("'=' + {call} == '={expected}'"),
                &mut record("a", "")
            )
            .0,
            "{call}"
        );
    }
}
