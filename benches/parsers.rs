//! Our FASTQ and FASTA parsers beside those of helicase, needletail, paraseq, noodles and bio.
//!
//! Each reads the same bytes through `io::Read` on one thread, by its fastest serial interface,
//! and gives every record's title and its sequence without line breaks. helicase is fast only if
//! it is compiled for the CPU, with `RUSTFLAGS="-C target-cpu=native"`.

use std::hint::black_box;
use std::io::{BufReader, Cursor, Write};
use std::sync::Arc;

use bio::io::fasta::FastaRead;
use bio::io::fastq::FastqRead;
use criterion::{Criterion, Throughput};
use fastrand::Rng;
use helicase::HelicaseParser;
use helicase::input::FromReader;
use paraseq::Record;
use strandkit_benches::dna;
use strandkit_seqio::ReadOptions;

const BASES: usize = 16_000_000;

type Input = Cursor<Arc<[u8]>>;
type Parser = (&'static str, fn(Input, &mut Tally));

const FASTQ_PARSERS: [Parser; 6] = [
    ("strandkit", strandkit),
    ("helicase", helicase),
    ("needletail", needletail),
    ("paraseq", paraseq_fastq),
    ("noodles", noodles_fastq),
    ("bio", bio_fastq),
];

const FASTA_PARSERS: [Parser; 6] = [
    ("strandkit", strandkit),
    ("helicase", helicase),
    ("needletail", needletail),
    ("paraseq", paraseq_fasta),
    ("noodles", noodles_fasta),
    ("bio", bio_fasta),
];

#[derive(Debug, Default, PartialEq)]
struct Tally {
    records: usize,
    bases: usize,
}

impl Tally {
    fn add(&mut self, title: &[u8], sequence: &[u8]) {
        black_box(title);
        self.records += 1;
        self.bases += black_box(sequence).len();
    }
}

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let workloads = [
        ("FASTQ, 100 bases", 100, FASTQ_PARSERS, fastq as Format),
        ("FASTQ, 10 kb", 10_000, FASTQ_PARSERS, fastq),
        ("FASTA, 100 bases", 100, FASTA_PARSERS, fasta),
        ("FASTA, 1 Mb", 1_000_000, FASTA_PARSERS, fasta),
    ];
    for (name, length, parsers, format) in workloads {
        let text = file(length, format);
        let mut group = criterion.benchmark_group(format!("parsers/{name}"));
        group.throughput(Throughput::Bytes(text.len() as u64));
        for (parser, parse) in parsers {
            group.bench_function(parser, |bencher| {
                bencher.iter(|| {
                    let mut tally = Tally::default();
                    parse(Cursor::new(text.clone()), &mut tally);
                    assert_eq!((tally.records, tally.bases), (BASES / length, BASES));
                });
            });
        }
    }
    criterion.final_summary();
}

type Format = fn(&mut Vec<u8>, &str, &[u8]);

fn file(record_length: usize, format: Format) -> Arc<[u8]> {
    let mut rng = Rng::with_seed(1);
    let mut text = Vec::new();
    for index in 0..BASES / record_length {
        let title = format!("M01:42:7:{}:{index} 1:N:0:ATCACG", rng.u16(..));
        format(&mut text, &title, &dna::random(&mut rng, record_length));
    }
    text.into()
}

fn fastq(text: &mut Vec<u8>, title: &str, sequence: &[u8]) {
    writeln!(text, "@{title}").unwrap();
    text.extend(sequence);
    text.extend(b"\n+\n");
    text.extend(sequence.iter().map(|base| base - 11));
    text.push(b'\n');
}

fn fasta(text: &mut Vec<u8>, title: &str, sequence: &[u8]) {
    writeln!(text, ">{title}").unwrap();
    for line in sequence.chunks(60) {
        text.extend(line);
        text.push(b'\n');
    }
}

fn strandkit(input: Input, tally: &mut Tally) {
    let mut reader = ReadOptions::new().read("input", input).unwrap();
    while let Some(record) = reader.next_record().unwrap() {
        tally.add(record.title(), record.sequence());
    }
}

fn helicase(input: Input, tally: &mut Tally) {
    const CONFIG: helicase::Config = helicase::ParserOptions::default().config();
    let mut parser = helicase::FastxParser::<CONFIG>::from_reader(input).unwrap();
    while let Some(event) = parser.next() {
        event.unwrap();
        tally.add(parser.get_header(), parser.get_dna_string());
    }
}

fn needletail(input: Input, tally: &mut Tally) {
    let mut reader = needletail::parse_fastx_reader(input).unwrap();
    while let Some(record) = reader.next() {
        let record = record.unwrap();
        tally.add(record.id(), &record.seq());
    }
}

fn paraseq_fastq(input: Input, tally: &mut Tally) {
    let mut reader = paraseq::fastq::Reader::new(input);
    let mut records = reader.new_record_set();
    while records.fill(&mut reader).unwrap() {
        for record in records.iter().map(Result::unwrap) {
            tally.add(record.id(), &record.seq());
        }
    }
}

fn paraseq_fasta(input: Input, tally: &mut Tally) {
    let mut reader = paraseq::fasta::Reader::new(input);
    let mut records = reader.new_record_set();
    while records.fill(&mut reader).unwrap() {
        for record in records.iter().map(Result::unwrap) {
            tally.add(record.id(), &record.seq());
        }
    }
}

fn noodles_fastq(input: Input, tally: &mut Tally) {
    let mut reader = noodles_fastq::io::Reader::new(buffered(input));
    let mut record = noodles_fastq::Record::default();
    while reader.read_record(&mut record).unwrap() > 0 {
        tally.add(record.name(), record.sequence());
    }
}

fn noodles_fasta(input: Input, tally: &mut Tally) {
    let mut reader = noodles_fasta::io::Reader::new(buffered(input));
    let (mut definition, mut sequence) = (Default::default(), Vec::new());
    while reader.read_definition(&mut definition).unwrap() > 0 {
        sequence.clear();
        reader.read_sequence(&mut sequence).unwrap();
        tally.add(definition.name(), &sequence);
    }
}

fn bio_fastq(input: Input, tally: &mut Tally) {
    let mut reader = bio::io::fastq::Reader::from_bufread(buffered(input));
    let mut record = bio::io::fastq::Record::new();
    reader.read(&mut record).unwrap();
    while !record.is_empty() {
        tally.add(record.id().as_bytes(), record.seq());
        reader.read(&mut record).unwrap();
    }
}

fn bio_fasta(input: Input, tally: &mut Tally) {
    let mut reader = bio::io::fasta::Reader::from_bufread(buffered(input));
    let mut record = bio::io::fasta::Record::new();
    reader.read(&mut record).unwrap();
    while !record.is_empty() {
        tally.add(record.id().as_bytes(), record.seq());
        reader.read(&mut record).unwrap();
    }
}

fn buffered(input: Input) -> BufReader<Input> {
    BufReader::with_capacity(64 << 10, input)
}
