use std::collections::BTreeMap;

use proptest::prelude::*;
use strandkit_edit::{Edit, Editor, Error};
use strandkit_filter::{Criterion, Filter};

use crate::{edited, run, set};

fn fasta(annotations: &BTreeMap<String, u8>) -> String {
    let members: Vec<_> = annotations
        .iter()
        .map(|(key, value)| format!("{key:?}:{value}"))
        .collect();
    match members.is_empty() {
        true => ">r \nac\n".into(),
        false => format!(">r {{{}}}\nac\n", members.join(",")),
    }
}

proptest! {
    #![proptest_config(crate::seeded(150))]

    #[test]
    fn edits_do_what_they_would_to_a_plain_map(
        mut map in prop::collection::btree_map("[a-d]", 0..9_u8, 0..4),
        steps in prop::collection::vec((0..5, "[a-d]", "[a-d]"), 0..6),
    ) {
        let (input, mut edits) = (fasta(&map), Vec::new());
        for (kind, key, other) in steps {
            edits.push(match kind {
                0 => Edit::delete(&key),
                1 => Edit::keep([&key, &other]),
                2 => Edit::rename(&key, &other),
                _ => set(&key, &format!("{other} + 1")),
            });
            let value = match kind {
                0 => map.remove(&key).and(None),
                1 => {
                    map.retain(|it, _| [&key, &other].contains(&it));
                    None
                }
                2 => map.remove(&other),
                _ => map.get(&other).map(|it| it + 1),
            };
            map.extend(value.map(|value| (key, value)));
        }
        prop_assert_eq!(edited(edits, &input).unwrap(), fasta(&map));
    }
}

#[test]
fn all_records_are_numbered_and_only_the_chosen_are_edited() {
    let filter = Filter::new([Criterion::expression("seq_number % 10 == 0").unwrap()]);
    let editor = Editor::new([Edit::clear()]).numbered(true).only(filter);
    let record = |number| match number % 10 {
        0 => ">r \nac\n".into(),
        _ => format!(">r {{\"seq_number\":{number}}}\nac\n"),
    };
    let (output, _) = run(&editor, &">r\nac\n".repeat(50)).unwrap();
    assert_eq!(output, (1..=50).map(record).collect::<String>());
}

#[test]
fn the_id_and_the_sequence_can_be_read_and_set() {
    let edits = [
        Edit::rename("was", "sequence"),
        Edit::rename("id", "n"),
        Edit::rename("sequence", "bases"),
        set("now", "sequence.Id() + sequence.String()"),
        Edit::rename("scores", "qualities"),
    ];
    assert_eq!(
        edited(edits, "@r n=7; bases=GG;\nAC\n+\nI#\n").unwrap(),
        "@7 {\"now\":\"7gg\",\"scores\":\"I#\",\"was\":\"ac\"}\ngg\n+\nI#\n"
    );
}

#[test]
fn a_record_is_never_made_unreadable() {
    let error = |key, value| edited([set(key, value)], "@r\nac\n+\nII\n").unwrap_err();
    assert!(matches!(error("id", "' '"), Error::EmptyId(_)));
    assert!(matches!(error("id", r#""a\nb""#), Error::Records(_)));
    assert!(matches!(error("sequence", "'a>'"), Error::Records(_)));
    assert!(matches!(error("sequence", "'acg'"), Error::NewLength(_, 3)));
}

#[test]
fn each_warning_comes_once_for_the_run() {
    let input: String = (0..20).map(|it| format!(">r{it}\nac\n")).collect();
    let editor = Editor::new([set("half", "depth / 2"), set("id", "'a b'")]);
    let (output, warnings) = run(&editor, &input).unwrap();
    assert_eq!(output, ">a b \nac\n".repeat(20));
    assert_eq!(warnings.len(), 2, "{warnings:?}");
    assert!(warnings[0].starts_with("half was not always set: 20 records lacked depth"));
    assert!(warnings[1].contains("record r0: the new id holds white space"));
}
