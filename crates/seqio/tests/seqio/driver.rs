//! Workers that emit, and the chunks that they are fed from.

use std::fs;
use std::io::Write;

use strandkit_seqio::{
    Batch, Block, Driver, Emitter, Error, Output, OutputFile, PairReader, Pipeline, ReadOptions,
    Reader, Record, RecordBuf, WriteOptions,
};

use crate::reader;

/// Each record's position, place and sequence, and then any error, as workers see them.
fn listing(reader: &mut Reader, threads: usize) -> String {
    let (pipeline, mut text) = (Pipeline::new(threads), Vec::new());
    let mut driver = Driver::new(reader, &pipeline);
    let output = driver.bytes_to(&mut text);
    let outcome = driver.for_each(|| {
        |batch: &mut Batch, emitter: &mut Emitter| {
            let mut position = batch.position();
            while let Some(record) = batch.next_record() {
                let (line, bases) = (record.place().line, record.sequence().escape_ascii());
                let is_first = record.is_first();
                writeln!(
                    emitter.bytes(output),
                    "{position} {is_first} {line:?} {bases}"
                )
                .unwrap();
                position += 1;
            }
            Ok::<_, Error>(())
        }
    });
    let line = outcome.err().map(|error| match error {
        Error::Invalid { place, problem } => format!("{:?} {problem}", place.line),
        error => error.to_string(),
    });
    String::from_utf8(text).unwrap() + &line.unwrap_or_default()
}

/// FASTQ whose qualities look like titles and whose titles look like sequences, sometimes wrapped.
fn misleading_fastq(rng: &mut fastrand::Rng, records: usize) -> String {
    let mut text = String::new();
    for _ in 0..records {
        let (line, lines) = (rng.usize(2..90), rng.choice([1, 1, 1, 4]).unwrap());
        text += &format!("@A\n{}+\n", ("A".repeat(line) + "\n").repeat(lines));
        for _ in 0..lines {
            text += &format!(
                "{}{}\n",
                rng.choice(['@', '+', 'A']).unwrap(),
                "A".repeat(line - 1)
            );
        }
    }
    text
}

#[test]
fn files_read_on_all_threads_are_read_as_a_stream_in_one_piece() {
    let mut rng = fastrand::Rng::with_seed(1);
    let folder = tempfile::tempdir().unwrap();
    for case in 0..24 {
        let mut text = misleading_fastq(&mut rng, 500);
        text += &match case % 4 {
            0 => "\u{feff}".to_owned() + &misleading_fastq(&mut rng, 90).replace('\n', "\r\n"),
            1 => misleading_fastq(&mut rng, 90).replace('\n', "\r\r\n"),
            2 => "@bad\nAC%\n+\nIII\n".to_owned() + &misleading_fastq(&mut rng, 90),
            _ => misleading_fastq(&mut rng, 90),
        };
        let expected = listing(
            &mut reader(&ReadOptions::new(), "stream", &text).unwrap(),
            1,
        );
        assert!(expected.lines().count() > 500);

        // Each member is a BGZF file of its own, and hardly compressed, so the file is not small.
        let path = folder.path().join("reads");
        let mut bytes = Vec::new();
        for member in text
            .as_bytes()
            .chunks(if case < 12 { usize::MAX } else { 61 })
        {
            let mut file = OutputFile::with_compression(&path, case >= 12, 0).unwrap();
            file.write_bytes(member).unwrap();
            file.commit().unwrap();
            bytes.extend(fs::read(&path).unwrap());
            fs::remove_file(&path).unwrap();
        }
        assert!(bytes.len() > 64 << 10);
        fs::write(&path, bytes).unwrap();
        let options = ReadOptions::new()
            .max_block_bytes(rng.usize(1..3000))
            .max_block_records(rng.usize(1..20));
        let found = listing(&mut options.open([&path]).unwrap(), rng.usize(1..5));
        assert!(found == expected, "case {case}");
    }
}

/// The position and ids of each pair, and then any error.
fn pair_listing(mut pairs: PairReader, threads: usize) -> String {
    let (pipeline, mut text) = (Pipeline::new(threads), Vec::new());
    let mut driver = Driver::of_pairs(&mut pairs, &pipeline);
    let output = driver.bytes_to(&mut text);
    let outcome = driver.for_each(|| {
        |batch: &mut Batch, emitter: &mut Emitter| {
            let mut position = batch.position();
            while let Some([first, second]) = batch.next_pair() {
                let (ids, lengths) = ([first.id(), second.id()], [first.len(), second.len()]);
                writeln!(emitter.bytes(output), "{position} {ids:?} {lengths:?}").unwrap();
                position += 1;
            }
            Ok::<_, Error>(())
        }
    });
    String::from_utf8(text).unwrap() + &outcome.err().map_or(String::new(), |it| it.to_string())
}

#[test]
fn mates_of_any_lengths_are_matched_from_two_files_or_one() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let (mut files, mut both, mut expected) =
            ([const { String::new() }; 2], String::new(), String::new());
        let longest = [rng.usize(1..400), rng.usize(1..400)];
        for pair in 0..rng.usize(..120) {
            let lengths =
                longest.map(|most| rng.usize(..=most) * rng.choice([1, 1, 1, 30]).unwrap());
            let ids = [1, 2].map(|mate| format!("r{pair}/{mate}"));
            expected += &format!("{pair} {ids:?} {lengths:?}\n");
            for mate in 0..2 {
                let record = format!(">{}\n{}\n", ids[mate], "a".repeat(lengths[mate]));
                files[mate] += &record;
                both += &record;
            }
        }
        let options = ReadOptions::new()
            .max_block_bytes(rng.usize(20..9000))
            .max_block_records(rng.usize(1..40));
        let open = |text: &str| reader(&options, "mates", text).unwrap();
        let threads = rng.usize(1..5);
        let two_files = PairReader::new(open(&files[0]), open(&files[1]));
        assert_eq!(pair_listing(two_files, threads), expected);
        let one_file = PairReader::interleaved(open(&both));
        assert_eq!(pair_listing(one_file, threads), expected);
        let odd = pair_listing(
            PairReader::interleaved(open(&(both + ">odd\na\n"))),
            threads,
        );
        let error = odd.strip_prefix(&expected).unwrap();
        assert!(
            error.contains("record odd: the last read has no mate"),
            "{error}"
        );
    }
}

