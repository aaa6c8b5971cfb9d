use std::collections::HashMap;

use memchr::memchr;
use strandkit_intake::{Input, RowLimit};

use super::{Header, accession};
use crate::block::Span;
use crate::format::{Cursor, Cutter, check_open_row};
use crate::{Block, Error, Problem};

/// Cuts after each row, and counts its accession, which only a reader of the whole file can do.
pub(super) struct EcoPcrCutter {
    header: Header,
    limit: RowLimit,
    repeats: HashMap<Box<[u8]>, u32>,
}

impl EcoPcrCutter {
    pub(super) fn new(header: Header, input: &Input) -> Self {
        EcoPcrCutter {
            header,
            limit: RowLimit::new(input, None),
            repeats: HashMap::new(),
        }
    }

    /// How many times `accession` came before.
    fn count(&mut self, accession: &[u8]) -> u32 {
        if let Some(repeats) = self.repeats.get_mut(accession) {
            *repeats += 1;
            return *repeats;
        }
        self.repeats.insert(accession.into(), 0);
        0
    }

    /// Files that were joined repeat the header, which must then say the same.
    fn agrees_with(&self, comment: &[u8]) -> bool {
        let mut header = self.header.clone();
        header.read(comment);
        header == self.header
    }
}

impl Cutter for EcoPcrCutter {
    fn cut(&mut self, block: &mut Block, cursor: &mut Cursor) -> Result<(), Error> {
        loop {
            let Some(offset) = memchr(b'\n', &block.text[cursor.scanned..]) else {
                cursor.scanned = block.text.len();
                let length = block.text.len() - cursor.cut;
                return check_open_row(&mut self.limit, length, cursor.line, &block.origin);
            };
            let bytes = cursor.cut..cursor.scanned + offset;
            match block.text[bytes.clone()].trim_ascii() {
                [] => {}
                comment @ [b'#', ..] => {
                    if !self.agrees_with(comment) {
                        return Err(block.origin.error(cursor.line, b"", Problem::OtherPrimers));
                    }
                }
                row => block.spans.push(Span {
                    bytes: bytes.clone(),
                    line: cursor.line,
                    repeat: self.count(accession(row)),
                    ..Span::default()
                }),
            }
            (cursor.cut, cursor.scanned) = (bytes.end + 1, bytes.end + 1);
            cursor.line += 1;
        }
    }
}
