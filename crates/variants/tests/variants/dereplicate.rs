use std::cmp::Reverse;
use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::{Map, Value, json};
use strandkit_seqio::Pipeline;
use strandkit_variants::{Dereplicator, Error};

use crate::{Entry, assert_same, fasta, parse, reader, written};

fn run(settings: &Dereplicator, text: &str, threads: usize) -> Result<String, Error> {
    let pipeline = Pipeline::new(threads);
    let groups = settings.run(&mut reader(text, 7), &pipeline)?;
    written(|writer| groups.write(writer, &pipeline))
}

/// The titles that some records give, one a line.
fn titles(settings: &Dereplicator, text: &str) -> String {
    let output = run(settings, text, 1).unwrap();
    Vec::from_iter(output.lines().filter_map(|line| line.strip_prefix('>'))).join("\n")
}

/// Reads whose sequences repeat often or seldom, with annotations that mostly agree.
fn reads(random: &mut Rng, count: usize) -> Vec<Entry> {
    let usual = [
        ("a", json!(1), json!(1.0)),
        ("a b", json!("x"), json!("y")),
        ("run", json!(1), json!("1")),
        ("sample", json!("s1"), json!("s\"2")),
        ("site", json!({"lat": [45]}), json!({"lat": [45.0]})),
        ("weight", json!(3), json!(-2)),
    ];
    let read = |number| {
        let mut annotations = Map::new();
        for (key, one, other) in &usual {
            match random.u8(..12) {
                0 => None,
                1..4 => annotations.insert((*key).into(), other.clone()),
                _ => annotations.insert((*key).into(), one.clone()),
            };
        }
        if random.u8(..4) == 0 {
            let (one, other) = (random.i64(1..9), random.i64(1..9));
            let key = ["merged_sample", "merged_other"][random.usize(..2)];
            annotations.insert(key.into(), json!({"s1": one, format!("t{one}"): other}));
            annotations.insert("count".into(), json!(one + other));
        }
        let length = random.usize(..12);
        Entry {
            id: format!("r{number}"),
            annotations,
            sequence: (0..length)
                .map(|_| random.choice(['a', 'A', 'c', 'g']).unwrap())
                .collect(),
        }
    };
    (0..count).map(read).collect()
}

fn count(entry: &Entry) -> i64 {
    (entry.annotations.get("count")).map_or(1, |count| count.as_i64().unwrap())
}

fn text(entry: &Entry, key: &str) -> String {
    match entry.annotations.get(key) {
        None => "NA".into(),
        Some(Value::String(text)) => text.clone(),
        Some(other) => other.to_string(),
    }
}

/// The rules, for `-m sample -m sample:weight` and perhaps `-c run`.
fn plainly(reads: &[Entry], by_run: bool) -> Vec<Entry> {
    let mut groups: BTreeMap<_, (usize, Vec<&Entry>)> = BTreeMap::new();
    for (index, read) in reads.iter().enumerate() {
        let key = (
            read.sequence.to_lowercase(),
            by_run.then(|| text(read, "run")),
        );
        groups
            .entry(key)
            .or_insert((index, Vec::new()))
            .1
            .push(read);
    }
    let mut groups = Vec::from_iter(groups.into_values());
    let total = |members: &[&Entry]| members.iter().copied().map(count).sum::<i64>();
    groups.sort_by_key(|(first, members)| (Reverse(total(members)), *first));
    let merge = |(_, members): &(usize, Vec<&Entry>)| {
        let meaning = |value: &Value| value.to_string().replace(".0", "");
        let mut annotations = members[0].annotations.clone();
        annotations.retain(|key, value| {
            (members.iter()).all(|it| it.annotations.get(key).map(meaning) == Some(meaning(value)))
        });
        let mut maps: BTreeMap<&str, BTreeMap<String, i64>> = BTreeMap::new();
        for member in members {
            let mut add = |map, key, n| *maps.entry(map).or_default().entry(key).or_default() += n;
            for name in ["merged_sample", "merged_other"] {
                let map = member.annotations.get(name).and_then(Value::as_object);
                for (key, value) in map.into_iter().flatten() {
                    add(name, key.clone(), value.as_i64().unwrap());
                }
            }
            if !member.annotations.contains_key("merged_sample") {
                add("merged_sample", text(member, "sample"), count(member));
            }
            let weight = text(member, "weight").parse().unwrap_or(0);
            add("merged_sample:weight", text(member, "sample"), weight);
        }
        annotations.extend(
            maps.into_iter()
                .map(|(name, map)| (name.into(), json!(map))),
        );
        annotations.insert("count".into(), json!(total(members)));
        Entry {
            id: members[0].id.clone(),
            annotations,
            sequence: members[0].sequence.to_lowercase(),
        }
    };
    groups.iter().map(merge).collect()
}

fn by_sample() -> Dereplicator {
    Dereplicator::new().merge("sample").merge("sample:weight")
}

