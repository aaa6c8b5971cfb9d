//! The one-pass edits, held to setting and removing one key at a time.

use strandkit_annotations::Annotations;

const KEYS: [&str; 9] = ["", "a", "a!", "a b", "a\"", "a_b", "ab", "b", "é"];

/// The keys whose bits are set. `set_json` always searches for its key's place.
fn by_search(keys: usize, value: i64) -> Annotations {
    let mut annotations = Annotations::default();
    for key in chosen(keys) {
        annotations.set_json(key, &value.to_string()).unwrap();
    }
    annotations
}

fn chosen(keys: usize) -> impl Iterator<Item = &'static str> {
    (0..KEYS.len()).filter_map(move |bit| (keys >> bit & 1 == 1).then_some(KEYS[bit]))
}

fn assert_same(found: &Annotations, expected: &Annotations) {
    assert_eq!(found, expected);
    assert!(found.iter_json().eq(expected.iter_json()), "{found:?}");
}

#[test]
fn appending_merging_and_retaining_agree_with_single_edits() {
    for own in 0..1 << KEYS.len() {
        let mut annotations = Annotations::default();
        chosen(own).for_each(|key| annotations.set_integer(key, 1));
        assert_same(&annotations, &by_search(own, 1));

        let other = own * 37 % (1 << KEYS.len());
        let mut expected = annotations.clone();
        chosen(other).for_each(|key| expected.set_json(key, "22").unwrap());
        annotations.merge(&by_search(other, 22));
        assert_same(&annotations, &expected);

        annotations.retain(|_, value| value.as_i64() == Some(1));
        assert_same(&annotations, &by_search(own & !other, 1));
    }
}
