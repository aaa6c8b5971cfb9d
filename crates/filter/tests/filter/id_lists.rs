use std::collections::HashSet;
use std::fs;

use fastrand::Rng;
use strandkit_filter::{Criterion, Filter, IdList};

use crate::record;

#[test]
fn a_list_reads_the_same_however_it_was_saved() {
    let utf16 = "\u{feff}a\r\nbé\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ids.txt");
    for saved in [
        "a\nbé\n".into(),
        "\u{feff}a\r\n\r\n bé \r\n".into(),
        "a\rbé".into(),
        ">a wolf\n@bé\twolf\n".into(),
        "\"a\"\n\"bé\"\n".into(),
        b"a\nb\xe9\n".to_vec(),
        utf16,
    ] {
        fs::write(&path, &saved).unwrap();
        let ids = IdList::read(&path).unwrap();
        let found = ["a", "bé", "b", "wolf", ""].map(|id| ids.contains(id));
        assert_eq!(
            found,
            [true, true, false, false, false],
            "{}",
            saved.escape_ascii()
        );
    }
}

#[test]
fn cells_are_split_only_in_a_file_named_csv() {
    let folder = tempfile::tempdir().unwrap();
    for (name, is_split) in [("ids.txt", false), ("ids.CSV", true)] {
        let path = folder.path().join(name);
        fs::write(&path, "a,12\nb;grey wolf\n\"c,1\",3\nd;size=4\n;;\n").unwrap();
        let ids = IdList::read(&path).unwrap();
        assert_eq!(["a", "b"].map(|id| ids.contains(id)), [is_split; 2]);
        assert!(
            ids.contains("c,1")
                && ids.contains("d;size=4")
                && !ids.contains("c")
                && !ids.contains("")
        );
    }
}

#[test]
fn a_missing_list_is_named() {
    let error = IdList::read("no-such-list.txt").unwrap_err();
    assert!(
        error.to_string().starts_with("no-such-list.txt: "),
        "{error}"
    );
}

#[test]
fn membership_agrees_with_a_hash_set() {
    let mut rng = Rng::with_seed(1);
    let mut id = || {
        (0..rng.usize(1..12))
            .map(|_| rng.char('a'..='c'))
            .collect::<String>()
    };
    for size in [0, 1, 15, 16, 17, 3000] {
        let lines: Vec<_> = (0..size).map(|_| id()).collect();
        let (ids, expected): (IdList, HashSet<_>) =
            (lines.iter().collect(), lines.iter().collect());
        let mut filter = Filter::new([Criterion::listed(ids.clone())]);
        for query in lines.iter().cloned().chain((0..1000).map(|_| id())) {
            assert_eq!(ids.contains(&query), expected.contains(&query), "{query}");
            let is_kept = filter.keeps(&record(&query, "").as_record()).unwrap();
            assert_eq!(is_kept, expected.contains(&query), "{query}");
        }
    }
}
