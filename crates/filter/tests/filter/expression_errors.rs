use strandkit_filter::Expression;

use crate::{evaluate, record};

fn message(source: &str) -> String {
    source.parse::<Expression>().unwrap_err().to_string()
}

#[test]
fn the_caret_is_under_the_place() {
    // § marks the place.
    for (marked, cause) in [
        ("§", "expected a value"),
        ("len(sequence) >> §&& 3", "expected a value"),
        ("'é' §= 1", "write =="),
        ("a > 1 §and b", "write &&"),
        ("(a > 1§", "expected )"),
        ("a > 1§)", "closes nothing"),
        ("a ? 1§", "expected :"),
        ("a == §'wolf", "no closing '"),
        ("a == §“wolf”", "plain quotes"),
        ("a == §29a", "not a number"),
        ("a =~ §'(x'", "not a regular expression"),
        ("1 < §GC(sequence)", "unknown function GC; did you mean gc?"),
        ("§whichmaks(a)", "did you mean whichmax?"),
        (
            "sequence.§length() > 1",
            "unknown method length; did you mean Len?",
        ),
        ("§substr(a, 1)", "write substr(text, start, length)"),
    ] {
        let source = marked.replace('§', "");
        let column = marked.chars().position(|symbol| symbol == '§').unwrap();
        let message = message(&source);
        assert!(message.contains(cause), "{message}");
        assert!(
            message.ends_with(&format!("\n  {source}\n  {:column$}^", "")),
            "{message}"
        );
    }
}

#[test]
fn nesting_is_taken_up_to_the_limit_and_refused_past_it() {
    for (opening, closing) in [
        ("(", ")"),
        ("!", ""),
        ("[", "][0]"),
        ("bool(", ")"),
        ("1 ? ", " : 0"),
    ] {
        let nested = |depth| format!("{}true{}", opening.repeat(depth), closing.repeat(depth));
        assert!(evaluate(&nested(100), &mut record("a", "")).0, "{opening}");
        for depth in [101, 100_000] {
            let message = message(&nested(depth));
            assert!(message.contains("nests more than 100 deep"), "{message}");
            assert!(message.len() < 400, "{message}");
        }
    }
}

#[test]
fn flat_runs_have_no_limit() {
    for source in [
        format!("0{} == 20000", " + 1".repeat(20_000)),
        format!("{}true", "false || ".repeat(20_000)),
        format!("{}true", "false ? 0 : ".repeat(20_000)),
        format!("2 in [{}2]", "1, ".repeat(20_000)),
    ] {
        assert!(evaluate(&source, &mut record("a", "")).0);
    }
}

#[test]
fn text_cannot_grow_without_bound() {
    let wide = "sprintf('%60000s', '')";
    let source = format!("len(replace({wide}, ' ', {wide})) > 0");
    let mut expression: Expression = source.parse().unwrap();
    let error = expression
        .holds(&record("read7", "").as_record())
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("read7") && error.contains("64 MiB"),
        "{error}"
    );
}

#[test]
fn a_warning_shortens_a_long_part() {
    let (_, warnings) = evaluate(&format!("'{}' * 2", "é".repeat(3000)), &mut record("a", ""));
    assert!(warnings[0].starts_with(&format!("'{}... needs a number", "é".repeat(119))));
}

#[test]
fn a_long_record_leaves_the_next_its_whole_allowance() {
    let part = "replace(sprintf('%1000s', ''), ' ', sequence.String())";
    let mut expression: Expression = format!("{part} != ''").parse().unwrap();
    for bases in [60_000, 1] {
        assert!(
            expression
                .holds(&record("a", &"a".repeat(bases)).as_record())
                .unwrap()
        );
    }
}
