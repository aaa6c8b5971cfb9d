//! Recognises content that is not text.

use std::fmt;

/// A kind of content that is passed through untouched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Binary {
    /// BAM, once decompressed.
    Bam,
    /// CRAM.
    Cram,
    /// A tar archive.
    Tar,
    /// A zip archive, which is also what Excel and Word files are.
    Zip,
    /// Anything else that is plainly not text.
    Other,
}

/// PDF, older Office files, POD5, FAST5, SRA, Sanger traces and SFF.
const OTHER_MAGIC: [&[u8]; 7] = [
    b"%PDF-",
    b"\xd0\xcf\x11\xe0",
    b"\x8bPOD",
    b"\x89HDF",
    b"NCBI.sra",
    b"ABIF\0",
    b".sff\0",
];

impl Binary {
    /// Bytes needed to tell: one tar header.
    pub(crate) const HEAD_LEN: usize = 512;

    pub(crate) fn detect(head: &[u8]) -> Option<Self> {
        // A NUL further down is left to the parser, which can say on which line it is.
        let mut first_line = head.iter().take_while(|byte| !b"\r\n".contains(byte));
        match head {
            [b'B', b'A', b'M', 1, ..] => Some(Self::Bam),
            [b'C', b'R', b'A', b'M', 1..=4, ..] => Some(Self::Cram),
            [b'P', b'K', 3, 4, ..] => Some(Self::Zip),
            _ if matches!(head.get(257..265), Some(b"ustar\x0000" | b"ustar  \0")) => {
                Some(Self::Tar)
            }
            _ if OTHER_MAGIC.iter().any(|magic| head.starts_with(magic)) => Some(Self::Other),
            _ => first_line.any(|&byte| byte == 0).then_some(Self::Other),
        }
    }

    pub(crate) fn advice(self) -> &'static str {
        match self {
            Self::Bam | Self::Cram => "convert it with `samtools fastq`",
            Self::Tar => "unpack it first",
            Self::Zip => "unpack it, or save it as CSV or plain text",
            Self::Other => "check the path, or export the data as plain text",
        }
    }
}

impl fmt::Display for Binary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bam => "a BAM file",
            Self::Cram => "a CRAM file",
            Self::Tar => "a tar archive",
            Self::Zip => "a zip archive or an Office document",
            Self::Other => "binary data",
        })
    }
}
