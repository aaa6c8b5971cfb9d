//! The layout with a row for each sample, for which the entries are turned round in memory.

use strandkit_seqio::{Annotations, ByteSink, Value};

use super::Matrix;
use super::gather::Gathered;
use crate::cells::Cells;
use crate::fields::Stored;
use crate::names::Names;
use crate::spool::MOST_TEXT;
use crate::{Error, TableWriter, Warning};

struct Entry {
    /// The record's place among the sorted ids.
    column: usize,
    /// The number of the value's text; `None` for `null`.
    value: Option<usize>,
}

pub(super) fn write(
    matrix: &Matrix,
    gathered: Gathered,
    sink: &mut dyn ByteSink,
) -> Result<Option<Warning>, Error> {
    let Gathered {
        spool,
        ids,
        samples,
        ..
    } = gathered;
    let mut samples: Names = samples.sorted().into_iter().collect();
    let mut rows: Vec<Vec<Entry>> = samples.iter().map(|_| Vec::new()).collect();
    let (mut values, mut cells) = (Names::default(), Cells::new(&matrix.style));

    let (mut next_chunk, mut columns) = (spool.into_chunks()?, ids.ranks().into_iter());
    let (mut chunk, mut annotations) = (Vec::new(), Annotations::default());
    while next_chunk(&mut chunk)? {
        for (stored, column) in Stored::all_in(&chunk).zip(&mut columns) {
            for (sample, value) in matrix.entries(&stored.fields(&mut annotations)) {
                let (row, _) = samples.insert(sample.decode_in(&mut cells.text));
                let text = (value != Value::Null).then(|| value.text(&mut cells.text));
                let value = text.map(|text| values.insert(text).0);
                rows[row].push(Entry { column, value });
            }
        }
    }

    let in_header = matrix.write_header(["id"].into_iter().chain(ids.sorted()), sink)?;
    let (mut table, mut text) = (TableWriter::new(matrix.style.dialect), Vec::new());
    for (number, (sample, mut entries)) in samples.iter().zip(rows).enumerate() {
        entries.sort_unstable_by_key(|entry| entry.column);
        let (mut entries, mut row) = (entries.into_iter().peekable(), table.row(&mut text));
        row.text(&(matrix.sample_prefix.clone() + sample));
        for column in 0..ids.len() {
            match entries.next_if(|it| it.column == column).map(|it| it.value) {
                Some(Some(value)) => _ = row.text(values.get(value)),
                Some(None) => cells.missing(&mut row),
                None => _ = row.literal(matrix.absent.as_bytes()),
            }
        }
        row.end();
        if text.len() >= MOST_TEXT || number + 1 == samples.len() {
            sink.write_bytes(&text)?;
            text.clear();
        }
    }
    Ok(in_header.or(table.warning()))
}
