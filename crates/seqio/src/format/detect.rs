//! Recognises a format by the start of its content.

use strandkit_intake::Input;

use crate::{Error, Format, Place, Problem};

/// How much blank space may come before the content.
const LONGEST_LEAD: usize = 1 << 20;

/// `None` for a file with nothing in it.
pub(crate) fn detect(input: &mut Input) -> Result<Option<Format>, Error> {
    input.require_text()?;
    let mut wanted = 256;
    loop {
        let head = input.peek(wanted)?;
        match head.trim_ascii_start().first() {
            Some(b'>') => return Ok(Some(Format::Fasta)),
            Some(b'@') => return Ok(Some(Format::Fastq)),
            None if head.len() < wanted => return Ok(None),
            None if wanted < LONGEST_LEAD => wanted *= 16,
            _ => return Err(Problem::UnknownFormat.at(Place::new(input.name(), 0, b""))),
        }
    }
}
