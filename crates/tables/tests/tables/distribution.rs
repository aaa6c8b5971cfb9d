use std::collections::BTreeMap;
use std::fs;

use proptest::prelude::*;
use strandkit_seqio::{Pipeline, WriteOptions};
use strandkit_tables::{Classifier, Distributor, Error};

use crate::reader;

/// The text of each file that `pattern` leads to, in a new folder.
fn distributed(
    pattern: &str,
    classifier: Classifier,
    input: &str,
) -> Result<BTreeMap<String, String>, Error> {
    let folder = tempfile::tempdir().unwrap();
    let pattern = folder.path().join(pattern).to_str().unwrap().parse();
    let mut files = WriteOptions::new().create_set();
    let distributor = Distributor::new(pattern.unwrap(), classifier);
    distributor.run(&mut reader(input), &Pipeline::new(2), &mut files)?;
    files.commit()?;
    let entries = folder.path().read_dir().unwrap().map(Result::unwrap);
    let named = |entry: fs::DirEntry| {
        let text = fs::read_to_string(entry.path()).unwrap();
        (entry.file_name().into_string().unwrap(), text)
    };
    Ok(entries.map(named).collect())
}

fn by_sample() -> Classifier {
    Classifier::Annotation {
        key: "sample".into(),
        folder_key: None,
        missing: "NA".into(),
    }
}

proptest! {
    #![proptest_config(crate::seeded(30))]

    #[test]
    fn each_record_is_in_the_file_of_its_class_in_order(
        samples in prop::collection::vec("[./a]{0,2}b", 0..20),
        files in 1..5_u32,
    ) {
        let mut input = String::new();
        let (mut named, mut in_turn) = (BTreeMap::new(), BTreeMap::new());
        for (number, sample) in (0..).zip(&samples) {
            let record = format!(">r{number} {{\"sample\":\"{sample}\"}}\nac\n");
            *named.entry(sample.replace('/', "%2F")).or_insert_with(String::new) += &record;
            *in_turn.entry(format!("{}", number % files + 1)).or_insert_with(String::new) += &record;
            input += &record;
        }
        prop_assert_eq!(distributed("%s", by_sample(), &input).unwrap(), named);
        let classifier = Classifier::InTurn(files.try_into().unwrap());
        prop_assert_eq!(distributed("%s", classifier, &input).unwrap(), in_turn);
    }
}

#[test]
fn the_hash_is_the_crc_of_the_lower_case_sequence() {
    // The CRC-32 of "abc" is 891,568,578.
    let classifier = Classifier::Hash(1000.try_into().unwrap());
    let files = distributed("%s", classifier, ">a\nABC\n>b\nabc\n").unwrap();
    assert_eq!(files.keys().collect::<Vec<_>>(), ["578"]);
}

#[test]
fn classes_without_a_file_of_their_own_are_refused() {
    let error = |pattern, input| distributed(pattern, by_sample(), input).unwrap_err();
    let padded = error("%02s", ">a sample=7;\nac\n>b {\"sample\":\"07\"}\nac\n");
    assert!(matches!(padded, Error::SharedFile { .. }), "{padded}");
    let empty = error("%s/a.fasta", ">a {\"sample\":\"\"}\nac\n");
    assert!(matches!(empty, Error::EmptyName(_)), "{empty}");
}

#[test]
fn gzip_files_have_the_bytes_that_a_single_writer_gives() {
    let folder = tempfile::tempdir().unwrap();
    let input = format!(">a\n{}\n", "a".repeat(1 << 20)).repeat(9);
    let (options, pipeline) = (WriteOptions::new().verbatim(true), Pipeline::new(2));
    let pattern = folder.path().join("%s.gz").to_str().unwrap().parse();
    let in_one = Classifier::InTurn(1.try_into().unwrap());
    let mut files = options.create_set();
    let distributor = Distributor::new(pattern.unwrap(), in_one);
    (distributor.run(&mut reader(&*input), &pipeline, &mut files)).unwrap();
    files.commit().unwrap();

    let mut writer = options.create(folder.path().join("whole.gz")).unwrap();
    let mut records = reader(input);
    while let Some(record) = records.next_record().unwrap() {
        writer.write(&record).unwrap();
    }
    writer.commit().unwrap();
    let bytes = |name| fs::read(folder.path().join(name)).unwrap();
    assert!(bytes("1.gz") == bytes("whole.gz"));
}
