use std::io::{self, Read};

use strandkit_seqio::{Format, ReadOptions};

use super::{assert_refused, read, warnings};

pub(super) const EMBL: &str = "\
ID   X1; SV 1; linear; mRNA; STD; MAM; 12 BP.
XX
DE   A wolf gene,
DE   after Linné.
XX
OS   Canis lupus
OS   (grey wolf)
OC   Eukaryota; Metazoa.
CC   Not /db_xref=\"taxon:7\"
FT   source          1..12
FT                   /db_xref=\"taxon:9612\"
SQ   Sequence 12 BP;
     acgtacgtac      10
     GG              12
//
ID   X2     standard; DNA; PRO; 2 BP.
SQ   Sequence 2 BP;
     nn               2
//
";

pub(super) const GENBANK: &str = "\
LOCUS       X1          12 bp    mRNA    linear   MAM 01-JAN-2000
DEFINITION  A wolf gene,
            after Linné.
ACCESSION   Y1
SOURCE      Canis lupus
            (grey wolf)
  ORGANISM  Canis lupus
            Eukaryota; Metazoa.
FEATURES             Location/Qualifiers
     source          1..12
                     /db_xref=\"taxon:9612\"
                     /note=\"see https:
                     //example.org\"
ORIGIN
        1 acgtacgtac
       11 GG
//
LOCUS       X2           2 bp
ORIGIN      somewhere
        1 nn
//
";

const RECORDS: &str = r#">X1 {"definition":"A wolf gene, after Linné.","scientific_name":"Canis lupus (grey wolf)","taxid":9612}
acgtacgtacgg
>X2 {"scientific_name":"","taxid":1}
nn
"#;

const RELEASE_HEADER: &str = "GBMAM1.SEQ     Genetic Sequence Data Bank\n\n     2 loci\n\n";

#[test]
fn entries_give_a_definition_a_name_and_a_taxid() {
    for entries in [EMBL, GENBANK] {
        assert_eq!(read(entries).unwrap(), RECORDS);
        assert_eq!(warnings(entries), [""; 0]);
    }
}

#[test]
fn joined_release_files_are_read_whole() {
    let release = format!("{RELEASE_HEADER}{GENBANK}");
    assert_eq!(read(release.repeat(2)).unwrap(), RECORDS.repeat(2));
    assert_eq!(read(EMBL.trim_end().repeat(2)).unwrap(), RECORDS.repeat(2));
    assert_refused(RELEASE_HEADER, "input, line 4: the file is truncated");
}

#[test]
fn a_cut_anywhere_inside_an_entry_is_an_error() {
    for entries in [EMBL, GENBANK] {
        for length in 1..entries.len() {
            let kept = &entries.as_bytes()[..length];
            let is_whole = kept.trim_ascii_end().ends_with(b"\n//");
            assert_eq!(read(kept).is_ok(), is_whole, "{}", kept.escape_ascii());
        }
    }
    let cut = GENBANK.strip_suffix("//\n").unwrap();
    assert_refused(cut, "input, line 18, record X2: the file is truncated");
}

#[test]
fn damage_is_refused_at_its_line() {
    let run_on = EMBL.replacen("//\n", "", 1);
    assert_refused(run_on, "input, line 14, record X1: the entry is truncated");
    assert_refused(
        GENBANK.replace("11 GG", "11 G!"),
        "input, line 16, record X1: '!' in the sequence",
    );
    assert_refused(
        GENBANK.replace("LOCUS       X2", "LOCSU       X2"),
        "input, line 18: expected an entry starting with 'LOCUS'",
    );
    assert_refused(
        EMBL.replace("X1;", ";"),
        "input, line 1: the record has no id",
    );
    let headless = format!("{RELEASE_HEADER}ORIGIN\n  1 ac\n//\n{GENBANK}");
    assert_refused(headless, "input, line 7: expected an entry");
}

#[test]
fn a_missing_or_short_sequence_is_a_warning() {
    let contig = "LOCUS       C1 70 bp\nCONTIG      join(A1:1..70)\n//\n";
    assert_eq!(
        read(contig).unwrap(),
        ">C1 {\"scientific_name\":\"\",\"taxid\":1}\n"
    );
    let all = warnings(&format!(
        "{contig}{}",
        GENBANK.replace("       11 GG\n", "")
    ));
    assert_eq!(all.len(), 2);
    assert!(all[0].starts_with("input, line 1, record C1: there is no sequence"));
    assert!(
        all[1]
            .starts_with("input, line 4, record X1: the entry states a length of 12 but holds 10")
    );
}

#[test]
fn endless_text_of_another_kind_is_refused_at_once() {
    let options = ReadOptions::new().format(Some(Format::GenBank));
    for (start, byte) in [("", b'A'), ("", b' '), (RELEASE_HEADER, b'A')] {
        let mut reader = options
            .read("input", start.as_bytes().chain(io::repeat(byte)))
            .unwrap();
        assert!(reader.next_record().is_err());
    }
}
