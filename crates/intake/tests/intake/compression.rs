use std::io::{self, Cursor, Read, Write};

use strandkit_intake::{Chunk, Chunks, Compression, ErrorKind, Input};

use crate::{NAME, Trickle, read, read_all};

type Pack = fn(&[u8]) -> Vec<u8>;

const FORMATS: [(&str, Pack); 5] = [
    ("a.gz", gzip),
    ("b.gz", bgzf),
    ("c.bz2", bzip2),
    ("d.xz", xz),
    ("e.zst", zstd),
];

fn collect(mut reader: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes).unwrap();
    bytes
}

fn gzip(text: &[u8]) -> Vec<u8> {
    collect(flate2::read::GzEncoder::new(
        text,
        flate2::Compression::new(2),
    ))
}

fn bgzf_block(text: &[u8]) -> Vec<u8> {
    let builder = flate2::GzBuilder::new().extra(*b"BC\x02\0\0\0");
    let mut block = collect(builder.read(text, flate2::Compression::fast()));
    let len = u16::try_from(block.len() - 1).unwrap();
    block[16..18].copy_from_slice(&len.to_le_bytes());
    block
}

/// At least three blocks, so that a cut can fall on a border.
fn bgzf(text: &[u8]) -> Vec<u8> {
    let blocks = text.chunks((text.len() / 3).clamp(1, 9000));
    blocks.chain([&[][..]]).flat_map(bgzf_block).collect()
}

fn bzip2(text: &[u8]) -> Vec<u8> {
    collect(bzip2::read::BzEncoder::new(
        text,
        bzip2::Compression::fast(),
    ))
}

fn xz(text: &[u8]) -> Vec<u8> {
    collect(liblzma::read::XzEncoder::new(text, 0))
}

fn zstd(text: &[u8]) -> Vec<u8> {
    let mut encoder = zstd::Encoder::new(Vec::new(), 1).unwrap();
    encoder.include_checksum(true).unwrap();
    encoder.write_all(text).unwrap();
    encoder.finish().unwrap()
}

fn records(count: u64) -> Vec<u8> {
    (0..count)
        .flat_map(|n| format!(">r{n}\nACGT{:o}\n", n * n * 7919).into_bytes())
        .collect()
}

#[test]
fn every_format_reads_back_at_any_size_and_thread_count() {
    for text in [records(0), records(1), records(30_000)] {
        for (name, pack) in FORMATS {
            let packed = pack(&text);
            for threads in [1, 2, 5] {
                assert!(
                    read(&packed, threads).unwrap() == text,
                    "{name} on {threads}"
                );
            }
        }
    }
}

#[test]
fn gzip_members_that_end_where_the_window_does() {
    let text = records(30_000);
    for len in [16 << 10, 64 << 10, 256 << 10, 480 << 10] {
        let packed = [gzip(&text[..len]), gzip(b""), gzip(&text[len..])].concat();
        let source = Trickle {
            source: Cursor::new(packed),
            step: 3,
        };
        assert!(read_all(source, NAME, 1).unwrap() == text, "{len}");
    }
}

#[test]
fn concatenated_streams_are_read_whole_even_a_byte_at_a_time() {
    let (first, second) = (records(40), records(9));
    let mixed: [(Pack, Pack); 2] = [(gzip, bgzf), (bgzf, gzip)];
    for (a, b) in FORMATS
        .map(|(_, pack)| (pack, pack))
        .into_iter()
        .chain(mixed)
    {
        let packed = [a(&first), a(b""), b(&second)].concat();
        for threads in [1, 2] {
            let source = Trickle {
                source: Cursor::new(packed.clone()),
                step: 1,
            };
            assert_eq!(
                read_all(source, NAME, threads).unwrap(),
                [&first[..], &second].concat()
            );
        }
    }
}

#[test]
fn a_cut_at_any_offset_is_an_error_that_names_the_file() {
    for (name, pack) in FORMATS {
        let stream = pack(&records(12));
        let packed = stream.repeat(2);
        // Between two streams the file is whole, as far as anyone can tell.
        for cut in (1..packed.len()).filter(|&cut| cut != stream.len()) {
            for threads in [1, 2] {
                let source = Cursor::new(packed[..cut].to_vec());
                let error = read_all(source, name, threads).expect_err(&format!("{name} at {cut}"));
                assert!(
                    matches!(error.kind(), ErrorKind::Truncated(_)),
                    "at {cut}: {error}"
                );
                assert_eq!(error.name(), name);
            }
        }
    }
}

#[test]
fn bgzf_after_plain_gzip_still_needs_its_last_block() {
    let error = read(&[gzip(b"a\n"), bgzf_block(b"b\n")].concat(), 1).unwrap_err();
    assert!(matches!(
        error.kind(),
        ErrorKind::Truncated(Compression::Bgzf)
    ));
}

