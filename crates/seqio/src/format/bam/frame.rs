//! The lengths that frame a BAM file. `noodles` reads a record, but trusts these.

use std::io::{self, Read};
use std::ops::Range;

use strandkit_intake::{Binary, Input};

use crate::block::Span;
use crate::format::{Cursor, Cutter, ROW_LIMIT, check_row_length};
use crate::{Block, Error, Place, Problem};

/// A record's size, then its fields of fixed width.
const HEAD_LEN: usize = 4 + 32;

/// In place of each score of a read that has none.
const NO_SCORE: u8 = 0xff;

/// Where the parts of a record lie, from the start of its size.
struct Frame {
    name: Range<usize>,
    qualities: Range<usize>,
    end: usize,
}

impl Frame {
    /// `None` if the parts do not fit the size.
    fn new(head: &[u8; HEAD_LEN]) -> Option<Self> {
        let number = |at: Range<usize>| {
            (head[at].iter().rev()).fold(0, |number, &byte| number << 8 | u64::from(byte))
        };
        let (end, name_len) = (4 + number(0..4), number(12..13));
        let (cigar_len, bases) = (4 * number(16..18), number(20..24));
        let qualities = HEAD_LEN as u64 + name_len + cigar_len + bases.div_ceil(2);
        (name_len > 0 && qualities + bases <= end).then_some(Frame {
            // The name's last byte is a NUL.
            name: HEAD_LEN..HEAD_LEN + (name_len as usize).saturating_sub(1),
            qualities: qualities as usize..(qualities + bases) as usize,
            end: usize::try_from(end).ok()?,
        })
    }
}

/// Passes the header's text and its list of references.
pub(super) fn skip_header(input: &mut Input) -> Result<(), Error> {
    let place = Place::new(input.name(), 0, b"");
    if input.binary() != Some(Binary::Bam) {
        return Err(Problem::DamagedBam.at(place));
    }
    let mut skip_all = || {
        skip(input, 4)?;
        let text_len = read_number(input)?;
        skip(input, text_len)?;
        (0..read_number(input)?).try_for_each(|_| {
            let name_len = read_number(input)?;
            skip(input, name_len + 4)
        })
    };
    skip_all().map_err(|cause| match cause.kind() {
        io::ErrorKind::UnexpectedEof => Problem::Truncated.at(place),
        _ => strandkit_intake::Error::from_io(&place.file, cause).into(),
    })
}

fn read_number(input: &mut Input) -> io::Result<u64> {
    let mut bytes = [0; 4];
    input.read_exact(&mut bytes)?;
    Ok(u32::from_le_bytes(bytes).into())
}

fn skip(input: &mut Input, count: u64) -> io::Result<()> {
    if io::copy(&mut input.take(count), &mut io::sink())? < count {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(())
}

/// Whether the first read has qualities. An empty one counts as having them.
pub(super) fn first_has_qualities(input: &mut Input) -> Result<bool, Error> {
    let frame = input.peek(HEAD_LEN)?.first_chunk().and_then(Frame::new);
    match frame.filter(|frame| !frame.qualities.is_empty() && frame.end <= ROW_LIMIT) {
        Some(Frame { qualities, .. }) => {
            Ok(input.peek(qualities.start + 1)?.get(qualities.start) != Some(&NO_SCORE))
        }
        None => Ok(true),
    }
}

/// Cuts by each record's stated size. A span leaves the size out.
pub(super) struct BamCutter;

impl Cutter for BamCutter {
    fn cut(&mut self, block: &mut Block, cursor: &mut Cursor) -> Result<(), Error> {
        while cursor.cut < block.text.len() {
            let (start, rest) = (cursor.cut, &block.text[cursor.cut..]);
            let mut name = &b""[..];
            if let Some(head) = rest.first_chunk() {
                let damaged = || block.origin.error(0, b"", Problem::DamagedBam);
                let frame = Frame::new(head).ok_or_else(damaged)?;
                check_row_length(frame.end, 0, &block.origin)?;
                if frame.end <= rest.len() {
                    cursor.cut += frame.end;
                    block.spans.push(Span {
                        bytes: start + 4..cursor.cut,
                        id: start + frame.name.start..start + frame.name.end,
                        ..Span::default()
                    });
                    continue;
                }
                name = rest.get(frame.name).unwrap_or_default();
            }
            if cursor.at_end {
                return Err(block.origin.error(0, name, Problem::Truncated));
            }
            break;
        }
        Ok(())
    }
}
