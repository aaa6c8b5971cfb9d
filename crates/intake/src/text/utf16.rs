//! Recognises UTF-16, which Windows calls "Unicode text", and turns it into UTF-8.

use std::io::{self, BufRead, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_16BE, UTF_16LE};

use crate::lookahead::Lookahead;
use crate::{Binary, ErrorKind};

/// Yields `source` as UTF-8 if it is UTF-16, and else as it is.
pub(crate) fn transcode(mut source: Lookahead) -> io::Result<Lookahead> {
    Ok(match detect(source.peek(Binary::HEAD_LEN)?) {
        None => source,
        Some(encoding) => Lookahead::new(Transcoder {
            source,
            decoder: encoding.new_decoder_without_bom_handling(),
            text: io::Cursor::default(),
            finished: false,
        }),
    })
}

/// Whether [`transcode`] would change a source that starts with these bytes.
pub(crate) fn is_utf16(head: &[u8]) -> bool {
    detect(head).is_some()
}

fn detect(head: &[u8]) -> Option<&'static Encoding> {
    let units = head.as_chunks::<2>().0;
    // Without a mark: no NUL character, and mostly ASCII, whose other byte is zero.
    let is_mostly_ascii = |decode: fn([u8; 2]) -> u16| {
        let ascii = units
            .iter()
            .filter(|&&unit| matches!(decode(unit), 9..=126))
            .count();
        !units.contains(&[0, 0]) && 2 * ascii > units.len()
    };
    match head {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ if is_mostly_ascii(u16::from_le_bytes) => Some(UTF_16LE),
        _ if is_mostly_ascii(u16::from_be_bytes) => Some(UTF_16BE),
        _ => None,
    }
}

struct Transcoder {
    source: Lookahead,
    decoder: Decoder,
    text: io::Cursor<Vec<u8>>,
    finished: bool,
}

impl Transcoder {
    fn refill(&mut self) -> io::Result<()> {
        let units = self.source.fill_buf()?;
        self.finished = units.is_empty();
        self.text.set_position(0);
        let text = self.text.get_mut();
        // Two bytes give at most three, and a character may be left over from the last call.
        text.resize(2 * units.len() + 8, 0);
        let (result, read, written) =
            self.decoder
                .decode_to_utf8_without_replacement(units, text, self.finished);
        text.truncate(written);
        self.source.consume(read);
        match result {
            DecoderResult::Malformed(..) => Err(ErrorKind::BrokenUtf16.into_io()),
            _ => Ok(()),
        }
    }
}

impl Read for Transcoder {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.text.fill_buf()?.is_empty() && !self.finished {
            self.refill()?;
        }
        self.text.read(out)
    }
}
