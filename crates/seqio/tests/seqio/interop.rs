//! Conversions, held to what the other crates read from the files that we write.

use strandkit_seqio::{Encoder, Error, Record, RecordBuf};

/// Titles, and the descriptions that they give.
const TITLES: [(&str, &str); 5] = [
    ("a", ""),
    ("a grey wolf", "grey wolf"),
    ("a count=2; Linné", r#"{"count":2,"definition":"Linné"}"#),
    (r#"a {"definition":"x=1;"}"#, r#"{"definition":"x=1;"}"#),
    (r#"a {"definition":"x\ny"}"#, r#"{"definition":"x\ny"}"#),
];

fn encoded(record: &mut RecordBuf) -> Vec<u8> {
    let mut bytes = Vec::new();
    Encoder::default()
        .encode(&record.as_record(), &mut bytes)
        .unwrap();
    bytes
}

/// `parse` is the other crate's reader of one record.
fn check<T>(qualities: Option<&str>, parse: fn(&[u8]) -> T)
where
    T: PartialEq + std::fmt::Debug + for<'a, 'b> TryFrom<&'a Record<'b>, Error = Error>,
    RecordBuf: for<'a> TryFrom<&'a T, Error = Error>,
{
    let text = |description: &str, sequence: &str| {
        let title = format!("a {description}");
        match qualities {
            None => format!(">{}\n{sequence}\n", title.trim_end()),
            Some(qualities) => format!("@{}\n{sequence}\n+\n{qualities}\n", title.trim_end()),
        }
    };
    for (title, description) in TITLES {
        let mut ours = RecordBuf::new(title, b"ACgt", qualities.map(str::as_bytes)).unwrap();
        let theirs = T::try_from(&ours.as_record()).unwrap();
        assert_eq!(theirs, parse(text(description, "ACgt").as_bytes()));
        assert_eq!(
            encoded(&mut RecordBuf::try_from(&theirs).unwrap()),
            encoded(&mut ours)
        );
    }
    assert!(RecordBuf::try_from(&parse(text("", "AC!T").as_bytes())).is_err());
}

#[cfg(feature = "bio")]
#[test]
fn records_go_to_bio_and_back() {
    use bio::io::{fasta, fastq};

    check(None, |text| {
        fasta::Reader::new(text).records().next().unwrap().unwrap()
    });
    check(Some("!I5~"), |text| {
        fastq::Reader::new(text).records().next().unwrap().unwrap()
    });
}

#[cfg(feature = "noodles")]
#[test]
fn records_go_to_noodles_and_back() {
    use {noodles_fasta::io as fasta, noodles_fastq::io as fastq};

    check(None, |text| {
        fasta::Reader::new(text).records().next().unwrap().unwrap()
    });
    check(Some("!I5~"), |text| {
        fastq::Reader::new(text).records().next().unwrap().unwrap()
    });
}
