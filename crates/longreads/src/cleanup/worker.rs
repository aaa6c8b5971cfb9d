//! One thread's work: cut a batch of reads, choose among the pieces, and write them.

use std::cmp::Reverse;
use std::io::Write;

use strandkit_seqio::{Batch, ByteOutput, Emitter, Error, Record, Worker};
use strandkit_tables::{Dialect, TableWriter};

use super::{Cleanup, Destination, Keep, Method, Summary, Warning};
use crate::earliest::Earliest;
use crate::title::{PieceMaker, write_after_id};
use crate::{DroppedTags, FoldFinder, Piece, Trimmer};

enum Cutter {
    Trim(Box<Trimmer>),
    Foldbacks(Box<FoldFinder>),
}

pub(super) struct CutWorker<'a> {
    cleanup: &'a Cleanup,
    cutter: Cutter,
    kept: Vec<Piece>,
    after_id: Vec<u8>,
    maker: PieceMaker,
    output: PieceOutput<'a>,
    tally: Tally,
}

impl<'a> CutWorker<'a> {
    pub(super) fn new(
        cleanup: &'a Cleanup,
        pieces: Destination<'a>,
        rows: Option<ByteOutput>,
    ) -> Self {
        Self {
            cleanup,
            cutter: match &cleanup.method {
                Method::Trim(kit) => Cutter::Trim(Trimmer::new(kit).into()),
                Method::Foldbacks(settings) => Cutter::Foldbacks(FoldFinder::new(*settings).into()),
            },
            kept: Vec::new(),
            after_id: Vec::new(),
            maker: PieceMaker::default(),
            output: PieceOutput {
                pieces,
                rows,
                table: TableWriter::new(Dialect::TSV),
                barcode: Vec::new(),
            },
            tally: Tally::default(),
        }
    }
}

impl Worker for CutWorker<'_> {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Error> {
        let (position, reads) = (batch.position(), batch.records().sequences());
        let mut rest = match &mut self.cutter {
            Cutter::Trim(trimmer) => trimmer.cut(reads),
            Cutter::Foldbacks(finder) => finder.cut(reads),
        };
        for index in 0.. {
            let Some(read) = batch.next_record() else {
                break;
            };
            let pieces;
            (pieces, rest) = rest.split_at(rest.partition_point(|piece| piece.read == index));
            let kept = &mut self.kept;
            choose(self.cleanup, pieces, kept);
            self.tally.count(read.len(), pieces, kept.len());
            let Some(first) = kept.first() else { continue };

            self.after_id.clear();
            if !read.write_sam_tags(&mut self.after_id)? {
                if first.range().len() == read.len() {
                    self.output.write(emitter, &read, first, &read)?;
                    continue;
                }
                write_after_id(&read, &mut self.after_id)?;
            }
            let write =
                |at: usize, piece: &Record| self.output.write(emitter, &read, &kept[at], piece);
            let ranges = kept.iter().map(Piece::range);
            let misfit = (self.maker).make(&read, &self.after_id, ranges, kept.len() > 1, write)?;
            if let Some(misfit) = misfit {
                self.tally.dropped_tags.offer(position, || DroppedTags {
                    place: read.place(),
                    misfit,
                });
            }
        }
        if let Some(warning) = self.output.table.warning() {
            self.tally.changed_cell.offer(position, || warning);
        }
        Ok(())
    }
}

fn choose(cleanup: &Cleanup, pieces: &[Piece], kept: &mut Vec<Piece>) {
    kept.clear();
    match cleanup.keep {
        Keep::Longest => kept.extend(pieces.iter().min_by_key(|it| Reverse(it.range().len()))),
        Keep::None if pieces.len() > 1 => {}
        Keep::All | Keep::None => kept.extend(pieces),
    }
    kept.retain(|piece| piece.range().len() >= cleanup.shortest);
}

struct PieceOutput<'a> {
    pieces: Destination<'a>,
    rows: Option<ByteOutput>,
    table: TableWriter,
    barcode: Vec<u8>,
}

impl PieceOutput<'_> {
    /// Writes `record`, which is that piece of the read, and its row of the report.
    fn write(
        &mut self,
        emitter: &mut Emitter,
        read: &Record,
        piece: &Piece,
        record: &Record,
    ) -> Result<(), Error> {
        self.pieces.write(emitter, piece.barcode, record)?;
        let Some(rows) = self.rows else { return Ok(()) };
        self.barcode.clear();
        write!(self.barcode, "{}", piece.barcode).expect("writing to memory cannot fail");
        let mut row = self.table.row(emitter.bytes(rows));
        row.texts([read.id(), record.id()]);
        row.integer(piece.start).integer(piece.end);
        row.literal(&self.barcode).end();
        emitter.flush_if_large(rows)
    }
}

#[derive(Default)]
pub(super) struct Tally {
    summary: Summary,
    dropped_tags: Earliest<DroppedTags>,
    changed_cell: Earliest<strandkit_tables::Warning>,
}

impl Tally {
    fn count(&mut self, read_len: usize, pieces: &[Piece], kept: usize) {
        let is_trimmed = match pieces.first().zip(pieces.last()) {
            Some((first, last)) => first.start > 0 || last.end < read_len,
            None => read_len > 0,
        };
        self.summary.reads += 1;
        self.summary.trimmed += u64::from(is_trimmed);
        self.summary.split += u64::from(pieces.len() > 1);
        self.summary.dropped += u64::from(kept == 0);
        self.summary.pieces += kept as u64;
    }

    pub(super) fn sum(workers: Vec<CutWorker>) -> Self {
        let mut sum = Self::default();
        for CutWorker { tally, .. } in workers {
            sum.summary.reads += tally.summary.reads;
            sum.summary.trimmed += tally.summary.trimmed;
            sum.summary.split += tally.summary.split;
            sum.summary.dropped += tally.summary.dropped;
            sum.summary.pieces += tally.summary.pieces;
            sum.dropped_tags.merge(tally.dropped_tags);
            sum.changed_cell.merge(tally.changed_cell);
        }
        sum
    }

    pub(super) fn into_summary(mut self) -> Summary {
        let warnings = &mut self.summary.warnings;
        warnings.extend(self.dropped_tags.into_value().map(Warning::Tags));
        warnings.extend(self.changed_cell.into_value().map(Warning::Report));
        self.summary
    }
}
