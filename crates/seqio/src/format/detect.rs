//! Recognises a format by the start of its content.

use strandkit_intake::{Binary, Header, Input, decode_text};

use super::{csv, ecopcr, fasta, flat};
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
            Some(b'@') if is_sam(head.trim_ascii_start()) => {
                return Err(Problem::Sam.at(Place::new(input.name(), 0, b"")));
            }
            Some(b'@') => return Ok(Some(Format::Fastq)),
            None if head.len() < wanted => return Ok(None),
            None if wanted < LONGEST_LEAD => wanted *= 16,
            _ => break,
        }
    }
    let head = input.peek(LONGEST_LEAD)?;
    let problem = match by_first_lines(head) {
        None if is_pasted_flat_file(head) => Problem::NoBreakSpaces,
        None => Problem::UnknownFormat,
        format => return Ok(format),
    };
    Err(problem.at(Place::new(input.name(), 0, b"")))
}

/// Copying an entry from a web page can turn the spaces after its keywords into no-break spaces.
fn is_pasted_flat_file(head: &[u8]) -> bool {
    let mended = decode_text(head).replace('\u{a0}', " ");
    let first = mended.trim_start().lines().next().unwrap_or_default();
    flat::EMBL.opens_file(first.as_bytes()) || flat::GENBANK.opens_file(first.as_bytes())
}

/// A read may have the name of a SAM header line, but then a sequence follows it.
fn is_sam(head: &[u8]) -> bool {
    let starts = [b"@HD\t", b"@SQ\t", b"@RG\t", b"@PG\t", b"@CO\t"];
    let second_line = head.split(|&byte| byte == b'\n').nth(1).unwrap_or_default();
    starts.iter().any(|start| head.starts_with(*start))
        && (second_line.is_empty() || second_line.starts_with(b"@") || second_line.contains(&b'\t'))
}

fn is_fasta_after_comments(head: &[u8]) -> bool {
    let mut lines = head.split(|&byte| byte == b'\n');
    let first = lines.find(|line| !fasta::is_comment(line) && !line.trim_ascii().is_empty());
    first.is_some_and(|line| line.starts_with(b">"))
}

fn by_first_lines(head: &[u8]) -> Option<Format> {
    let first = head
        .trim_ascii_start()
        .split(|&byte| byte == b'\n')
        .next()?;
    Some(match first {
        _ if is_fasta_after_comments(head) => Format::Fasta,
        // A padded header can start like an EMBL entry.
        _ if csv::has_header(first) => Format::Csv,
        _ if flat::EMBL.opens_file(first) => Format::Embl,
        _ if flat::GENBANK.opens_file(first) => Format::GenBank,
        _ if ecopcr::is_header(head) => Format::EcoPcr,
        _ if csv::has_header(head) => Format::Csv,
        _ => return None,
    })
}
