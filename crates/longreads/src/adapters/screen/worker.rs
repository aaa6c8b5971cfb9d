//! One thread's work: from reads and their hits to rows of the table and clean reads.

use std::sync::{Mutex, MutexGuard, PoisonError};

use strandkit_intake::decode_text;
use strandkit_seqio::{
    Batch, ByteOutput, Emitter, Error, LONG_RECORD, Pipeline, Record, RecordOutput, Worker,
};
use strandkit_tables::is_formula;

use super::{Screen, Summary};
use crate::DroppedTags;
use crate::adapters::{AdapterHit, Location, Scanner, Warning, pieces};
use crate::earliest::Earliest;
use crate::title::{PieceMaker, write_after_id};

/// What all the workers of a run share.
pub(super) struct Shared<'a> {
    pub(super) screen: &'a Screen<'a>,
    pub(super) pipeline: &'a Pipeline,
    pub(super) table: ByteOutput,
    pub(super) clean: Option<RecordOutput>,
    /// In a read longer than this, a middle hit may well be chance.
    pub(super) longest_safe_read: usize,
    pub(super) tally: Mutex<Tally>,
}

#[derive(Default)]
pub(super) struct Tally {
    pub(super) summary: Summary,
    /// The first warning of each [`Concern`].
    pub(super) warnings: [Earliest<Warning>; 4],
}

#[derive(Clone, Copy)]
enum Concern {
    Formula,
    LongRead,
    BamTags,
    DroppedTags,
}

impl Shared<'_> {
    pub(super) fn tally(&self) -> MutexGuard<'_, Tally> {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) struct ScreenWorker<'a> {
    shared: &'a Shared<'a>,
    scanner: Scanner<'a>,
    maker: PieceMaker,
    after_id: Vec<u8>,
    /// The position of the present batch, and what has been seen in it.
    position: u64,
    tally: Tally,
}

impl Worker for ScreenWorker<'_> {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Error> {
        self.position = batch.position();
        let block = batch.records();
        let mut records = block.sequences().zip(block.qualities());
        let has_long_read = records
            .any(|(bases, qualities)| bases.len() + qualities.map_or(0, <[u8]>::len) > LONG_RECORD);
        drop(records);
        if has_long_read {
            while let Some(read) = block.next_record() {
                let hits = (self.scanner).scan_long(read.sequence(), self.shared.pipeline)?;
                self.report(&read, &hits, emitter)?;
            }
        } else {
            for hits in self.scanner.scan(block.sequences()) {
                let read = block.next_record().expect("each sequence has its record");
                self.report(&read, &hits, emitter)?;
            }
        }

        // A scanner cannot leave its thread, so the worker cannot be handed back with its counts.
        let (own, mut all) = (std::mem::take(&mut self.tally), self.shared.tally());
        all.summary.reads += own.summary.reads;
        all.summary.chimeras += own.summary.chimeras;
        for (all, own) in all.warnings.iter_mut().zip(own.warnings) {
            all.merge(own);
        }
        Ok(())
    }
}

impl<'a> ScreenWorker<'a> {
    pub(super) fn new(shared: &'a Shared<'a>) -> Self {
        Self {
            shared,
            scanner: shared.screen.finder.scanner(),
            maker: PieceMaker::default(),
            after_id: Vec::new(),
            position: 0,
            tally: Tally::default(),
        }
    }

    fn report(
        &mut self,
        read: &Record,
        hits: &[AdapterHit],
        emitter: &mut Emitter,
    ) -> Result<(), Error> {
        let Shared { screen, table, .. } = *self.shared;
        let is_middle = |hit: &AdapterHit| hit.location == Location::Middle;
        let adapters = screen.finder.adapters();
        for hit in hits
            .iter()
            .filter(|hit| !screen.only_middle || is_middle(hit))
        {
            let names = [read.id(), adapters[hit.adapter].name()];
            if let Some(name) = names.into_iter().find(|name| is_formula(name)) {
                self.warn(Concern::Formula, || Warning::Formula(name.to_owned()));
            }
            let written = hit.write_row(read.id(), adapters, emitter.bytes(table));
            written.expect("writing to memory cannot fail");
            emitter.flush_if_large(table)?;
        }

        let is_chimera = hits.iter().any(is_middle);
        self.tally.summary.reads += 1;
        self.tally.summary.chimeras += u64::from(is_chimera);
        if is_chimera && read.len() > self.shared.longest_safe_read {
            self.warn(Concern::LongRead, || Warning::LongRead {
                place: read.place(),
                length: read.len(),
                share: screen.finder.chance_share_at(read.len()),
            });
        }
        let Some(clean) = self.shared.clean.filter(|_| !is_chimera || screen.split) else {
            return Ok(());
        };
        if read.has_sam_tag(*b"MM") || read.has_sam_tag(*b"Mm") {
            self.warn(Concern::BamTags, || Warning::BamModifications(read.place()));
        }
        if !is_chimera {
            return emitter.write(clean, read);
        }

        self.after_id.clear();
        write_after_id(read, &mut self.after_id)?;
        let after_id = decode_text(&self.after_id);
        let pieces = pieces(hits, read.len()).into_iter();
        let write = |_, piece: &Record| emitter.write(clean, piece);
        if let Some(misfit) = (self.maker).make(read, after_id.as_bytes(), pieces, true, write)? {
            self.warn(Concern::DroppedTags, || {
                let place = read.place();
                Warning::Tags(DroppedTags { place, misfit })
            });
        }
        Ok(())
    }

    fn warn(&mut self, concern: Concern, warning: impl FnOnce() -> Warning) {
        self.tally.warnings[concern as usize].offer(self.position, warning);
    }
}
