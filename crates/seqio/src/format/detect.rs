//! Recognises a format by the start of its content.

use strandkit_intake::{Binary, Header, Input};

use super::{csv, ecopcr, flat};
use crate::{Error, Format, Place, Problem};

/// How much blank space may come before the content.
const LONGEST_LEAD: usize = Header::SEARCH_LEN;

/// `None` for a file with nothing in it.
pub(crate) fn detect(input: &mut Input) -> Result<Option<Format>, Error> {
    if input.binary() == Some(Binary::Bam) {
        return Ok(Some(Format::Bam));
    }
    input.require_text()?;
    let mut wanted = 256;
    loop {
        let head = input.peek(wanted)?;
        match head.trim_ascii_start().first() {
            Some(b'>') => return Ok(Some(Format::Fasta)),
            Some(b'@') => return Ok(Some(Format::Fastq)),
            None if head.len() < wanted => return Ok(None),
            None if wanted < LONGEST_LEAD => wanted *= 16,
            _ => break,
        }
    }
    match by_first_lines(input.peek(LONGEST_LEAD)?) {
        None => Err(Problem::UnknownFormat.at(Place::new(input.name(), 0, b""))),
        format => Ok(format),
    }
}

fn by_first_lines(head: &[u8]) -> Option<Format> {
    let first = head
        .trim_ascii_start()
        .split(|&byte| byte == b'\n')
        .next()?;
    Some(match first {
        // A padded header can start like an EMBL entry.
        _ if csv::has_header(first) => Format::Csv,
        _ if flat::EMBL.opens_file(first) => Format::Embl,
        _ if flat::GENBANK.opens_file(first) => Format::GenBank,
        _ if ecopcr::is_header(head) => Format::EcoPcr,
        _ if csv::has_header(head) => Format::Csv,
        _ => return None,
    })
}
