use strandkit_amplicon::{Demultiplexer, SampleSheet};

use crate::{FORWARD, HEADER, REVERSE, molecule, read_sheet, show, split, table};

fn clean() -> String {
    table(&["matching,hamming", "spacer,1"], &["aacc", "ggtt:ccaa"])
}

/// What the sheet makes of two reads that need both of its settings.
fn outcome(text: impl Into<Vec<u8>>) -> Vec<String> {
    let sheet = read_sheet(text).unwrap();
    assert_eq!(sheet.warnings(), []);
    let demultiplexer = &mut Demultiplexer::new(&sheet).unwrap();
    let reads = [["aacgt", "aacct"], ["ggtta", "ccaat"]].map(|flanks| molecule(flanks, "acg"));
    let records = reads
        .iter()
        .flat_map(|read| split(demultiplexer, "r", read));
    records
        .map(|record| record.annotations().as_json().to_owned())
        .collect()
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let clean = clean();
    let expected = outcome(&*clean);
    assert!(expected[0].contains(r#""sample":"s0""#) && expected[1].contains(r#""sample":"s1""#));
    let each_line = |change: &dyn Fn(&str) -> String| -> String {
        clean.lines().map(|line| change(line) + "\n").collect()
    };
    for saved in [
        clean.replace(',', ";"),
        clean.replace(',', "\t"),
        clean.replace(',', " , "),
        clean.replace('\n', "\r"),
        clean.replace(
            '\n',
            ",,\n,,,,\n\n# a \"comment\n\"# another, in quotes\",,\n",
        ),
        clean.trim_end().to_owned(),
        clean.replace(FORWARD, "TTA GAT ACC\u{a0}CCA CTA TGC"),
        clean.replace(
            HEADER,
            "Experiment,SAMPLE,Sample Tag,forward-primer,ReversePrimer",
        ),
        clean.replace("@param,matching,hamming", "@PARAM,Matching,HAMMING"),
        clean.replace("e,s1", &format!("{HEADER}\ne,s1")),
        format!("\u{feff}{}", clean.replace('\n', "\r\n")),
        format!("sep=|\n{}", clean.replace(',', "|")),
        format!("Plate 7, \"spring\" run\nsample,experiment\n{clean}"),
        each_line(&|line| format!("\"{}\"", line.replace(',', "\", \""))),
        each_line(&|line| format!(",{line}").replace(',', "\t")),
    ] {
        assert_eq!(outcome(&*saved), expected, "{saved}");
    }
    let utf16 = format!("\u{feff}{clean}");
    let utf16: Vec<u8> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(outcome(utf16), expected);
}

#[test]
fn further_columns_and_legacy_pairs_become_annotations() {
    let primers = format!("{FORWARD},{REVERSE}");
    let text = format!(
        "age,{HEADER},note\n 4.50,e,a,aa,{primers},\"x, \"\"y\"\"\nz\"\n,e,b,cc,{primers},Linn"
    );
    let sheet = read_sheet([text.as_bytes(), b"\xe9"].concat()).unwrap();
    let json = |sheet: &SampleSheet, index: usize| {
        sheet.samples()[index].annotations().as_json().to_owned()
    };
    assert_eq!(
        json(&sheet, 0),
        r#"{"age":"4.50","experiment":"e","note":"x, \"y\"\nz","sample":"a"}"#
    );
    assert_eq!(
        json(&sheet, 1),
        r#"{"age":"","experiment":"e","note":"Linné","sample":"b"}"#
    );

    let legacy = format!(
        "#exp\tsample\tforward_primer\ne a\taa:cc {FORWARD} {REVERSE} F @ plate=3; ok=true; tail"
    );
    assert_eq!(
        json(&read_sheet(legacy).unwrap(), 0),
        r#"{"experiment":"e","ok":true,"plate":3,"sample":"a"}"#
    );
}

#[track_caller]
fn assert_refused(text: &str, line: u64, phrase: &str) {
    let sheet = read_sheet(text);
    let error = sheet
        .and_then(|sheet| Demultiplexer::new(&sheet).map(drop))
        .unwrap_err();
    let message = error.to_string();
    assert!(
        message.starts_with(&format!("s.csv, line {line}: ")),
        "{message}"
    );
    assert!(message.contains(phrase), "{message}");
}

#[test]
fn a_fault_in_a_table_is_named_with_its_line() {
    let long_tag = "a".repeat(SampleSheet::MAX_TAG_LEN + 1);
    let sample_first = format!("e,s,tttt,{FORWARD},{REVERSE}\n{HEADER}");
    for (old, new, line, phrase) in [
        ("@param,m", "@parm,m", 3, "starts with \"@parm\""),
        ("hamming", "fuzzy", 3, "strict, hamming or indel"),
        (",hamming", "", 3, "@param,NAME,VALUE"),
        (",hamming", ",\"hamming", 3, "quoted cell"),
        ("spacer,1", "spacer,-1", 4, "whole number"),
        ("spacer,1", "forward_spacer,acgt,1", 4, "names no side"),
        ("spacer,1", "tag_delimiter,n", 4, "0 for none"),
        (
            "spacer,1",
            "tag_indels,4",
            4,
            "less than the tags' length, 4",
        ),
        ("sample_tag", "barcode", 5, "no column sample_tag"),
        ("reverse_primer", "reverse_primer,Sample", 5, "two columns"),
        (HEADER, &sample_first, 5, "above the header"),
        ("s0", "", 6, "no name"),
        ("s0,", "", 6, "4 cells"),
        ("s0,", "s,0,", 6, "6 cells"),
        ("aacc", "aanc", 6, "not 'n'"),
        ("aacc", &long_tag, 6, "at most 100"),
        (FORWARD, "", 6, "forward primer is empty"),
        (REVERSE, "tag-aac", 6, "reverse primer, '-' at character 4"),
        (
            "ggtt:ccaa",
            "ggtt:-",
            7,
            "reverse tag has 0 bases, but that of line 6 has 4",
        ),
        (
            "ggtt:ccaa",
            "AACC:aacc",
            7,
            "line 6 already has the tags aacc:aacc",
        ),
    ] {
        assert_refused(
            &format!("# plate 1\n\n{}", clean().replacen(old, new, 1)),
            line,
            phrase,
        );
    }
    // Two stray quotes must not join two rows into one.
    assert_refused(&clean().replace("\ne,s", "\ne,\"s"), 4, "quoted cell");
    let pattern = table(&["indels,true"], &["aa"]).replace(FORWARD, "acg[ct]");
    assert_refused(&pattern, 3, "only letters");
    let long = pattern.replace("acg[ct]", &"a".repeat(1001));
    assert_refused(&long, 3, "at most 1000");
    assert_refused(
        &format!("{HEADER},note\ne,a,aa,a,c,\"two\nlines\"\ne,b,aa,a,c,\n"),
        4,
        "line 2 already",
    );
}

#[test]
fn a_fault_in_a_legacy_sheet_is_named_with_its_line() {
    assert_refused("e a aa acgt ttga F\n\ne b cc acgt ttga\n", 3, "found 5");
    assert_refused("e lake shore aa acgt ttga F\n", 1, "found 7");
    assert_refused("e \"a\" aa acgt ttga F\n", 1, "remove the quotes");
    assert_refused("e a aa acgt ttga F @ a=1; oops; b=2;\n", 1, "key=value;");
}

#[test]
fn a_sheet_needs_a_sample() {
    for text in ["", "# nothing\n", &table(&["spacer,1"], &[])] {
        let message = read_sheet(text).unwrap_err().to_string();
        assert!(
            message.starts_with("s.csv: the sheet has no samples"),
            "{message}"
        );
    }
}

#[test]
fn what_may_be_a_slip_is_warned_of() {
    let clean = clean();
    for (text, line, phrase) in [
        (
            "e a aa acgt ttga F @ n=1\ne b cc acgt ttga F @ n=2".to_owned(),
            1,
            "does not end in ;",
        ),
        (
            clean.replace("spacer", "spaser"),
            2,
            "\"spaser\" is unknown",
        ),
        (
            clean.replace("spacer", "spacer,acgt"),
            2,
            "no sample has the primer",
        ),
        (
            clean.replacen("@param", "'@param", 1),
            1,
            "skipped as a title",
        ),
        (
            format!("{clean}e,s,aaaa,{REVERSE},{FORWARD}\n"),
            6,
            "like those of line 4",
        ),
        (
            clean[..clean.len() - 5].to_owned(),
            5,
            "check that the file is whole",
        ),
    ] {
        let sheet = read_sheet(text).unwrap();
        let [warning] = sheet.warnings() else {
            panic!("{:?}", sheet.warnings());
        };
        let message = warning.to_string();
        assert!(
            message.starts_with(&format!("s.csv, line {line}: ")),
            "{message}"
        );
        assert!(message.contains(phrase), "{message}");
    }
}

#[test]
fn a_setting_is_for_all_primers_or_one_and_the_last_wins() {
    let one_primer = format!("matching,{},indel", REVERSE.to_uppercase());
    for (settings, expected) in [
        (&["forward_matching,hamming"][..], "hamming strict"),
        (&["matching,hamming", &one_primer], "hamming indel"),
        (&[&one_primer, "matching,hamming"], "hamming hamming"),
    ] {
        let sheet = read_sheet(table(settings, &["aa"])).unwrap();
        let records = split(
            &mut Demultiplexer::new(&sheet).unwrap(),
            "r",
            &molecule(["aa"; 2], "c"),
        );
        assert_eq!(
            show(
                records[0].annotations(),
                "forward_matching reverse_matching"
            ),
            expected
        );
    }
}