#[test]
fn a_flipped_bit_past_the_magic_number_never_changes_the_text() {
    let text = records(12);
    for (name, pack) in FORMATS {
        let mut refused = 0;
        let whole = pack(&text);
        for offset in 10..whole.len() {
            let mut packed = whole.clone();
            packed[offset] ^= 1 << (offset % 8);
            match read(&packed, 1 + offset % 2) {
                Ok(found) => assert_eq!(found, text, "{name} at {offset}"),
                Err(_) => refused += 1,
            }
        }
        assert!(refused > whole.len() / 2, "{name}");
    }
}

#[test]
fn trailing_garbage_is_an_error() {
    for (name, pack) in FORMATS {
        for garbage in [&b"\n"[..], b">plain\nACGT\n", b"\0\0\0\0x"] {
            let packed = [&pack(&records(3)), garbage].concat();
            assert_eq!(read(&packed, 2).expect_err(name).name(), NAME);
        }
    }
}

#[test]
fn padding_skippable_frames_and_double_compression_are_accepted() {
    let text = records(3);
    let skippable = b"\x53\x2a\x4d\x18\x02\0\0\0hi".to_vec();
    for packed in [
        [gzip(&text), vec![0; 700]].concat(),
        [skippable.clone(), zstd(&text), skippable].concat(),
        gzip(&gzip(&text)),
    ] {
        assert_eq!(read(&packed, 2).unwrap(), text);
    }
}

#[test]
fn text_that_starts_like_a_magic_number_is_text() {
    for text in [&b"B"[..], b"BZ", b"P", b"(", b"BZh1\nBZh2\n"] {
        assert_eq!(read(text, 1).unwrap(), text);
    }
}

struct Unplugged;

impl Read for Unplugged {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("unplugged"))
    }
}

#[test]
fn a_failing_disk_is_not_taken_for_corrupt_data() {
    for (name, pack) in FORMATS {
        let start = Cursor::new(pack(&records(2000))[..900].to_vec());
        let error = read_all(start.chain(Unplugged), name, 2).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Io(_)), "{error}");
    }
}

#[test]
fn an_error_is_never_followed_by_a_clean_end() {
    let mut packed = bgzf(&records(30_000));
    packed.pop();
    let mut input = Input::from_reader(NAME, Cursor::new(packed), 1).unwrap();
    assert!(
        input
            .read_to_end(&mut Vec::new())
            .unwrap_err()
            .to_string()
            .contains(NAME)
    );
    assert!(input.read(&mut [0; 8]).is_err());
}

/// The length of a file's text and its warnings, alike as a stream and in chunks.
fn read_unclosed(packed: &[u8]) -> Option<(usize, usize)> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, packed).unwrap();
    let [streamed, in_chunks] = [true, false].map(|is_streamed| {
        let (heard, warnings) = std::sync::mpsc::channel();
        let mut input = Input::open(&file, 2).ok()?;
        input.allow_unclosed_bgzf(move |warning| heard.send(warning).unwrap());
        let mut len = 0;
        if is_streamed {
            len = input.read_to_end(&mut Vec::new()).ok()?;
        } else {
            let (mut chunks, mut chunk) = (Chunks::new(input), Chunk::default());
            let mut room = vec![0; 2 * Chunks::SLACK];
            while !chunk.is_last() {
                chunks.claim(&mut chunk, &mut room);
                chunk.load(&mut room);
                len += chunk.take_failure().is_none().then_some(chunk.text_len())?;
            }
        }
        Some((len, warnings.try_iter().count()))
    });
    assert_eq!(streamed, in_chunks);
    streamed
}

#[test]
fn bgzf_text_may_lack_its_closing_block_unless_its_last_is_full() {
    let text = records(30_000);
    for len in [9, 3 * 65_280, 6 * 65_280 + 1] {
        let blocks: Vec<_> = text[..len].chunks(65_280).flat_map(bgzf_block).collect();
        let expected = (len % 65_280 > 0).then_some((len, 1));
        assert_eq!(read_unclosed(&blocks), expected);
        assert_eq!(read_unclosed(&[&gzip(b""), &blocks[..]].concat()), expected);
        assert_eq!(read_unclosed(&blocks[..blocks.len() - 1]), None);
        assert_eq!(
            read_unclosed(&[blocks, bgzf_block(b"")].concat()),
            Some((len, 0))
        );
    }
    assert_eq!(read_unclosed(&bgzf_block(b"BAM\x01\0\0\0\0\0\0\0\0")), None);
}

#[test]
fn a_limit_is_named_and_not_taken_for_damage() {
    let layers = read(&gzip(&gzip(&gzip(&gzip(b"a\n")))), 1).unwrap_err();
    assert!(matches!(layers.kind(), ErrorKind::TooManyLayers));
    let window = read(b"\x28\xb5\x2f\xfd\x00\xb0\x11\x00\x00a\n", 1).unwrap_err();
    assert!(matches!(window.kind(), ErrorKind::WindowTooLarge));
}
