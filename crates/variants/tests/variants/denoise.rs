use fastrand::Rng;
use serde_json::{Map, json};
use strandkit_seqio::Pipeline;
use strandkit_variants::{Denoiser, Error};

use crate::brute_force::{self, Rules};
use crate::{Entry, assert_same, fasta, parse, reader, written};

fn run(settings: &Denoiser, text: &str, threads: usize) -> Result<String, Error> {
    let pipeline = Pipeline::new(threads);
    let denoised = settings.run(&mut reader(text, 7), &pipeline)?;
    written(|writer| denoised.write(writer, &pipeline))
}

/// Variants that descend from a few species by copies, edits, cuts and crossings.
fn family(random: &mut Rng, count: usize, length: usize, letters: &str) -> Vec<Entry> {
    let species =
        |_| String::from_iter((0..length).map(|_| random.choice(['a', 'c', 'g', 't']).unwrap()));
    let mut texts = Vec::from_iter((0..3).map(species));
    while texts.len() < count {
        let [mut text, other] = [(); 2].map(|()| random.choice(&texts).unwrap().clone());
        let at = random.usize(..=text.len());
        match random.u8(..12) {
            0 => {}
            1 => text.truncate(at),
            2 | 3 => text.replace_range(at.., &other[at.min(other.len())..]),
            kind => (0..=kind / 10).for_each(|_| {
                let (at, letter) = (random.usize(..=text.len()), random.usize(..letters.len()));
                let [lost, added] = [[1, 1], [1, 1], [1, 0], [0, 1]][random.usize(..4)];
                text.replace_range(at..text.len().min(at + lost), &letters[letter..][..added]);
            }),
        }
        texts.push(text);
    }
    let entry = |(number, sequence)| {
        let samples = ["x", "x y", "z"].into_iter().take(random.usize(1..=3));
        let counts = samples.map(|it| (it.to_owned(), json!(random.u64(..4) << random.u8(..7))));
        Entry {
            id: format!("v{number}"),
            annotations: Map::from_iter([("merged_sample".into(), counts.collect())]),
            sequence,
        }
    };
    texts.into_iter().enumerate().map(entry).collect()
}

/// Returns how many records were chimeras, and how many had far links.
fn assert_agrees(records: &[Entry], rules: Rules, threads: usize) -> [usize; 2] {
    let settings = Denoiser::new().distance(rules.distance).ratio(rules.ratio);
    let output = run(&settings.detect_chimeras(true), &fasta(records), threads).unwrap();
    assert_same(&parse(&output), &brute_force::denoise(records, rules));
    ["\"chimera\"", "@0"].map(|sign| output.lines().filter(|it| it.contains(sign)).count())
}

#[test]
fn short_variants_agree_with_brute_force() {
    let (mut random, mut seen) = (Rng::with_seed(1), [0; 2]);
    for case in 0..24 {
        let letters = ["acgt", "acgtnrvu-*"][case % 2];
        let records = family(&mut random, 70, [5, 12, 24][case % 3], letters);
        let rules = Rules {
            distance: [1, 1, 2, 3][case / 6],
            ratio: random.choice([1.0, 0.5, 0.125]).unwrap(),
        };
        let found = assert_agrees(&records, rules, 1 + case % 3);
        seen = [0, 1].map(|kind| seen[kind] + found[kind]);
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}

#[test]
fn barcodes_of_650_bases_agree_with_brute_force() {
    let mut random = Rng::with_seed(2);
    let records = family(&mut random, 150, 650, "acgtny");
    let mut rules = Rules {
        distance: 1,
        ratio: 0.25,
    };
    assert!(assert_agrees(&records, rules, 2)[0] > 0);

    let mut records = family(&mut random, 14, 650, "acgtny");
    for (record, count) in records.iter_mut().zip((1..15).rev()) {
        record.annotations["merged_sample"] = json!({"x": count * count});
    }
    (rules.distance, rules.ratio) = (4, 1.0);
    assert!(assert_agrees(&records, rules, 2)[1] > 0);
}

#[test]
fn filters_only_leave_records_out() {
    let input = fasta(&family(&mut Rng::with_seed(3), 120, 20, "acgt"));
    let settings = Denoiser::new().ratio(0.5).detect_chimeras(true);
    let mut expected = parse(&run(&settings, &input, 2).unwrap());
    expected.retain(|Entry { annotations, .. }| {
        let size = |key| {
            annotations
                .get(key)
                .map_or(0, |it| it.as_object().unwrap().len())
        };
        let samples = size("merged_sample");
        annotations["obiclean_head"] == true && size("chimera") < samples && samples >= 2
    });
    assert!((10..100).contains(&expected.len()));
    let filtered = settings.only_heads(true).min_samples(2);
    assert_same(&parse(&run(&filtered, &input, 2).unwrap()), &expected);
}

#[test]
fn a_second_run_leaves_nothing_of_the_first() {
    let input = fasta(&family(&mut Rng::with_seed(4), 80, 20, "acgt"));
    let settings = Denoiser::new().detect_chimeras(true);
    let first = run(&settings.clone().distance(2).ratio(0.9), &input, 1).unwrap();
    let strict = settings.ratio(0.1);
    assert_eq!(
        run(&strict, &first, 1).unwrap(),
        run(&strict, &input, 1).unwrap()
    );
}

#[test]
fn qualities_and_the_type_of_a_taxid_are_kept() {
    let output = run(&Denoiser::new(), "@a taxid=9606;\nAC\n+\n!I\n", 1).unwrap();
    assert!(
        output.starts_with(r#"@a {"merged_sample":{"NA":1},"#),
        "{output}"
    );
    assert!(output.ends_with("\"taxid\":9606}\nac\n+\n!I\n"), "{output}");
}

#[test]
fn counts_that_make_no_sense_are_errors_that_name_the_record() {
    for (title, cause) in [
        (r#"{"sample":{}}"#, "sample is map[]"),
        (r#"{"count":-1}"#, "sample NA is negative"),
        (r#"{"merged_sample":{"x":1.5}}"#, "merged_sample holds 1.5"),
        (r#"{"merged_sample":"x"}"#, "must be a map"),
    ] {
        let error = run(&Denoiser::new(), &format!(">odd {title}\nac\n"), 1).unwrap_err();
        let message = error.to_string();
        assert!(
            message.contains("record odd") && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn a_sample_name_stays_inside_its_string_in_a_graph() {
    let input = ">a {\"sample\":\"x\\\" ]\\n&lt; A&B\"}\nac\n";
    let denoised = Denoiser::new()
        .run(&mut reader(input, 1), &Pipeline::new(1))
        .unwrap();
    let graph = denoised.graphs(1).next().unwrap().to_string();
    assert!(
        graph.contains("sample x&quot; ]&#10;&amp;lt; A&B\"\n"),
        "{graph}"
    );
}
