//! One example of each rule.

use strandkit_annotations::{Annotations, Error, TitleSyntax};

use crate::{legacy, read};

#[track_caller]
fn assert_read(cases: &[(&str, &str)]) {
    for (title, json) in cases {
        assert_eq!(read(title).as_json(), *json, "{title}");
    }
}

#[test]
fn json_becomes_canonical() {
    assert_read(&[
        (
            r#"{ "z": 1e3, "m": {"b": 1.50, "a": null} }"#,
            r#"{"m":{"a":null,"b":1.50},"z":1e3}"#,
        ),
        (r#"{"a":1,"a":2}"#, r#"{"a":2}"#),
        (r#"{"a":1,"a b":2,"a#":3}"#, r#"{"a b":2,"a":1,"a#":3}"#),
        (
            r#"{"\u0061":"\u00e9\/\ud800<&>"}"#,
            r#"{"a":"\u00e9\/\ud800<&>"}"#,
        ),
        ("{\"a\":\"\u{2028}\t…\"}", r#"{"a":"\u2028\t…"}"#),
        ("{}", "{}"),
    ]);
}

#[test]
fn json_taxids_become_strings() {
    assert_read(&[
        (
            r#"{"a_taxid":1,"b":2,"taxid":9.6e1}"#,
            r#"{"a_taxid":"1","b":2,"taxid":"9.6e1"}"#,
        ),
        (r#"{"taxid":"","xtaxid":4}"#, r#"{"taxid":"NA","xtaxid":4}"#),
        (
            r#"{"merged_taxid":{"taxid":1}}"#,
            r#"{"merged_taxid":{"taxid":1}}"#,
        ),
        ("taxid=9606;", r#"{"taxid":9606}"#),
    ]);
}

#[test]
fn free_text_joins_the_definition() {
    assert_read(&[
        (r#"{"definition":"x"} y "#, r#"{"definition":"x y"}"#),
        (r#"{"definition":3}y"#, r#"{"definition":"3 y"}"#),
        (r#"{"definition":"","z":1}"#, r#"{"z":1}"#),
        ("{} a", r#"{"definition":"a"}"#),
        ("{draft} a", r#"{"definition":"{draft} a"}"#),
        (r#"{"a":1,}"#, r#"{"definition":"{\"a\":1,}"}"#),
        ("runid=a ch=3", r#"{"definition":"runid=a ch=3"}"#),
        ("a=1; b=2", r#"{"a":1,"definition":"b=2"}"#),
        (" \u{a0}a\u{8}\\ ", r#"{"definition":"a\u0008\\"}"#),
    ]);
}

#[test]
fn legacy_values_are_typed() {
    for (value, json) in [
        ("0.970", "0.970"),
        ("+4", "4"),
        ("-.5", "-0.5"),
        ("5.e2", "5e2"),
        ("007", r#""007""#),
        ("True", "true"),
        ("F", r#""F""#),
        ("None", r#""None""#),
        ("", r#""""#),
        ("' a;b '", r#"" a;b ""#),
        ("'a' b", r#""'a' b""#),
        (r#""a""#, r#""\"a\"""#),
        (r#""a;b""#, r#""a;b""#),
        (
            r#"{'b': [True, None], 12: "it's", 'a': '\''}"#,
            r#"{"12":"it's","a":"'","b":[true,null]}"#,
        ),
        ("[Clostridium] sp.", r#""[Clostridium] sp.""#),
    ] {
        let title = format!("z = 1;k={value} ;");
        assert_eq!(read(&title).as_json(), format!(r#"{{"k":{json},"z":1}}"#));
    }
}

#[test]
fn legacy_output_quotes_only_what_needs_it() {
    for (json, title) in [
        (
            r#"{"a":"it's","b":"[Clostridium] sp."}"#,
            "a=it's; b=[Clostridium] sp.; ",
        ),
        (
            r#"{"a":"12","b":"False","c":"t","taxid":12}"#,
            "a='12'; b='False'; c=t; taxid=12; ",
        ),
        (
            r#"{"a":"it's; b","b c":null}"#,
            r#"a="it's; b"; "b c"=<nil>; "#,
        ),
        (r#"{"definition":"a=1; b"}"#, "definition='a=1; b'; "),
        ("{draft} a", " {draft} a"),
    ] {
        assert_eq!(legacy(&read(json)), title);
    }
}

#[test]
fn a_forced_syntax_makes_text_of_the_other() {
    let mut annotations = Annotations::default();
    annotations.read(b"a=1;", TitleSyntax::Json).unwrap();
    assert_eq!(annotations.definition().unwrap(), "a=1;");
    annotations
        .read(br#"{"a":1}"#, TitleSyntax::Legacy)
        .unwrap();
    assert_eq!(annotations.definition().unwrap(), r#"{"a":1}"#);
}

#[test]
fn other_bytes_are_windows_1252() {
    let mut annotations = Annotations::default();
    annotations
        .read(b"site=pr\xe9; \x80\x80", TitleSyntax::Guess)
        .unwrap();
    assert_eq!(annotations.as_json(), r#"{"definition":"€€","site":"pré"}"#);
}

#[test]
fn the_count_has_fallbacks() {
    for (title, id, count) in [
        ("count=3; COUNT=4;", "a;size=5", 3),
        (r#"{"count":"3"}"#, "a", 3),
        ("count=3.0;", "a", 3),
        ("count=many;", "a;sample=x;size=5;", 5),
        ("", "size=5", 1),
        ("", "a;size=5x", 1),
    ] {
        assert_eq!(read(title).count(id), count, "{title} {id}");
    }
}

#[test]
fn mismatches_turn_round() {
    let mut annotations =
        read(r#"{"pairing_mismatches":{"(N:10)->(R:101)":10,"(a:01)->(-:00)":1,"x":"y"},"z":1}"#);
    annotations.turn_round(10);
    assert_eq!(
        annotations.as_json(),
        r#"{"pairing_mismatches":{"(-:00)->(t:01)":10,"(y:101)->(n:10)":1,"x":"y"},"z":1}"#
    );
}

#[test]
fn cells_are_typed_as_json() {
    let mut annotations = Annotations::default();
    let row = [
        ("d", "True"),
        ("c", " 1.50"),
        ("b", "[1, 2]"),
        ("a", "12 b"),
        ("definition", "12"),
    ];
    annotations.read_cells(row).unwrap();
    assert_eq!(
        annotations.as_json(),
        r#"{"a":"12 b","b":[1,2],"c":1.50,"d":"True","definition":"12"}"#
    );
}

#[test]
fn a_refused_value_changes_nothing() {
    let mut annotations = read("a=1;");
    assert_eq!(
        annotations.set_json("a", "1 2"),
        Err(Error::NotJson { key: "a".into() })
    );
    assert_eq!(annotations, read("a=1;"));
}
