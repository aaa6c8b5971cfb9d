//! Any title gives valid JSON, which reads back the same in either syntax.

#![no_main]

use libfuzzer_sys::fuzz_target;
use strandkit_annotations::{Annotations, TitleSyntax, is_taxid_key};

/// `serde_json` nests only this deep.
const ORACLE_DEPTH: usize = 127;

fuzz_target!(|title: &[u8]| {
    if title.contains(&b'\n') || title.contains(&b'\r') {
        return;
    }
    for syntax in [TitleSyntax::Guess, TitleSyntax::Json, TitleSyntax::Legacy] {
        let mut annotations = Annotations::default();
        if annotations.read(title, syntax).is_ok() {
            check(annotations);
        }
    }
});

fn check(mut annotations: Annotations) {
    let json = annotations.as_json();
    let mut pretty = Vec::new();
    annotations.write_pretty(0, &mut pretty);
    assert_eq!(meaning(json), meaning(str::from_utf8(&pretty).unwrap()));
    for (key, value) in annotations.iter() {
        let found = annotations.get(&key.decode()).expect(json);
        assert_eq!(found.to_string(), value.to_string());
    }

    // A taxid changes type on a second pass, by design.
    let keys: Vec<_> = annotations
        .iter()
        .map(|(key, _)| key.decode().into_owned())
        .collect();
    for key in keys.iter().filter(|key| is_taxid_key(key)) {
        annotations.remove(key);
    }
    assert_eq!(annotations.as_json().parse().as_ref(), Ok(&annotations));
    let mut legacy = Vec::new();
    annotations.write_legacy(&mut legacy);
    let legacy = String::from_utf8(legacy).unwrap();
    assert!(!legacy.contains(['\n', '\r']), "{legacy}");
    let read_back: Annotations = legacy.parse().expect(&legacy);
    if let Some(expected) = meaning(annotations.as_json()) {
        assert_eq!(meaning(read_back.as_json()), Some(expected), "{legacy}");
    }

    annotations.count("read;size=3");
    annotations.turn_round(100);
}

/// The value as `serde_json` reads it, unless it is too deep for that or has half a surrogate pair.
fn meaning(json: &str) -> Option<serde_json::Value> {
    match serde_json::from_str(json) {
        Err(_) if json.matches(['{', '[']).count() > ORACLE_DEPTH => None,
        Err(_) if json.to_ascii_lowercase().contains("\\ud") => None,
        outcome => Some(outcome.expect(json)),
    }
}
