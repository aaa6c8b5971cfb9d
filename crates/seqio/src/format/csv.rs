//! A table with `id` and `sequence` columns, and maybe `qualities`. The others are annotations.

mod columns;
mod cutter;
mod quoting;
mod spelling;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Once;

use strandkit_dna::lines;
use strandkit_intake::{ErrorKind, Header, Input, cell_text, decode_text};

use columns::Columns;
use quoting::CELL_END;

use super::{Parser, SYMBOLS, Syntax, check_qualities, title};
use crate::block::{Span, Text};
use crate::{Annotations, Block, Error, Place, Problem, Warning};

const REQUIRED: [&str; 2] = ["id", "sequence"];

pub(super) fn has_header(head: &[u8]) -> bool {
    !matches!(Header::search(head, &REQUIRED), Err(ErrorKind::NoHeader(_)))
}

pub(super) fn syntax(input: &mut Input) -> Result<Syntax, Error> {
    let header = Header::read(input, &REQUIRED)?;
    let columns = Columns::new(&header);
    Ok(Syntax {
        cutter: Box::new(cutter::CsvCutter::new(header.clone(), input)),
        has_qualities: columns.qualities.is_some(),
        line: header.last_line() + 1,
        parser: Box::new(CsvParser {
            header,
            columns,
            renamed: Once::new(),
            unclear: Once::new(),
            empty: Once::new(),
        }),
    })
}

#[derive(Debug)]
struct CsvParser {
    header: Header,
    columns: Columns,
    /// Each warning is given once a file.
    renamed: Once,
    unclear: Once,
    empty: Once,
}

impl Parser for CsvParser {
    fn parse(&self, block: &mut Block, index: usize) -> Result<(), Error> {
        let (text, span, annotations, origin) = block.parts_to_build(index);
        let is_ended = text[span.bytes.clone()].ends_with(b"\n");
        let row = self.unquote(text, span.bytes.clone());
        let unclear = self
            .columns
            .mend(&mut text[row.clone()], self.header.delimiter());
        (self.locate(text, row, is_ended, span, annotations))
            .and_then(|()| check(text, span))
            .map_err(|problem| origin.error(span.line, &text[span.id.clone()], problem))?;

        let id = &mut text[span.id.clone()];
        let warn = |once: &Once, warning: &dyn Fn(Place) -> Warning| {
            let place = || Place::new(&origin.name, span.line, id);
            once.call_once(|| origin.options.warn(&warning(place())));
        };
        if let Some(key) = unclear {
            warn(&self.unclear, &|place| {
                Warning::UnclearNumber(place, key.to_owned())
            });
        }
        if span.sequence.is_empty() {
            warn(&self.empty, &Warning::NoSequence);
        }
        // A title line could not tell such an id from what follows it.
        if id.iter().any(u8::is_ascii_whitespace) {
            warn(&self.renamed, &Warning::SpaceInId);
            for space in id.iter_mut().filter(|byte| byte.is_ascii_whitespace()) {
                *space = b'_';
            }
        }
        Ok(())
    }
}

impl CsvParser {
    /// Rewrites a row as UTF-8 cells between [`CELL_END`]s, and says where they are.
    fn unquote(&self, text: &mut Text, row: Range<usize>) -> Range<usize> {
        let length = quoting::unquote(&mut text[row.clone()], self.header.delimiter());
        let row = row.start..row.start + length;
        match decode_text(&text[row.clone()]) {
            Cow::Borrowed(_) => row,
            Cow::Owned(decoded) => text.append(decoded.as_bytes()),
        }
    }

    /// Finds the id, sequence and qualities, and reads the other cells.
    fn locate(
        &self,
        text: &[u8],
        row: Range<usize>,
        is_ended: bool,
        span: &mut Span,
        annotations: &mut Annotations,
    ) -> Result<(), Problem> {
        let columns = &self.columns;
        let whole = str::from_utf8(&text[row.clone()]).expect("the row was decoded");
        let cells = whole
            .strip_suffix('\n')
            .unwrap_or(whole)
            .split(char::from(CELL_END));
        span.qualities = columns.qualities.map(|_| 0..0);
        let (mut start, mut found, mut filled) = (row.start, 0, 0);
        for (column, cell) in cells.clone().enumerate() {
            let end = start + cell.trim_end().len();
            let content = end - cell.trim().len()..end;
            (start, found) = (start + cell.len() + 1, column + 1);
            filled = if content.is_empty() { filled } else { found };
            match column {
                _ if column == columns.id => {
                    let guard = usize::from(cell_text(cell) != cell.trim());
                    span.id = content.start + guard..content.end;
                }
                _ if column == columns.sequence => span.sequence = content,
                _ if Some(column) == columns.qualities => span.qualities = Some(content),
                _ => {}
            }
        }
        (self.header.check_width(found, filled, is_ended)).map_err(Problem::Table)?;
        let unannotated = span.sequence.len() + span.qualities.as_ref().map_or(0, Range::len);
        title::check_memory(row.len() - unannotated)?;
        let named = columns.annotations(cells.map(cell_text));
        annotations.read_cells(named).map_err(Problem::Annotations)
    }
}

/// Joins the sequence, which may have been pasted with spaces or line breaks, and checks the rest.
fn check(text: &mut [u8], span: &mut Span) -> Result<(), Problem> {
    if span.id.is_empty() {
        return Err(Problem::NoId);
    }
    let joined = lines::join(text, span.sequence.clone(), span.sequence.start, &SYMBOLS);
    if joined.read_to < span.sequence.end {
        return Err(Problem::Symbol(text[joined.read_to]));
    }
    span.sequence.end = joined.written_to;
    match &span.qualities {
        Some(qualities) => check_qualities(&text[qualities.clone()], span.sequence.len()),
        None => Ok(()),
    }
}
