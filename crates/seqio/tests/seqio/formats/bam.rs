use noodles_sam::alignment::io::Write;
use proptest::prelude::*;

use super::{assert_refused, read};
use crate::seeded;

/// A line of SAM.
fn sam(name: &str, flags: u16, sequence: &str, qualities: &str, tags: &str) -> String {
    format!("{name}\t{flags}\t*\t0\t0\t*\t*\t0\t0\t{sequence}\t{qualities}{tags}\n")
}

fn write(writer: &mut impl Write, reads: &[String]) {
    let text = format!("@HD\tVN:1.6\n@SQ\tSN:chr1\tLN:9\n{}", reads.concat());
    let mut reader = noodles_sam::io::Reader::new(text.as_bytes());
    let header = reader.read_header().unwrap();
    writer.write_alignment_header(&header).unwrap();
    for record in reader.record_bufs(&header) {
        writer
            .write_alignment_record(&header, &record.unwrap())
            .unwrap();
    }
}

/// BAM as `noodles` writes it, without the compression.
pub(super) fn file(reads: &[String]) -> Vec<u8> {
    let mut writer = noodles_bam::io::Writer::from(Vec::new());
    write(&mut writer, reads);
    writer.into_inner()
}

#[test]
fn tags_of_the_whole_read_become_annotations() {
    let tags = "\tqs:f:12.3\tch:i:-7\tRG:Z:run \"1\"\ttp:A:P\tmv:B:c,5,1\tMM:Z:C+m,0;\tML:B:C,9";
    let tags = format!("{tags}\tMm:Z:C+m,0;\tOQ:Z:12345\tBQ:Z:@@@@@\tE2:Z:CGTAA\tU2:Z:12345");
    let mut writer = noodles_bam::io::Writer::new(Vec::new());
    write(&mut writer, &[sam("r1", 4, "ACGTN", "!I5~#", &tags)]);
    assert_eq!(
        read(writer.into_inner().finish().unwrap()).unwrap(),
        "@r1 {\"RG\":\"run \\\"1\\\"\",\"ch\":-7,\"qs\":12.3,\"tp\":\"P\"}\nacgtn\n+\n!I5~#\n"
    );
}

#[test]
fn every_tag_can_be_had_as_sam_text() {
    let tags = "\tch:i:-7\tRG:Z:run 1\ttp:A:P\txh:H:1AE3\tmv:B:c,5,-1\tML:B:C\txs:B:I,4000000000";
    let floats = "\tqs:f:12.3456789\txf:B:f,0,-100,1234567,0.0001,0.00001234,999999.6";
    let as_samtools = "\tqs:f:12.3457\txf:B:f,0,-100,1.23457e+06,0.0001,1.234e-05,1e+06";
    let bam = file(&[sam("r1", 4, "AC", "II", &format!("{tags}{floats}"))]);
    let options = strandkit_seqio::ReadOptions::new();
    let mut reader = options.read("input", std::io::Cursor::new(bam)).unwrap();
    let (record, mut text) = (reader.next_record().unwrap().unwrap(), Vec::new());
    assert!(record.write_sam_tags(&mut text).unwrap());
    assert_eq!(
        String::from_utf8_lossy(&text),
        tags.to_owned() + as_samtools
    );
    assert!(record.has_sam_tag(*b"ML") && !record.has_sam_tag(*b"MM"));
}

#[test]
fn flags_number_the_mates_and_restore_the_strand() {
    let mates = [
        sam("p", 77, "AAC", "ABC", ""),
        sam("p", 141 + 16, "AAC", "ABC", ""),
    ];
    assert_eq!(
        read(file(&mates)).unwrap(),
        "@p/1 \naac\n+\nABC\n@p/2 \ngtt\n+\nCBA\n"
    );
}

#[test]
fn reads_without_qualities_make_fasta() {
    let reads = [sam("a", 4, "ACG", "*", ""), sam("b", 4, "*", "*", "")];
    assert_eq!(read(file(&reads)).unwrap(), ">a \nacg\n>b \n");
}

#[test]
fn aligned_and_damaged_reads_are_refused() {
    assert_refused(
        file(&[sam("a", 0, "AC", "II", "")]),
        "input, record a: the read is aligned",
    );
    assert_refused(
        file(&[sam("a", 4, "A=", "II", "")]),
        "input, record a: '=' in the sequence",
    );
    assert_refused(
        file(&[sam("*", 4, "AC", "II", "")]),
        "input, record *: the record has no id",
    );

    let (start, whole) = (
        file(&[]).len(),
        file(&[sam("a", 4, "AC", "II", "\tch:i:7")]),
    );
    for (offset, message) in [
        (start + 3, "input: the record is longer than the limit"),
        (start + 20, "input: the BAM data is damaged"),
        (whole.len() - 2, "input, record a: the BAM data is damaged"),
    ] {
        let mut damaged = whole.clone();
        damaged[offset] = 0x7f;
        assert_refused(damaged, message);
    }
}

#[test]
fn a_cut_anywhere_inside_the_header_or_a_read_is_an_error() {
    let whole = file(&[sam("a", 4, "ACG", "III", "\tch:i:7")]);
    for length in (4..whole.len()).filter(|&length| length != file(&[]).len()) {
        assert!(
            read(&whole[..length]).unwrap_err().contains("truncated"),
            "{length}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn what_noodles_writes_is_read_back(
        reads in prop::collection::vec(("[a-z]{1,9}", "([ACMGRSVTWYHKDBN][+-~]){1,70}"), 0..5),
    ) {
        let (mut lines, mut expected) = (Vec::new(), String::new());
        for (name, pairs) in reads {
            let [bases, scores] = [0, 1].map(|skip| pairs.chars().skip(skip).step_by(2).collect::<String>());
            lines.push(sam(&name, 4, &bases, &scores, ""));
            expected += &format!("@{name} \n{}\n+\n{scores}\n", bases.to_lowercase());
        }
        prop_assert_eq!(read(file(&lines)), Ok(expected));
    }
}
