//! Gives the pieces of a read their titles.

use std::ops::Range;

use strandkit_seqio::{Error, Place, Record, RecordBuf};

use crate::{Misfit, Recounter};

/// A read was cut, and its base modifications could not be recounted for the pieces.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{place}: {misfit}, so the pieces of this read and of any like it have no MM, ML and MN; \
     another tool may have cut the reads before, so start from the basecaller's own"
)]
#[non_exhaustive]
pub struct DroppedTags {
    /// The first such read.
    pub place: Place,
    /// What is wrong with its tags.
    pub misfit: Misfit,
}

/// Appends all of a read's title after its id. A format that has no titles gives its annotations.
pub(crate) fn write_after_id(read: &Record, out: &mut Vec<u8>) -> Result<(), Error> {
    let title = read.title().trim_ascii_start();
    if let Some(id_end) = memchr::memchr2(b' ', b'\t', title) {
        out.extend_from_slice(&title[id_end..]);
    } else if let Some(annotations) = read.some_annotations()? {
        out.push(b' ');
        annotations.write_json(out);
    }
    Ok(())
}

/// The buffers in which one thread makes pieces.
#[derive(Default)]
pub(crate) struct PieceMaker {
    recounter: Recounter,
    title: Vec<u8>,
    piece: RecordBuf,
}

impl PieceMaker {
    /// Gives `write` each piece with its index. Returns what was wrong with the read's tags, if
    /// they had to be dropped.
    pub(crate) fn make(
        &mut self,
        read: &Record,
        after_id: &[u8],
        pieces: impl Iterator<Item = Range<usize>>,
        are_numbered: bool,
        mut write: impl FnMut(usize, &Record) -> Result<(), Error>,
    ) -> Result<Option<Misfit>, Error> {
        let mut pieces = pieces.enumerate().peekable();
        let is_cut = (pieces.peek()).is_some_and(|(_, first)| first.len() < read.len());
        let mut tags = is_cut.then(|| self.recounter.read(after_id, read.sequence()));
        for (index, bases) in pieces {
            self.title.clear();
            self.title.extend_from_slice(read.id_bytes());
            if are_numbered {
                self.title.push(b'_');
                (self.title).extend_from_slice(itoa::Buffer::new().format(index + 1).as_bytes());
            }
            match &mut tags {
                Some(tags) => tags.write_piece(bases.clone(), &mut self.title),
                None => self.title.extend_from_slice(after_id),
            }
            self.piece.copy_retitled(read, &self.title, bases)?;
            write(index, &self.piece.as_record())?;
        }
        Ok(tags.and_then(|tags| tags.misfit()))
    }
}
