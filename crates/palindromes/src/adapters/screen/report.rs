//! From a read and its hits to rows of the table and clean reads.

use strandkit_intake::decode_text;
use strandkit_seqio::{Error, Record, RecordBuf};

use super::Screen;
use super::sink::Sink;
use crate::adapters::{AdapterHit, Location, pieces};

impl Screen<'_> {
    pub(super) fn report(
        &self,
        read: &Record,
        hits: &[AdapterHit],
        sink: &mut impl Sink,
    ) -> Result<(), Error> {
        let is_middle = |hit: &AdapterHit| hit.location == Location::Middle;
        for hit in hits
            .iter()
            .filter(|hit| !self.only_middle || is_middle(hit))
        {
            sink.write_row(|table| hit.write_row(read.id(), self.finder.adapters(), table))?;
        }
        let is_chimera = hits.iter().any(is_middle);
        sink.summary().reads += 1;
        sink.summary().chimeras += u64::from(is_chimera);
        if !is_chimera {
            sink.write_read(read)
        } else if self.split && self.clean_reads.is_some() {
            write_pieces(read, hits, sink)
        } else {
            Ok(())
        }
    }
}

fn write_pieces(read: &Record, hits: &[AdapterHit], sink: &mut impl Sink) -> Result<(), Error> {
    let after_id = after_id(read)?;
    for (number, piece) in (1..).zip(pieces(hits, read.len())) {
        let title = format!("{}_{number}{after_id}", read.id());
        let qualities = read.qualities().map(|all| &all[piece.clone()]);
        let mut piece = RecordBuf::new(&title, &read.sequence()[piece], qualities)?;
        sink.write_read(&piece.as_record())?;
    }
    Ok(())
}

/// The rest of the title. A format that has no titles, such as BAM, gives its annotations.
fn after_id(read: &Record) -> Result<String, Error> {
    let title = decode_text(read.title().trim_ascii_start());
    if let Some(id_end) = title.find([' ', '\t']) {
        return Ok(title[id_end..].to_owned());
    }
    let (annotations, mut json) = (read.annotations()?, Vec::new());
    if !annotations.is_empty() {
        json.push(b' ');
        annotations.write_json(&mut json);
    }
    Ok(decode_text(&json).into_owned())
}
