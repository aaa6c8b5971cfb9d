use std::io::Cursor;

use proptest::prelude::*;
use strandkit_intake::{Input, Table};
use strandkit_seqio::{Annotations, ReadOptions};

use super::{assert_refused, read, warnings};
use crate::{reader, seeded};

pub(super) const TABLE: &str = r#"id,count,taxid,seen,well,definition,sequence
a,3,9612,"{""x"":0.50}",007,"Linné, 1758",ACGT
b,1,,true,,5' end,GG
"#;

const RECORDS: &str = r#">a {"count":3,"definition":"Linné, 1758","seen":{"x":0.50},"taxid":"9612","well":"007"}
acgt
>b {"count":1,"definition":"5' end","seen":true,"taxid":"NA","well":""}
gg
"#;

#[test]
fn other_columns_are_typed_annotations() {
    assert_eq!(read(TABLE).unwrap(), RECORDS);
    assert_eq!(read(TABLE.repeat(2)).unwrap(), RECORDS.repeat(2));
}

#[test]
fn qualities_make_fastq() {
    let table = "id,sequence,qualities\na,ACG,\"\"\",I\"\nb,AC,I\"\nc,,\n";
    assert_eq!(
        read(table).unwrap(),
        "@a \nacg\n+\n\",I\n@b \nac\n+\nI\"\n@c \n\n+\n\n"
    );
}

#[test]
fn a_spreadsheet_reads_like_a_clean_table() {
    for saved in [
        "Panel\n\nID;Sequence;Count;Site\n;;;\na;AC GT;4;\n ; \n",
        "sep=|\nid|sequence|COUNT|site\na|ACGT|4\n",
        "ID   \tsequence\tcount\tSite\t\na    \t\"AC\nGT\"\t 4\t\t\t\n",
        "\"\",\"id\",\"sequence\",,\"count\",\"site\"\n\"1\",\"a\",\"ACGT\",,4,\"\"\n",
        "id,sequence,count,site\n# a \"note\na,ACGT,4,\n\"\",\"\"\nid,sequence,count,site,\n",
    ] {
        assert_eq!(
            read(saved).unwrap(),
            ">a {\"count\":4,\"site\":\"\"}\nacgt\n",
            "{saved}"
        );
        assert_eq!(warnings(saved), [""; 0]);
    }
}

#[test]
fn capitals_are_kept_where_they_are_meant() {
    for (header, keys) in [
        ("ID,Sequence,Well Name,pH", r#""ph":2,"well_name":1"#),
        ("id,sequence,Well Name,pH", r#""Well Name":1,"pH":2"#),
        ("ID,Sequence,Ph,pH", r#""Ph":1,"pH":2"#),
    ] {
        assert_eq!(
            read(format!("{header}\na,AC,1,2\n")).unwrap(),
            format!(">a {{{keys}}}\nac\n")
        );
    }
}

#[test]
fn the_spellings_of_spreadsheets_are_undone_or_told() {
    for (delimiter, key, cell, value, is_unclear) in [
        (',', "x", "TRUE", "true", false),
        (',', "definition", "True", r#""True""#, false),
        (';', "x", "-0,970", "-0.970", false),
        (';', "x", "1,5E-07", "1.5E-07", false),
        (';', "x", "2024-01-02", r#""2024-01-02""#, false),
        (',', "count", "1,200,300", "1200300", false),
        (';', "count", "1\u{a0}200", "1200", false),
        (',', "x", "1,200", r#""1,200""#, true),
        (';', "x", "1.200,5", r#""1.200,5""#, true),
        (',', "count", "1.200", "1.200", true),
        (';', "count", "1,200", r#""1,200""#, true),
        (',', "count", "３６", r#""３６""#, true),
    ] {
        let table =
            format!("id|sequence|{key}\na|AC|\"{cell}\"\n").replace('|', &delimiter.to_string());
        assert_eq!(
            read(&table).unwrap(),
            format!(">a {{\"{key}\":{value}}}\nac\n")
        );
        assert_eq!(warnings(&table).len(), usize::from(is_unclear), "{table}");
    }
}

#[test]
fn what_is_changed_or_left_out_is_told_once() {
    let table = "id,sequence\n#1,AC\n#2,AC\n\"#3\",AC\nwolf 1,AC\nwolf 2,AC\nTotal,\n";
    assert_eq!(
        read(table).unwrap(),
        ">#3 \nac\n>wolf_1 \nac\n>wolf_2 \nac\n>Total \n"
    );
    let all = warnings(table);
    assert_eq!(all.len(), 3);
    assert!(all[2].starts_with("input, line 7, record Total: there is no sequence"));
    assert!(all[0].starts_with("input, line 2: rows that start with '#'"));
    assert!(all[1].starts_with("input, line 5, record wolf 1: an id cannot hold white space"));
}

#[test]
fn damage_is_refused_at_its_line() {
    for (rows, message) in [
        ("b,AC,II,1,2\n", "line 4, record b: the row has 5 cells"),
        ("b\n", "line 4, record b: the row has 1 cells"),
        ("b,AC,II", "line 4, record b: the row has 3 cells"),
        ("b,AC,II,\"x\n", "line 4: a quoted cell is never closed"),
        (",AC,II,1\n", "line 4: the record has no id"),
        ("b,12,II,1\n", "line 4, record b: '1' in the sequence"),
        ("b,AC,I,1\n", "line 4, record b: 2 bases have 1 qualities"),
        ("b,AC\n", "line 4, record b: 2 bases have 0 qualities"),
    ] {
        let table = format!("id,sequence,qualities,note\na,A,I,\"two\nlines\"\n{rows}");
        assert_refused(table, &format!("input, {message}"));
    }
    assert_refused("id,x,x,sequence\n", "input, line 1: two columns are named");
}

/// The annotations of each row, as the `csv` crate splits them.
fn by_table(text: &str) -> Option<Vec<(u64, Annotations)>> {
    let input = Input::from_reader("input", Cursor::new(text.to_owned()), 1).unwrap();
    let (mut table, mut rows) = (Table::new(input, &["id", "sequence"]).unwrap(), Vec::new());
    while let Some(row) = table.next_row().ok()? {
        let mut annotations = Annotations::default();
        annotations
            .read_cells([("x", &*row.get(2)), ("y", &*row.get(3))])
            .unwrap();
        rows.push((row.line(), annotations));
    }
    Some(rows)
}

fn by_reader(text: &str, block_bytes: usize) -> Option<Vec<(u64, Annotations)>> {
    let options = ReadOptions::new().max_block_bytes(block_bytes);
    let (mut reader, mut rows) = (reader(&options, "input", text).unwrap(), Vec::new());
    while let Some(record) = reader.next_record().ok()? {
        rows.push((record.place().line?, record.annotations().unwrap().clone()));
    }
    Some(rows)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn cells_are_split_as_the_csv_crate_splits_them(
        rows in r#"(r,AC(,("([a ,\n]|""){0,4}")?([a ][a"]{0,2})?){0,3}\n(,{0,5}\n)?){0,4}"#,
        block_bytes in 1..40usize,
    ) {
        let text = format!("id,sequence,x,y\n{rows}");
        prop_assert_eq!(by_reader(&text, block_bytes), by_table(&text));
    }
}
