//! The two young gzip decoders, held to zlib-rs and to each other.

use std::io::{Cursor, Read, Write};

use flate2::{Compression, read::MultiGzDecoder, write::GzEncoder};
use strandkit_intake::{Chunk, Chunks, Input};

fn gzip(text: &[u8], level: u32) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::new(level));
    encoder.write_all(text).unwrap();
    encoder.finish().unwrap()
}

/// Printable text, some of it copied from near and far before.
fn text(rng: &mut fastrand::Rng, len: usize) -> Vec<u8> {
    let mut text = b"start\n".to_vec();
    while text.len() < len {
        text.extend((0..rng.usize(..400)).map(|_| rng.u8(b'0'..=b'z')));
        let from = text.len() - rng.usize(1..=text.len().min(40_000));
        text.extend_from_within(from..text.len().min(from + rng.usize(..300)));
    }
    text
}

#[test]
fn the_serial_decoder_reads_and_refuses_what_zlib_rs_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut refused = 0;
    for case in 0..200 {
        let len = rng.usize(..if case % 20 == 0 { 400_000 } else { 3000 });
        let mut packed = gzip(&text(&mut rng, len), rng.u32(..=9));
        let place = rng.usize(10..packed.len());
        match case % 3 {
            0 => packed[place] ^= 1 << rng.u8(..8),
            1 if rng.bool() => packed.truncate(place),
            _ => {}
        }
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        let is_read = MultiGzDecoder::new(&packed[..])
            .read_to_end(&mut theirs)
            .is_ok();
        let input = Input::from_reader("packed", Cursor::new(packed), 1);
        let outcome = input.is_ok_and(|mut input| input.read_to_end(&mut ours).is_ok());
        assert_eq!(outcome, is_read, "case {case}");
        assert!(!is_read || ours == theirs, "case {case}");
        refused += usize::from(!is_read);
    }
    assert!((50..150).contains(&refused), "{refused}");
}

fn read_in_chunks(packed: &[u8], threads: usize) -> Result<Vec<u8>, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, packed).unwrap();
    let mut chunks = Chunks::new(Input::open(&file, threads).unwrap());
    let (mut chunk, mut room, mut text) = (Chunk::default(), vec![0; 300_000], Vec::new());
    while !chunk.is_last() {
        chunks.claim(&mut chunk, &mut room);
        chunk.load(&mut room);
        text.extend_from_slice(&room[..chunk.text_len()]);
    }
    chunk.take_failure().map_or(Ok(text), |cause| {
        Err(strandkit_intake::Error::from_io("", cause)
            .kind()
            .to_string())
    })
}

#[test]
fn many_threads_read_and_refuse_what_one_does() {
    let text = text(&mut fastrand::Rng::with_seed(1), 5 << 20);
    let whole = gzip(&text, 2);
    assert!(whole.len() > 5 << 19);
    assert!(read_in_chunks(&whole, 8).unwrap() == text);

    let mut flipped = whole.clone();
    flipped[whole.len() - 99] ^= 4;
    let followed_by = |more: &[u8]| [&whole, more].concat();
    for (packed, is_whole) in [
        (followed_by(&gzip(b"more", 6)), true),
        (followed_by(&[0; 512]), true),
        (followed_by(b"garbage"), false),
        (whole[..whole.len() - 3].to_vec(), false),
        (flipped, false),
    ] {
        let serial = read_in_chunks(&packed, 1);
        assert_eq!(serial.is_ok(), is_whole);
        assert!(read_in_chunks(&packed, 8) == serial);
    }
}
