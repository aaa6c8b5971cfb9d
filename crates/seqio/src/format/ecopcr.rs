//! The output of ecoPCR: a header of comments, then one amplicon a line, in columns between `|`.

mod cutter;
mod header;

use strandkit_intake::{Input, decode_text};

use header::Header;
pub(super) use header::is_header;

use super::{Parser, SYMBOLS, Syntax};
use crate::{Annotations, Block, Error, Problem};

pub(super) fn syntax(input: &mut Input) -> Result<Syntax, Error> {
    let header = Header::new(input.peek(header::SEARCH_LEN)?);
    Ok(Syntax {
        cutter: Box::new(cutter::EcoPcrCutter::new(header.clone(), input)),
        parser: Box::new(EcoPcrParser(header)),
        has_qualities: false,
        line: 1,
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Text,
    Integer,
    /// Only version 2 has these.
    Temperature,
}

/// The columns between the accession and the sequence.
const COLUMNS: [(&str, Kind); 19] = [
    ("seq_length", Kind::Integer),
    ("taxid", Kind::Integer),
    ("rank", Kind::Text),
    ("species_taxid", Kind::Integer),
    ("species_name", Kind::Text),
    ("genus_taxid", Kind::Integer),
    ("genus_name", Kind::Text),
    ("family_taxid", Kind::Integer),
    ("family_name", Kind::Text),
    ("superkingdom_taxid", Kind::Integer),
    ("superkingdom_name", Kind::Text),
    ("strand", Kind::Text),
    ("forward_match", Kind::Text),
    ("forward_mismatch", Kind::Integer),
    ("forward_tm", Kind::Temperature),
    ("reverse_match", Kind::Text),
    ("reverse_mismatch", Kind::Integer),
    ("reverse_tm", Kind::Temperature),
    ("amplicon_length", Kind::Integer),
];

/// This column holds the reverse mismatches in version 1, and bases in version 2.
const TELLS_VERSION: usize = 16;

/// How ecoPCR marks a missing taxon, whose taxid it otherwise gives as -1.
const MISSING: &str = "###";

#[derive(Debug)]
struct EcoPcrParser(Header);

impl Parser for EcoPcrParser {
    fn parse(&self, block: &mut Block, index: usize) -> Result<(), Error> {
        let (text, span, annotations, origin) = block.parts_to_build(index);
        let row = &text[span.bytes.clone()];
        let mut id = decode_text(accession(row)).replace(char::is_whitespace, "_");
        let refuse = |problem| origin.error(span.line, accession(row), problem);
        if id.is_empty() {
            return Err(refuse(Problem::NoId));
        }
        if span.repeat > 0 {
            id = format!("{id}_{}", span.repeat);
        }
        annotations.set_string("ac", &id);
        let sequence_column = self
            .annotate(&decode_text(row), annotations)
            .map_err(refuse)?;

        let mut cells = row.split(|&byte| byte == b'|');
        let before: usize = (cells.by_ref().take(sequence_column))
            .map(|cell| cell.len() + 1)
            .sum();
        let cell = cells.next().unwrap_or_default().trim_ascii_end();
        let sequence = cell.trim_ascii_start();
        if let Some(position) = SYMBOLS.first_outside(sequence) {
            return Err(refuse(Problem::Symbol(sequence[position])));
        }
        let end = span.bytes.start + before + cell.len();
        span.sequence = end - sequence.len()..end;
        span.id = text.append(id.as_bytes());
        Ok(())
    }
}

impl EcoPcrParser {
    /// Returns the index of the sequence's column.
    fn annotate(&self, row: &str, annotations: &mut Annotations) -> Result<usize, Problem> {
        let too_few = || Problem::EcoPcrColumns(row.split('|').count());
        let telling = row.split('|').nth(TELLS_VERSION).ok_or_else(too_few)?;
        let is_version_2 = telling.trim().parse::<u32>().is_err();
        let columns =
            (COLUMNS.iter()).filter(|(_, kind)| is_version_2 || *kind != Kind::Temperature);
        let sequence_column = 1 + columns.clone().count();

        // The definition comes last, and may hold the separator.
        let mut cells = row.splitn(sequence_column + 2, '|').map(str::trim).skip(1);
        for (&(key, kind), cell) in columns.zip(cells.by_ref()) {
            set(annotations, self.0.key(key), kind, cell)?;
        }
        let definition = cells.nth(1).ok_or_else(too_few)?;
        if !definition.is_empty() {
            annotations.set_string("definition", definition);
        }
        self.0.annotate(annotations);
        Ok(sequence_column)
    }
}

fn set(annotations: &mut Annotations, key: &str, kind: Kind, cell: &str) -> Result<(), Problem> {
    let not_number = || Problem::NotNumber(key.to_owned());
    match kind {
        Kind::Text => annotations.set_string(key, cell),
        Kind::Integer if cell == MISSING => annotations.set_integer(key, -1),
        Kind::Integer => annotations.set_integer(key, cell.parse().map_err(|_| not_number())?),
        // A match with an ambiguous base has no temperature, which is written `nan`.
        Kind::Temperature => {
            if cell.parse::<f64>().map_err(|_| not_number())?.is_finite() {
                annotations.set_json(key, cell).map_err(|_| not_number())?;
            }
        }
    }
    Ok(())
}

fn accession(row: &[u8]) -> &[u8] {
    row[..memchr::memchr(b'|', row).unwrap_or(row.len())].trim_ascii()
}
