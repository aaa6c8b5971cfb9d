//! The value of an expression, as JSON and as text.

use strandkit_filter::Expression;

use crate::record;

const TITLE: &str = r#"r1 {"big":12345678901234567890,"m":{"a":0.50},"s":"x\"y","score":0.970}"#;

#[test]
fn a_value_keeps_its_type_and_a_copied_number_its_digits() {
    for (source, json, text) in [
        ("7/2", "3.5", "3.5"),
        ("1e20", "100000000000000000000", "100000000000000000000"),
        ("1e21", "1e+21", "1e+21"),
        ("0.000001", "0.000001", "0.000001"),
        ("-0.0000001", "-1e-07", "-1e-07"),
        ("score", "0.970", "0.970"),
        ("score * 1", "0.97", "0.97"),
        ("no ?? big", "12345678901234567890", "12345678901234567890"),
        ("m.a", "0.50", "0.50"),
        ("s", r#""x\"y""#, "x\"y"),
        ("'12'", r#""12""#, "12"),
        ("score > 1", "false", "false"),
        ("nil", "null", "<nil>"),
        ("[1, 'x', []]", r#"[1,"x",[]]"#, "[1 x []]"),
        ("sequence", r#""acg""#, "acg"),
        ("qualities(sequence)", "[40,40,40]", "[40 40 40]"),
        (
            "composition(sequence)",
            r#"{"a":1,"c":1,"g":1,"o":0,"t":0}"#,
            "map[a:1 c:1 g:1 o:0 t:0]",
        ),
    ] {
        let mut read = record(TITLE, "ACg");
        let mut expression: Expression = source.parse().unwrap();
        assert_eq!(expression.json(&read.as_record()).unwrap(), Some(json));
        assert_eq!(expression.text(&read.as_record()).unwrap(), Some(text));
    }
}

#[test]
fn records_without_a_value_are_counted_over_the_workers() {
    for (source, warning) in [
        ("depth / 2", "2 records lacked depth, so the expression had"),
        ("1/0", "1/0 is not a finite number"),
        ("[0/0]", "[0/0] is not a finite number"),
    ] {
        let mut expression: Expression = source.parse().unwrap();
        for mut worker in [expression.clone(), expression.clone()] {
            let mut read = record(TITLE, "A");
            assert_eq!(worker.json(&read.as_record()).unwrap(), None);
            expression.merge(worker);
        }
        let warnings = expression.warnings();
        assert_eq!((warnings.len(), warnings[0].records()), (1, 2));
        assert!(warnings[0].to_string().starts_with(warning), "{warnings:?}");
    }
}
