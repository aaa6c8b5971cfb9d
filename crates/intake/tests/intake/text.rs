use std::io::{self, Cursor, Read};

use proptest::prelude::*;
use strandkit_intake::{Binary, ErrorKind, Input, Lines};

use crate::{NAME, Trickle, input, read, read_all, seeded};

/// The plain twin of the cleaner.
fn cleaned(text: &str) -> String {
    let text = text
        .replace("\r\r\n", "|")
        .replace("\r\n", "|")
        .replace(['\r', '|'], "\n");
    text.split_inclusive('\n')
        .map(|line| line.trim_start_matches('\u{feff}'))
        .collect()
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_read_size_and_encoding_gives_the_same_clean_text(
        tail in "[a\r\n\u{feff}\u{fefe}é🧬]{0,400}",
        marked: bool,
        step in 1..9_usize,
        buffer_len in 1..9_usize,
    ) {
        let text = format!("{}{}{tail}", if marked { "\u{feff}" } else { "" }, ">ACGT".repeat(40));
        for saved in [text.clone().into_bytes(), utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes)] {
            let source = Trickle { source: Cursor::new(saved), step };
            let source = Input::from_reader(NAME, source, 1).unwrap();
            let found = io::read_to_string(Trickle { source, step: buffer_len }).unwrap();
            prop_assert_eq!(found, cleaned(&text));
        }
    }
}

#[test]
fn half_a_utf16_character_is_an_error() {
    let saved = utf16("\u{feff}>a\nACGT\n", u16::to_le_bytes);
    let error = read(&saved[..saved.len() - 1], 1).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::BrokenUtf16));
}

#[test]
fn binary_content_is_named_and_left_alone() {
    let tar = [&b"names.dmp\r\n"[..], &[0; 246], b"ustar\x0000\r\n"].concat();
    for (content, kind) in [
        (&b"BAM\x01\r\n\0\0"[..], Binary::Bam),
        (b"PK\x03\x04\r\n", Binary::Zip),
        (&tar, Binary::Tar),
        (b"\x7fELF\0\0\r\n", Binary::Other),
    ] {
        assert_eq!(input(content).binary(), Some(kind));
        assert_eq!(read(content, 1).unwrap(), content);
        assert!(matches!(
            Lines::new(input(content)).unwrap_err().kind(),
            ErrorKind::NotText(_)
        ));
    }
}

#[test]
fn a_stray_nul_is_left_for_the_parser_to_report() {
    assert!(!input("@a\nAC\n+\nI\0\n").is_binary());
}

#[test]
fn lines_are_numbered_trimmed_and_decoded() {
    let mut lines = Lines::new(input(b"a\r\n\r\n \xa0\r\n\tLinn\xe9\xa0\rlast")).unwrap();
    let mut found = Vec::new();
    while let Some(line) = lines.next_line().unwrap() {
        found.push(format!("{}:{}", line.number, line.text));
    }
    assert_eq!(found, ["1:a", "4:Linné", "5:last"]);
}

#[test]
fn an_endless_line_is_refused() {
    let endless = b"first\n".chain(io::repeat(b'a'));
    let mut lines = Lines::new(Input::from_reader(NAME, endless, 1).unwrap()).unwrap();
    lines.next_line().unwrap();
    let error = lines.next_line().unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::LineTooLong(_)));
    assert_eq!(error.line(), Some(2));
}

#[test]
fn the_end_of_a_terminal_is_asked_for_once() {
    struct Terminal(bool);
    impl Read for Terminal {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            assert!(
                !std::mem::replace(&mut self.0, true),
                "this would wait for the user"
            );
            Ok(0)
        }
    }
    assert_eq!(
        read_all(b"a\r".chain(Terminal(false)), NAME, 1).unwrap(),
        b"a\n"
    );
}
