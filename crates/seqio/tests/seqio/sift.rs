//! From reader to writer, on threads.

use std::io::Read;

use proptest::prelude::*;
use strandkit_seqio::{
    Block, Error, Output, OutputFormat, Pipeline, ReadOptions, Reader, Record, TitleStyle,
    WriteOptions,
};

use crate::generated::{Layout, any_records};
use crate::{complement, keep, seeded, sifted};

fn any_write_options() -> impl Strategy<Value = WriteOptions> {
    use OutputFormat::*;
    let format = prop::option::of(prop::sample::select(&[Fasta, Fastq, Json][..]));
    (format, any::<[bool; 2]>()).prop_map(|(format, [verbatim, compress])| {
        WriteOptions::new()
            .format(format)
            .verbatim(verbatim)
            .compress(compress)
    })
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn any_block_size_and_thread_count_give_the_same_bytes(
        records in any_records(), layout in Layout::any(), write in any_write_options(),
        bytes in 1..600usize, count in prop_oneof![1..9usize, Just(usize::MAX)], threads in 2..6usize,
    ) {
        let text = layout.write(&records);
        let step = |record: &mut Record| Ok(complement(record)? && !record.len().is_multiple_of(3));
        let expected = sifted((&ReadOptions::new(), &write), 1, &text, step)?;
        let read = ReadOptions::new().max_block_bytes(bytes).max_block_records(count);
        let write = write.compression_workers(threads);
        prop_assert_eq!(sifted((&read, &write), threads, &text, step)?, expected);
    }

    #[test]
    fn complement_twice_is_the_identity(records in any_records()) {
        let options = (&ReadOptions::new(), &WriteOptions::new());
        let text = sifted(options, 2, Layout::CLEAN.write(&records), keep)?;
        let turned = sifted(options, 2, &text, complement)?;
        prop_assert_eq!(sifted(options, 2, turned, complement)?, text);
    }
}

#[test]
fn each_output_format_has_its_bytes() {
    let format = |format| WriteOptions::new().format(Some(format));
    let json = "[\n  {\n    \"annotations\": {\n      \"n\": 2\n    },\n    \"id\": \"a\",\n    \
                \"qualities\": \"\\\"\\\\\",\n    \"sequence\": \"ac\"\n  }\n]\n";
    const READ: &str = "@a n=2;\nAc\n+\n\"\\\n";
    for (text, write, expected) in [
        (READ, WriteOptions::new(), "@a {\"n\":2}\nac\n+\n\"\\\n"),
        (READ, format(OutputFormat::Fasta), ">a {\"n\":2}\nac\n"),
        (
            READ,
            format(OutputFormat::Fasta).verbatim(true),
            ">a n=2;\nAc\n",
        ),
        (READ, format(OutputFormat::Json), json),
        (
            ">a {\"n\":2}\nAC\n",
            WriteOptions::new().title_style(TitleStyle::Legacy),
            ">a n=2; \nac\n",
        ),
        (">a\nAC\n", format(OutputFormat::Fastq), "@a \nac\n+\nII\n"),
        (
            ">a\n>b\nA\n",
            WriteOptions::new().skip_empty(true),
            ">b \na\n",
        ),
    ] {
        let written = sifted((&ReadOptions::new(), &write), 1, text, keep).unwrap();
        assert_eq!(String::from_utf8(written).unwrap(), expected);
    }
}

#[test]
fn a_chromosome_keeps_its_place_between_reads() {
    let mut rng = fastrand::Rng::with_seed(1);
    let unit: Vec<u8> = (0..1009).map(|_| b"acgt"[rng.usize(..4)]).collect();
    let record = |title: &str, sequence: Vec<u8>| (title.into(), sequence, None);
    let fasta = |width, long: Vec<u8>, short: &[u8]| {
        let records = [
            record("a ", short.into()),
            record("b ", long),
            record("c ", short.into()),
        ];
        Layout {
            width,
            ..Layout::CLEAN
        }
        .write(&records)
    };
    let mut turned = unit.clone();
    strandkit_dna::reverse_complement(&mut turned).unwrap();
    let text = fasta(70, unit.repeat(9000), b"aac");
    let written = sifted(
        (&ReadOptions::new(), &WriteOptions::new()),
        2,
        text,
        complement,
    )
    .unwrap();
    assert!(written == fasta(60, turned.repeat(9000), b"gtt"));
}

#[test]
fn long_records_are_handed_over_wherever_they_lie_in_their_files() {
    const LONG: usize = 1_600_000;
    let files: [&[usize]; 4] = [&[5, LONG], &[], &[LONG, LONG, 7], &[1_050_000]];
    let folder = tempfile::tempdir().unwrap();
    for (number, lengths) in files.iter().enumerate() {
        let records: Vec<_> = lengths
            .iter()
            .map(|&length| format!(">r\n{}", "a".repeat(length)))
            .collect();
        std::fs::write(
            folder.path().join(format!("{number}.fa")),
            records.join("\n"),
        )
        .unwrap();
    }
    let measure = |block: &mut Block, lengths: &mut Output<Vec<usize>>| {
        lengths.extend(block.sequences().map(<[u8]>::len));
        Ok::<_, Error>(())
    };
    let (mut reader, mut lengths) = (Reader::open(&folder).unwrap(), Vec::new());
    loop {
        let sink = |short: &mut Vec<usize>| {
            assert!(!short.contains(&LONG));
            lengths.append(short);
            Ok(())
        };
        match reader
            .run_until_long(&Pipeline::new(2), || measure, sink)
            .unwrap()
        {
            Some(long) => lengths.push(long.len()),
            None => break,
        }
    }
    assert_eq!(lengths, files.concat());
}

#[test]
fn compressed_output_is_gzip_of_the_plain_output() {
    let text: String = (0..20_000)
        .map(|n| format!(">read{n} \ngattacagattaca\n"))
        .collect();
    for workers in [0, 2] {
        let write = WriteOptions::new()
            .compress(true)
            .compression_workers(workers);
        let packed = sifted((&ReadOptions::new(), &write), 2, &text, keep).unwrap();
        let mut unpacked = String::new();
        flate2::read::MultiGzDecoder::new(&packed[..])
            .read_to_string(&mut unpacked)
            .unwrap();
        assert!(unpacked == text && packed.len() < text.len() / 4);
    }
}
