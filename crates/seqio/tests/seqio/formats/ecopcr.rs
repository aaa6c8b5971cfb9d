use super::{assert_refused, read};

pub(super) const VERSION_2: &str = "\
#@ecopcr-v2
# ecoPCR version 1.0.1
# direct  strand oligo1 : GCT#       ; oligo2c :   CTT
# reverse strand oligo2 : AAG        ; oligo1c :   AGC
# output in superkingdom mode
#
Z1  |  70 | 9612 | species | 9612 | Canis lupus | -1 | ### | 9608 | Canidae | 2759 | Eukaryota | D | GCA | 1 | -6.60 | AAG | 0 | 12.04 | 4 | TGAT | Linné | 1758
";

const RECORD: &str = concat!(
    r#">Z1 {"ac":"Z1","amplicon_length":4,"definition":"Linné | 1758","family_name":"Canidae","#,
    r#""family_taxid":9608,"forward_match":"GCA","forward_mismatch":1,"forward_primer":"GCT#","#,
    r####""forward_tm":-6.60,"genus_name":"###","genus_taxid":-1,"rank":"species","####,
    r#""reverse_match":"AAG","reverse_mismatch":0,"reverse_primer":"AAG","reverse_tm":12.04,"#,
    r#""seq_length":70,"species_name":"Canis lupus","species_taxid":9612,"strand":"D","#,
    r#""superkingdom_name":"Eukaryota","superkingdom_taxid":2759,"taxid":9612}"#,
    "\ntgat\n"
);

fn without(text: &str, parts: &[&str]) -> String {
    parts
        .iter()
        .fold(text.to_owned(), |text, part| text.replace(part, ""))
}

#[test]
fn each_column_is_an_annotation() {
    assert_eq!(read(VERSION_2).unwrap(), RECORD);
    let by_kingdom = read(VERSION_2.replace("superkingdom", "kingdom")).unwrap();
    assert!(by_kingdom.contains(r#""kingdom_name":"Eukaryota","kingdom_taxid":2759"#));
}

#[test]
fn version_1_and_ambiguous_matches_have_no_temperatures() {
    let expected = without(
        RECORD,
        &[r#""forward_tm":-6.60,"#, r#""reverse_tm":12.04,"#],
    );
    let version_1 = without(VERSION_2, &["#@ecopcr-v2\n", "-6.60 | ", "12.04 | "]);
    assert_eq!(read(version_1).unwrap(), expected);
    let ambiguous = VERSION_2.replace("-6.60", "nan").replace("12.04", "-nan");
    assert_eq!(read(ambiguous).unwrap(), expected);
}

#[test]
fn repeated_accessions_are_numbered_over_the_whole_file() {
    let joined = format!(
        "{VERSION_2}{}{VERSION_2}{VERSION_2}",
        VERSION_2.replace("Z1", "Z2")
    );
    let expected = ["Z1", "Z2", "Z1_1", "Z1_2"].map(|id| RECORD.replace("Z1", id));
    assert_eq!(read(joined).unwrap(), expected.concat());
}

#[test]
fn damage_is_refused_at_its_line() {
    let row = VERSION_2.find("Z1").unwrap();
    for length in row + 1..=VERSION_2.find("| Linné").unwrap() {
        assert_refused(&VERSION_2[..length], "input, line 7, record Z");
    }
    assert_refused(
        VERSION_2.replace(" 70 ", "7O"),
        "input, line 7, record Z1: the column of seq_length",
    );
    assert_refused(
        VERSION_2.replace("TGAT", "TG4T"),
        "input, line 7, record Z1: '4' in the sequence",
    );
    let other_primers = format!("{VERSION_2}{}", VERSION_2.replace("GCT#", "TTT"));
    assert_refused(
        other_primers,
        "input, line 10: this header has other primers",
    );
}