#[test]
fn a_set_of_files_is_appended_to_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let older = folder.path().join("1/reads.fasta");
    fs::create_dir(older.parent().unwrap()).unwrap();
    fs::write(&older, ">older\nc").unwrap();
    let distribute = |text: &str| {
        let mut reader = reader(&ReadOptions::new().max_block_bytes(8), "input", text)?;
        let mut files = WriteOptions::new()
            .create_set()
            .append(true)
            .make_folders(true);
        let pipeline = Pipeline::new(2);
        let mut driver = Driver::new(&mut reader, &pipeline);
        let output = driver.files_to(&mut files);
        driver.for_each(|| {
            |batch: &mut Batch, emitter: &mut Emitter| {
                while let Some(record) = batch.next_record() {
                    let path = folder.path().join(format!("{}/reads.fasta", record.len()));
                    emitter.write_to_file(output, &path, &record)?;
                }
                Ok::<_, Error>(())
            }
        })?;
        files.commit()
    };
    distribute(">a\nA\n>b\nAC\n>c\n%\n").unwrap_err();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    assert_eq!(fs::read_dir(older.parent().unwrap()).unwrap().count(), 1);
    distribute(">a\nA\n>b\nAC\n>c\nG\n").unwrap();
    assert_eq!(
        fs::read_to_string(older).unwrap(),
        ">older\nc\n>a \na\n>c \ng\n"
    );
    assert_eq!(
        fs::read(folder.path().join("2/reads.fasta")).unwrap(),
        b">b \nac\n"
    );
}

#[test]
fn a_copy_keeps_its_place_and_takes_changes_in_any_order() {
    let mut reader = reader(&ReadOptions::new(), "input", "\n@a n=1;\nACGT\n+\nABCD\n").unwrap();
    let mut copy = RecordBuf::default();
    copy.copy_subsequence(&reader.next_record().unwrap().unwrap(), 1..4)
        .unwrap();
    copy.as_record().keep_subsequence(1..3);
    copy.set_id("longer").unwrap();
    assert_eq!(copy.place().to_string(), "input, line 2, record longer");
    assert!(copy.set_id("a\nb").is_err() && copy.set_sequence(b"A", Some(b"")).is_err());

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let mut writer = WriteOptions::new().verbatim(true).create(&path).unwrap();
    writer.write(&copy.as_record()).unwrap();
    copy.annotations_mut().set_float("x", 0.5);
    writer.write(&copy.as_record()).unwrap();
    writer.commit().unwrap();
    assert_eq!(
        fs::read_to_string(path).unwrap(),
        "@longer n=1;\nGT\n+\nCD\n@longer {\"n\":1,\"x\":0.5}\nGT\n+\nCD\n"
    );
    std::thread::scope(|scope| {
        scope
            .spawn(|| assert_eq!(copy.annotations().len(), 2))
            .join()
    })
    .unwrap();
}

#[test]
fn a_chromosome_read_on_all_threads_is_the_one_read_on_one() {
    let mut rng = fastrand::Rng::with_seed(1);
    let file = tempfile::NamedTempFile::new().unwrap();
    let strangers = [
        "",
        "\n;acgt\n",
        "\n 61 ",
        "a1c",
        "\r\n",
        "\n\u{feff}",
        "%",
        "a>",
        "\n>mid\n",
    ];
    for stranger in strangers {
        let line: String = (0..rng.usize(5..80)).map(|_| rng.alphabetic()).collect();
        let lines = |bytes: usize| (line.clone() + "\n").repeat(bytes / (line.len() + 1));
        let (first, more) = (lines(1_100_000 + rng.usize(..99_000)), lines(200_000));
        let text = format!(">long\n{first}{stranger}{more}>next\nac\n>bad\n%\n");
        fs::write(&file, text).unwrap();
        let options = ReadOptions::new().max_block_bytes(rng.usize(500..9000));
        let describe = |record: &Record| (record.place(), record.sequence().to_vec());

        let (mut reader, mut expected) = (options.open([&file]).unwrap(), Vec::new());
        let expected_error = loop {
            match reader.next_record() {
                Ok(record) => expected.push(describe(&record.unwrap())),
                Err(error) => break error.to_string(),
            }
        };
        let (mut reader, mut found) = (options.open([&file]).unwrap(), Vec::new());
        let worker = |block: &mut Block, output: &mut Output<Vec<_>>| {
            while let Some(record) = block.next_record() {
                output.push(describe(&record));
            }
            Ok::<_, Error>(())
        };
        let error = loop {
            let sink = |records: &mut Vec<_>| {
                found.append(records);
                Ok(())
            };
            match reader.run_until_long(&Pipeline::new(3), || worker, sink) {
                Ok(long) => found.push(describe(&long.unwrap())),
                Err(error) => break error.to_string(),
            }
        };
        assert_eq!(error, expected_error, "{stranger:?}");
        assert!(found == expected, "{stranger:?}");
    }
}
