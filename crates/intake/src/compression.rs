//! Recognises compression by content, and picks the decoder.

mod background;
pub(crate) mod bgzf;
mod gzip;
pub(crate) mod parallel_gzip;

use std::fmt;
use std::io::{self, Read};
use std::sync::Arc;

use crate::lookahead::Lookahead;
use crate::{Binary, ErrorKind};
use bgzf::Ending;

/// A download is sometimes compressed twice. The bound stops a file that unpacks to itself.
pub(crate) const MAX_LAYERS: usize = 3;

/// The widest window of zstd, as a power of two. Genomes are often packed with `zstd --long=31`.
pub(crate) const MAX_WINDOW_LOG: u32 = if usize::BITS >= 64 { 31 } else { 30 };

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

    fn decoder(
        self,
        source: Lookahead,
        threads: usize,
        ending: Arc<Ending>,
    ) -> io::Result<Lookahead> {
        let decoder: Box<dyn Read + Send> = match self {
            Self::Bgzf => {
                let blocks = bgzf::Blocks::new(source, ending);
                return Ok(Lookahead::new(bgzf::Decoder::new(blocks, threads)));
            }
            Self::Gzip => Box::new(gzip::Decoder::new(source, ending)),
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(source)),
            Self::Xz => Box::new(liblzma::bufread::XzDecoder::new_multi_decoder(source)),
            Self::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(source)?;
                decoder.window_log_max(MAX_WINDOW_LOG)?;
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
        // The decoders tell these two causes only in words.
        let says = |words| error.to_string().to_lowercase().contains(words);
        match error.get_ref() {
            Some(cause) if cause.is::<ErrorKind>() => error,
            _ if error.kind() == io::ErrorKind::UnexpectedEof => self.truncated(),
            _ if says("requires too much memory") => ErrorKind::WindowTooLarge.into_io(),
            _ if says("memory") => ErrorKind::OutOfMemory.into_io(),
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
    ending: &Arc<Ending>,
) -> io::Result<(Lookahead, Vec<Compression>)> {
    let mut layers = Vec::new();
    while let Some(format) = Compression::detect(source.peek(Binary::HEAD_LEN)?, name) {
        if layers.len() == MAX_LAYERS {
            return Err(ErrorKind::TooManyLayers.into_io());
        }
        source = format.decoder(source, threads, Arc::clone(ending))?;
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
