//! Files that break a format's rules in a known way, and files that only look like sequences.

use strandkit_seqio::ReadOptions;

use super::{assert_refused, convert, read, warnings};

#[test]
fn comment_lines_of_fasta_are_skipped() {
    let (line, digits) = ("a".repeat(63), "7".repeat(90));
    let commented = format!(
        "# by hand\n\n;>old\n>a\n;a cat\n{line}\n#{digits}>x\nC\n#\n>b\n#{digits}>y\n>c\nGG\n; end"
    );
    assert_eq!(read(commented), read(format!(">a\n{line}C\n>b\n>c\nGG\n")));
    assert_refused(">a\n#\nAC #GT\n", "input, line 3, record a: '#'");
    assert_refused(">a\nAC\n ;GT\n", "input, line 3, record a: ';'");
}

#[test]
fn numbers_alone_are_no_sequence() {
    for scores in ["40 40 38\n30 30\n", "-1 40\n", &"40 ".repeat(200)] {
        let text = format!(">a\n1 ACGT\n>b length=5\n{scores}");
        assert_refused(text, "input, line 3, record b: the record holds numbers");
    }
}

#[test]
fn a_no_break_space_is_a_space() {
    let clean = read(">là {\"count\":12}\nACGTACGT\n");
    let pasted = ">\u{a0}là\u{a0}{\"count\":12}\nACGT\u{a0}ACGT\u{a0}\n";
    assert_eq!(read(pasted), clean);
    assert_eq!(read(b">l\xe0\xa0{\"count\":12}\nACGT\xa0ACGT\n"), clean);
}

#[test]
fn no_break_spaces_in_other_formats_are_read_or_named() {
    let by_kingdom = super::ecopcr::VERSION_2.replace("superkingdom", "kingdom");
    let pasted = by_kingdom.replace(" kingdom ", "\u{a0}kingdom\u{a0}");
    assert_ne!(pasted, by_kingdom);
    assert_eq!(read(pasted), read(by_kingdom));
    let entry = super::flat::GENBANK.replace(' ', "\u{a0}");
    assert_refused(entry, "input: the entry is laid out with no-break spaces");
}

#[test]
fn a_title_may_mix_two_encodings() {
    assert_eq!(
        read(b">\xc3\xa9\xe9 Epichlo\xc3\xab \xd7siegelii\nAC\n").unwrap(),
        ">éé {\"definition\":\"Epichloë ×siegelii\"}\nac\n"
    );
}

#[test]
fn the_first_plus_line_decides_whether_they_are_checked() {
    let renamed =
        "@1/1\nAC\nGT\n+SRR1.1 1\nII\nII\n".to_owned() + &"@2/1\nGG\n+SRR1.2\n@I\n".repeat(9);
    let clean = "@1/1\nACGT\n+\nIIII\n".to_owned() + &"@2/1\nGG\n+\n@I\n".repeat(9);
    assert_eq!(read(&renamed), read(&clean));
    let [warning] = &warnings(&renamed)[..] else {
        panic!("one warning")
    };
    assert!(warning.starts_with("input, line 4, record 1/1: the text after '+'"));
    assert!(warnings(&clean).is_empty());
    assert_refused(clean + &renamed, "input, line 44, record 1/1: the text");
}

#[test]
fn solexa_qualities_start_at_a_semicolon() {
    let solexa = |text: &str| convert(&ReadOptions::new().solexa(true), text.as_bytes());
    assert_eq!(solexa("@a\nACG\n+\n;@h\n").unwrap(), "@a \nacg\n+\n!!I\n");
    let error = solexa("@a\nA\n+\nh\n@modern\nAC\n+\nF:\n").unwrap_err();
    let message = error.to_string();
    assert!(message.contains("record modern: the quality ':'") && message.contains("--solexa"));
}

#[test]
fn bam_has_no_offset_for_solexa_to_change() {
    let fields: [&[u8]; 6] = [
        b"BAM\x01\0\0\0\0\0\0\0\0\x25\0\0\0",
        &[0xff; 8],
        b"\x02\0\0\0\0\0\x04\0\x02\0\0\0",
        &[0xff; 8],
        &[0; 4],
        b"r\0\x12\x0a\x28",
    ];
    let read = convert(&ReadOptions::new().solexa(true), &fields.concat());
    assert_eq!(read.unwrap(), "@r \nac\n+\n+I\n");
}

#[test]
fn sam_is_named() {
    let row = "r1\t4\t*\t0\t0\t*\t*\t0\t0\tAC\tII\n";
    for header in ["@HD\tVN:1.6\n", "@SQ\tSN:1\tLN:9\n@CO\tx\n"] {
        assert_refused(header.to_owned() + row, "input: this is a SAM file");
    }
    assert!(read("@CO\tx\nAC\n+\nII\n").is_ok());
}

#[test]
fn the_source_in_focus_gives_the_organism() {
    let features = |prefix: &str, mark: &str| {
        let lines = [
            "   source          3..6",
            "                   /db_xref=\"taxon:1\"",
            "   source          1..10",
            "                   /db_xref=\"taxon:562\"",
            &format!("                   {mark}"),
            "   source          3..6",
            "                   /db_xref=\"taxon:10710\"",
        ];
        lines.map(|line| format!("{prefix}{line}\n")).concat()
    };
    let genbank = |mark| {
        format!(
            "LOCUS X1\nSOURCE coli\nFEATURES\n{}ORIGIN\nac\n//\n",
            features("  ", mark)
        )
    };
    let embl = format!(
        "ID   X1\nOS   coli\nXX\nOS   lambda\n{}SQ\nac\n//\n",
        features("FT", "/transgenic")
    );
    let host = ">X1 {\"scientific_name\":\"coli\",\"taxid\":562}\nac\n";
    assert_eq!(read(genbank("/focus")).unwrap(), host);
    assert_eq!(read(embl).unwrap(), host);
    assert!(read(genbank("/note=\"focus\"")).unwrap().contains("10710"));
}

#[test]
fn a_length_is_not_taken_for_a_name() {
    let entry = |words| format!("LOCUS       {words} bp    DNA\nORIGIN\n 1 ac\n//\n");
    assert_refused(entry("2"), "input, line 1: the record has no id");
    assert!(read(entry("17 2")).unwrap().starts_with(">17 "));
}

#[test]
fn a_column_name_may_hold_a_line_break() {
    let table = "id,\"Tm\n(a, \"\"b\"\")\",sequence\np1,55,ac\n";
    assert_eq!(
        read(table).unwrap(),
        ">p1 {\"Tm\\n(a, \\\"b\\\")\":55}\nac\n"
    );
    assert_refused(format!("{table}p2,6,a%\n"), "input, line 4, record p2");
    // A stray quote does not swallow the rows below it.
    let stray = read("id,sequence,\"note\np1,ac,x\np2,gg,\"y\"\n").unwrap();
    assert_eq!(stray.matches('>').count(), 2);
}

#[test]
fn a_header_past_its_limit_is_named() {
    let wide = format!("id,sequence,{}\na,ac\n", "x".repeat(1 << 20));
    let error = convert(&ReadOptions::new(), wide.as_bytes()).unwrap_err();
    assert!(error.to_string().contains("limit of 1 MiB"), "{error}");
}

#[test]
fn the_apostrophe_before_a_formula_is_taken_off() {
    assert_eq!(
        read("id,'=k,b,c,sequence,qualities\n'=A1,''=x,'-5,'= ,acg,'=I\n").unwrap(),
        "@=A1 {\"=k\":\"'=x\",\"b\":\"'-5\",\"c\":\"= \"}\nacg\n+\n'=I\n"
    );
}
