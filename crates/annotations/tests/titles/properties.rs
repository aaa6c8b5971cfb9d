//! Properties of generated titles, with `serde_json` as the oracle.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value as Json;
use strandkit_annotations::{Annotations, Entry, Keys, TitleSyntax, Value};

use crate::{legacy, read};

/// Strings made of whatever has a meaning in either syntax.
fn awkward_text() -> impl Strategy<Value = String> {
    const PIECES: &[&str] = &[
        "a", "b", "True", "1", "0", ".", "e", "-", " ", "\t", "\n", "\u{1}", "'", "\"", "\\", ";",
        "=", "a=", "{", "}", "[", "]", ",", ":", "é", "\u{a0}", "\u{2028}", "😀", "<nil>",
        "\\u00e9", "\"a\"", "null",
    ];
    prop::collection::vec(prop::sample::select(PIECES), 0..7).prop_map(|pieces| pieces.concat())
}

fn any_value() -> impl Strategy<Value = Json> {
    let leaf = prop_oneof![
        1 => Just(Json::Null),
        1 => any::<bool>().prop_map(Json::from),
        1 => any::<i64>().prop_map(Json::from),
        1 => any::<i16>().prop_map(|n| Json::from(f64::from(n) / 8.0)),
        6 => awkward_text().prop_map(Json::from),
    ];
    leaf.prop_recursive(3, 8, 3, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..3).prop_map(Json::from),
            prop::collection::vec((awkward_text(), inner), 0..3).prop_map(Json::from_iter),
        ]
    })
}

fn any_members() -> impl Strategy<Value = Vec<(String, Json)>> {
    let key = prop_oneof![
        awkward_text(),
        prop::sample::select(&["a", "b", "e"][..]).prop_map_into()
    ];
    prop::collection::vec((key, any_value()), 0..6)
}

fn title_of(members: &[(String, Json)]) -> String {
    let member = |(key, value): &(String, Json)| format!("{} : {value:#}", Json::from(&**key));
    format!(
        "{{{}}}",
        members.iter().map(member).collect::<Vec<_>>().join(", ")
    )
}

/// Rebuilds a value through its views, looking each key and index up as well.
fn viewed(value: Value<'_>) -> Json {
    match value {
        Value::Null => Json::Null,
        Value::Bool(value) => value.into(),
        Value::Number(number) => number.as_str().parse().unwrap(),
        Value::String(text) => text.decode().into(),
        Value::List(list) => (0..list.len())
            .map(|at| viewed(list.get(at).unwrap()))
            .collect(),
        Value::Map(map) => {
            let keys = map.iter().map(|(key, _)| key.decode());
            keys.map(|key| (key.clone(), viewed(map.get(&key).unwrap())))
                .collect()
        }
    }
}

#[track_caller]
fn assert_holds(annotations: &Annotations, expected: &Json) {
    assert_eq!(&annotations.as_json().parse::<Json>().unwrap(), expected);
    let keys = annotations.iter().map(|(key, _)| key.decode());
    let looked_up = keys.map(|key| (key.clone(), viewed(annotations.get(&key).unwrap())));
    assert_eq!(&looked_up.collect::<Json>(), expected);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1500,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn json_keeps_its_meaning_and_settles_in_one_pass(members in any_members()) {
        let annotations = read(&title_of(&members));
        assert_holds(&annotations, &Json::from_iter(members));
        prop_assert_eq!(read(annotations.as_json()), annotations);
    }

    #[test]
    fn pretty_output_is_laid_out_like_serde_json(value in any_value()) {
        let json = Json::from_iter([("a", value)]);
        let compact = json.to_string();
        let annotations = read(&compact);
        prop_assume!(annotations.as_json() == compact);
        let mut pretty = Vec::new();
        annotations.write_pretty(0, &mut pretty);
        prop_assert_eq!(String::from_utf8(pretty).unwrap(), format!("{json:#}"));
    }

    #[test]
    fn legacy_titles_read_back_the_same(members in any_members(), text in awkward_text()) {
        let mut annotations = read(&title_of(&members));
        if !text.is_empty() {
            annotations.set_string("definition", &text);
        }
        let title = legacy(&annotations);
        prop_assert!(!title.contains(['\n', '\r']));
        assert_holds(&read(&title), &annotations.as_json().parse().unwrap());
    }

    #[test]
    fn setting_many_keys_is_like_setting_each(
        members in any_members(),
        key in awkward_text(),
        texts in prop::array::uniform4(prop::option::of(awkward_text())),
    ) {
        let keys = ["e", &format!("{key}."), "a", "b"];
        let mut each = read(&title_of(&members));
        let mut many = each.clone();
        for (key, text) in keys.iter().zip(&texts) {
            text.iter().for_each(|text| each.set_string(key, text));
        }
        let values = texts.each_ref().map(|text| text.as_deref().map(Entry::String));
        many.set_each(&Keys::new(keys), &values);
        assert_holds(&many, &each.as_json().parse().unwrap());
        prop_assert_eq!(many, each);
    }

    #[test]
    fn any_bytes_give_json(pieces in prop::collection::vec(awkward_text(), 0..6), last: u8) {
        let mut annotations = Annotations::default();
        let title = [pieces.concat().as_bytes(), &[last]].concat();
        annotations.read(&title, TitleSyntax::Guess).unwrap();
        assert_holds(&annotations, &annotations.as_json().parse().unwrap());
    }

    #[test]
    fn edits_agree_with_a_sorted_map(edits in any_members(), more in any_members()) {
        let (mut annotations, mut model) = (Annotations::default(), BTreeMap::new());
        for (key, value) in edits.into_iter().chain(more) {
            if value.is_array() {
                prop_assert_eq!(annotations.remove(&key), model.remove(&key).is_some());
            } else {
                annotations.set_json(&key, &value.to_string()).unwrap();
                model.insert(key, value);
            }
            assert_holds(&annotations, &Json::from_iter(model.clone()));
            prop_assert_eq!(&read(annotations.as_json()), &annotations);
        }
    }
}
