//! Recognises compression by content, and picks the decoder.

mod background;
pub(crate) mod bgzf;
mod gzip;

use std::fmt;
use std::io::{self, Read};

use crate::lookahead::Lookahead;
use crate::{Binary, ErrorKind};

/// A download is sometimes compressed twice. The bound stops a file that unpacks to itself.
const MAX_LAYERS: usize = 3;

/// A compression format that is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Compression {
    /// gzip, of any number of members.
    Gzip,
    /// gzip in independent blocks, closed by an empty one.
    Bgzf,
    /// bzip2.
    Bzip2,
    /// xz.
    Xz,
    /// Zstandard.
    Zstd,
}

/// Each format's opening bytes, and the mask of the bits that count.
const MAGIC: [(Compression, &[u8], &[u8]); 6] = [
    (Compression::Gzip, b"\x1f\x8b", b""),
    (Compression::Bzip2, b"BZh01AY&SY", b"\xff\xff\xff\xf0"),
    // A stream with nothing in it.
    (Compression::Bzip2, b"BZh0\x17rE8P\x90", b"\xff\xff\xff\xf0"),
    (Compression::Xz, b"\xfd7zXZ\0", b""),
    (Compression::Zstd, b"\x28\xb5\x2f\xfd", b""),
    // A skippable frame, with which pzstd starts.
    (Compression::Zstd, b"\x50\x2a\x4d\x18", b"\xf0"),
];

impl Compression {
    /// Also recognises a file that stops inside its magic number.
    fn detect(head: &[u8], name: &str) -> Option<Self> {
        let &(format, ..) = MAGIC.iter().find(|(_, magic, mask)| {
            let mask = mask.iter().chain(std::iter::repeat(&0xff));
            head.iter()
                .zip(*magic)
                .zip(mask)
                .all(|((byte, magic), mask)| byte & mask == *magic)
        })?;
        match head {
            [] => None,
            // "B" is as likely a list of one id as the start of "BZh".
            [b' '..=b'~'] | b"BZ" => name.ends_with(format.extension()).then_some(format),
            _ if bgzf::block_len(head).is_some() => Some(Self::Bgzf),
            _ => Some(format),
        }
    }

    fn extension(self) -> &'static str {
        match self {
            Self::Gzip | Self::Bgzf => ".gz",
            Self::Bzip2 => ".bz2",
            Self::Xz => ".xz",
            Self::Zstd => ".zst",
        }
    }

    fn decoder(self, source: Lookahead, threads: usize) -> io::Result<Lookahead> {
        let decoder: Box<dyn Read + Send> = match self {
            Self::Bgzf => return Ok(Lookahead::new(bgzf::Decoder::new(source, threads))),
            Self::Gzip => Box::new(gzip::Decoder::new(source)),
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(source)),
            Self::Xz => Box::new(liblzma::bufread::XzDecoder::new_multi_decoder(source)),
            Self::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(source)?;
                // Genomes are often packed with `zstd --long=31`.
                decoder.window_log_max(if cfg!(target_pointer_width = "64") {
                    31
                } else {
                    30
                })?;
                Box::new(decoder)
            }
        };
        let decoder = FormatNamed {
            format: self,
            decoder,
        };
        Ok(match threads {
            0 | 1 => Lookahead::new(decoder),
            _ => Lookahead::new(background::Reader::spawn(decoder)?),
        })
    }

    fn truncated(self) -> io::Error {
        ErrorKind::Truncated(self).into_io()
    }

    fn corrupt(self, detail: impl ToString) -> io::Error {
        ErrorKind::Corrupt(self, detail.to_string()).into_io()
    }

    /// Turns a decoder's error into one that names the format.
    fn name_format(self, error: io::Error) -> io::Error {
        match error.get_ref() {
            Some(cause) if cause.is::<ErrorKind>() => error,
            _ if error.kind() == io::ErrorKind::UnexpectedEof => self.truncated(),
            _ => self.corrupt(error),
        }
    }
}

impl fmt::Display for Compression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Gzip => "gzip",
            Self::Bgzf => "gzip (BGZF)",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
        })
    }
}

/// Takes off whatever compression `source` has, and lists it, outermost first.
pub(crate) fn decompress(
    mut source: Lookahead,
    name: &str,
    threads: usize,
) -> io::Result<(Lookahead, Vec<Compression>)> {
    let mut layers = Vec::new();
    while layers.len() < MAX_LAYERS
        && let Some(format) = Compression::detect(source.peek(Binary::HEAD_LEN)?, name)
    {
        source = format.decoder(source, threads)?;
        layers.push(format);
    }
    Ok((source, layers))
}

struct FormatNamed {
    format: Compression,
    decoder: Box<dyn Read + Send>,
}

impl Read for FormatNamed {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.decoder
            .read(out)
            .map_err(|error| self.format.name_format(error))
    }
}