#[test]
fn groups_follow_the_rules_and_conserve_counts() {
    for seed in 0..6 {
        let reads = reads(&mut Rng::with_seed(seed), 500);
        let (settings, by_run) = match seed % 2 {
            0 => (by_sample(), false),
            _ => (by_sample().category("run"), true),
        };
        let groups = parse(&run(&settings, &fasta(&reads), 3).unwrap());
        assert_same(&groups, &plainly(&reads, by_run));
        let total = |entries: &[Entry]| entries.iter().map(count).sum::<i64>();
        assert_eq!(total(&groups), total(&reads));
    }
}

#[test]
fn threads_and_memory_change_no_byte() {
    let folder = tempfile::tempdir().unwrap();
    let input = fasta(&reads(&mut Rng::with_seed(7), 2000));
    for drops_singletons in [false, true] {
        let settings = by_sample().merge("id").drop_singletons(drops_singletons);
        let expected = run(&settings, &input, 1).unwrap();
        let has_singletons = parse(&expected).iter().any(|it| count(it) == 1);
        assert_eq!(has_singletons, !drops_singletons);
        // The least of these spreads partitions again, and makes too many runs for one merge.
        for (bytes, threads) in [(1 << 30, 4), (200_000, 1), (200_000, 3), (3000, 2)] {
            let bounded = settings.clone().max_memory(bytes, folder.path());
            let found = run(&bounded, &input, threads).unwrap();
            assert!(found == expected, "{bytes} bytes, {threads} threads");
        }
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn parts_and_then_their_results_give_the_groups_of_the_whole() {
    let mut random = Rng::with_seed(8);
    for _ in 0..4 {
        let reads = reads(&mut random, 400);
        let once = |text: &str| run(&by_sample(), text, 2).unwrap();
        let parts = reads.chunks(random.usize(20..200));
        let parts: String = parts.map(|part| once(&fasta(part))).collect();
        let sorted = |text: String| {
            let mut groups = parse(&text);
            groups.sort_by(|a, b| a.sequence.cmp(&b.sequence));
            groups
        };
        assert_same(&sorted(once(&parts)), &sorted(once(&fasta(&reads))));
    }
}

#[test]
fn values_are_compared_by_meaning_and_spelt_as_in_the_first() {
    let input = concat!(
        r#">a {"big":9007199254740993,"e":"\u00e9","list":[1,2],"n":1.50,"taxid":"9606"}"#,
        "\nac\n",
        r#">b big=9007199254740992; e=é; list=[1,2,3]; n=1.5; taxid=9606;"#,
        "\nAC\n"
    );
    let expected = r#"a {"count":2,"e":"\u00e9","n":1.50,"taxid":"9606"}"#;
    assert_eq!(titles(&Dereplicator::new(), input), expected);
}

#[test]
fn other_spellings_of_the_count_get_the_sum() {
    let input = ">a COUNT=2;\nac\n>b COUNT=2;\nac\n>c;size=x;size=2;k\ng\n>d\ng\n";
    let expected = "a {\"COUNT\":4,\"count\":4}\nc;size=x;size=3;k {\"count\":3}";
    assert_eq!(titles(&Dereplicator::new(), input), expected);
}

#[test]
fn an_empty_map_and_a_merged_key_that_is_no_map_survive() {
    let title = r#"a {"count":1,"merged_a":{},"merged_b":"text","z":1}"#;
    assert_eq!(
        titles(&Dereplicator::new(), &format!(">{title}\nac\n")),
        title
    );
}

#[test]
fn categories_do_not_run_into_each_other() {
    let input = ">a {\"x\":\"1\\n2\",\"y\":\"3\"}\nac\n>b {\"x\":\"1\",\"y\":\"2\\n3\"}\nac\n";
    let settings = Dereplicator::new().category("x").category("y");
    assert_eq!(titles(&settings, input).lines().count(), 2);
}

#[test]
fn what_cannot_be_counted_is_an_error_that_names_the_record() {
    for (title, cause) in [
        (r#"{"sample":2.5}"#, "sample is 2.5"),
        (r#"{"sample":[1]}"#, "sample is [1]"),
        (r#"{"weight":"heavy"}"#, "weight holds \"heavy\""),
        (r#"{"merged_sample":3}"#, "must be a map"),
        (r#"{"merged_other":{"a":0.5}}"#, "merged_other holds 0.5"),
    ] {
        let input = format!(">fine\nac\n>odd {title}\nac\n");
        let message = run(&by_sample(), &input, 2).unwrap_err().to_string();
        assert!(
            message.starts_with("input, line 3, record odd: "),
            "{message}"
        );
        assert!(message.contains(cause), "{message}");
    }
    let huge = format!(">a count={};\nac\n>b\nac\n", i64::MAX);
    let error = run(&Dereplicator::new(), &huge, 1).unwrap_err();
    assert!(matches!(error, Error::CountOverflow { .. }));
}
