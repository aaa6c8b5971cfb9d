//! EMBL and GenBank flat files: entries of keyword lines, then the sequence, then `//`.

mod cutter;
mod dialect;
mod summary;

use memchr::memmem;
use strandkit_intake::decode_text;

pub(super) use dialect::{Dialect, EMBL, GENBANK};
use summary::Summary;

use super::fasta::Body;
use super::{Parser, Syntax, count_lines};
use crate::{Block, Error, Place, Problem, Warning};

pub(super) fn syntax(dialect: &'static Dialect) -> Syntax {
    let next_entry = format!("\n{}", dialect.entry);
    Syntax {
        cutter: Box::new(cutter::FlatCutter::new(dialect)),
        parser: Box::new(FlatParser {
            dialect,
            next_entry: memmem::Finder::new(&next_entry).into_owned(),
        }),
        has_qualities: false,
        line: 1,
    }
}

#[derive(Debug)]
struct FlatParser {
    dialect: &'static Dialect,
    next_entry: memmem::Finder<'static>,
}

impl Parser for FlatParser {
    fn parse(&self, block: &mut Block, index: usize) -> Result<(), Error> {
        let (text, span, annotations, origin) = block.parts_to_build(index);
        let entry = &text[span.bytes.clone()];
        let id = self.dialect.id(entry);
        if id.is_empty() {
            return Err(origin.error(span.line, b"", Problem::NoId));
        }
        if let Some(offset) = self.next_entry.find(entry) {
            let line = span.line + count_lines(&entry[..offset]);
            return Err(origin.error(line, id, Problem::Unterminated));
        }
        let summary = Summary::read(entry, self.dialect);
        summary.annotate(annotations);
        let (stated, head_len, head_lines) = (summary.length, summary.head_len, summary.lines);
        let id = decode_text(id).into_owned();

        let start = span.bytes.start + head_len;
        let mut body = Body::new(start, span.line + head_lines);
        body.join(text, start..span.bytes.end)
            .map_err(|symbol| origin.error(body.line, id.as_bytes(), Problem::Symbol(symbol)))?;
        span.sequence = start..body.end;
        span.id = text.append(id.as_bytes());

        let place = || Place::new(&origin.name, span.line, id.as_bytes());
        match (span.sequence.len(), stated) {
            (0, _) => origin.options.warn(&Warning::NoSequence(place())),
            (found, Some(stated)) if found != stated => {
                origin.options.warn(&Warning::LengthDiffers {
                    place: place(),
                    stated,
                    found,
                });
            }
            _ => {}
        }
        Ok(())
    }
}
