use std::env::temp_dir;

use proptest::prelude::*;
use serde_json::{Value, json};
use strandkit_seqio::{Encoder, Pipeline};
use strandkit_tables::{CellStyle, Columns, Dialect, Error, RecordTable, Warning};

use crate::{AWKWARD, reader};

fn table(columns: Columns, dialect: Dialect, input: &str) -> (String, Vec<Warning>) {
    let (table, mut out) = (
        RecordTable::new(columns, CellStyle::new().dialect(dialect)),
        Vec::new(),
    );
    let warnings = table.write(&mut reader(input), &Pipeline::new(2), &temp_dir(), &mut out);
    (String::from_utf8(out).unwrap(), warnings.unwrap())
}

fn canonical(input: &str) -> String {
    let (mut reader, mut out) = (reader(input), Vec::new());
    while let Some(record) = reader.next_record().unwrap() {
        Encoder::default().encode(&record, &mut out).unwrap();
    }
    String::from_utf8(out).unwrap()
}

fn value() -> impl Strategy<Value = Value> {
    prop_oneof![
        AWKWARD.prop_map(Value::from),
        "a[\n;]b".prop_map(Value::from),
        any::<i32>().prop_map(Value::from),
        any::<bool>().prop_map(Value::from),
        (-1e3..1e3).prop_map(Value::from),
    ]
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn a_table_reads_back_as_the_records_that_it_was_made_of(
        key in "[=+@'-]{0,2}k[,\"é]?",
        records in prop::collection::vec(
            ("[=+@'#-]{0,2}[a-z][,\"]?", value(), value(), AWKWARD, "[acgt-]{3}", "[!-~]{3}"),
            1..12,
        ),
        dialect in prop::sample::select(vec![Dialect::CSV, Dialect::TSV]),
    ) {
        let fastq: String = records.iter().map(|(id, first, second, sample, bases, qualities)| {
            let title = json!({&key: first, "other": second, "merged_sample": {sample: 2}});
            format!("@{id} {title}\n{bases}\n+\n{qualities}\n")
        }).collect();
        let columns = Columns::new().id(true).sequence(true).qualities(true);
        let named = columns.clone().keys(["merged_sample", &key, "other"]);
        let found = columns.keys(["merged_sample"]).every_scalar(true);
        let (named, found) = (table(named, dialect, &fastq).0, table(found, dialect, &fastq).0);
        prop_assert_eq!(canonical(&named), canonical(&fastq));
        prop_assert_eq!(canonical(&found), canonical(&fastq));
    }
}

#[test]
fn the_warning_shows_the_first_formula_of_the_input() {
    let input: String = (0..40).map(|it| format!(">={it} k=1;\nac\n")).collect();
    for every_scalar in [false, true] {
        let columns = Columns::new().id(true).every_scalar(every_scalar);
        let (_, warnings) = table(columns, Dialect::CSV, &input);
        assert_eq!(warnings, [Warning::Formula("=0".into())]);
    }
}

#[test]
fn a_key_that_is_a_scalar_anywhere_gets_a_column() {
    let input = ">a {\"m\":{\"x\":1},\"only_list\":[1]} text\nac\n>b {\"m\":null}\nac\n\
                 >c {\"count\":2}\nac\n";
    let (text, _) = table(Columns::new().every_scalar(true), Dialect::CSV, input);
    assert_eq!(text, "count,m\nNA,map[x:1]\nNA,NA\n2,NA\n");
}

#[test]
fn only_a_large_input_needs_the_temporary_folder() {
    let folder = tempfile::tempdir().unwrap();
    let missing = folder.path().join("missing");
    let large = format!(">a k=1;\n{}\n", "a".repeat(1 << 20)).repeat(9);
    let table = RecordTable::new(
        Columns::new().every_scalar(true).sequence(true),
        CellStyle::new(),
    );
    let write = |input: &str, folder| {
        let mut out = Vec::new();
        (table.write(&mut reader(input), &Pipeline::new(2), folder, &mut out)).map(|_| out)
    };
    assert_eq!(
        write(">a k=1;\nac\n", &missing).unwrap(),
        b"k,sequence\n1,ac\n"
    );
    assert!(matches!(write(&large, &missing), Err(Error::Temporary(it, _)) if it == missing));
    let expected = format!(
        "k,sequence\n{}",
        format!("1,{}\n", "a".repeat(1 << 20)).repeat(9)
    );
    assert!(write(&large, folder.path()).unwrap() == expected.as_bytes());
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
