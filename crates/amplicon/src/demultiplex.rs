//! From a read to its amplicons, each with its sample.

mod counts;
mod flank;
mod identity;
mod labels;
mod nearest;
mod refit;
mod run;
mod sites;

use strandkit_align::pattern::Strand;
use strandkit_seqio::{Error, Record, RecordBuf};

pub use counts::Counts;
use identity::Identifier;
use labels::Labels;
pub use run::Unidentified;
use sites::{Amplicon, AmpliconFinder};

use crate::letters::name_part;
use crate::sheet::Side;
use crate::{Sample, SampleSheet, SheetError};

/// Cuts amplicons out of reads and names their samples, as `obimultiplex` does.
///
/// Use [`run`](Self::run) on a whole input, or give each thread a clone and use
/// [`split`](Self::split), as on the [front page](crate).
#[derive(Clone, Debug)]
pub struct Demultiplexer<'a> {
    sheet: &'a SampleSheet,
    finder: AmpliconFinder,
    identifier: Identifier<'a>,
    labels: Labels,
    counts: Counts<'a>,
    amplicons: Vec<Amplicon>,
    record: RecordBuf,
    id: String,
}

impl<'a> Demultiplexer<'a> {
    /// Prepares the search for the primers of `sheet`.
    ///
    /// # Errors
    ///
    /// If a primer that may have indels is more than letters, or is too long.
    pub fn new(sheet: &'a SampleSheet) -> Result<Self, SheetError> {
        for marker in &sheet.markers {
            let checked = marker.sides.iter().try_for_each(Side::check_indels);
            checked.map_err(|problem| sheet.error(marker.line, problem))?;
        }
        Ok(Self {
            sheet,
            finder: AmpliconFinder::new(&sheet.markers),
            identifier: Identifier::new(&sheet.markers),
            labels: Labels::new(),
            counts: Counts::new(sheet),
            amplicons: Vec::new(),
            record: RecordBuf::default(),
            id: String::new(),
        })
    }

    /// Proposes no tag that is further than this from the one seen. By default the nearest tag is
    /// proposed however far it is, unless the sheet's `matching` is `strict`.
    #[must_use]
    pub fn max_tag_distance(mut self, distance: Option<usize>) -> Self {
        self.identifier.max_distance = distance.unwrap_or(usize::MAX);
        self
    }

    /// Visits each amplicon of `read` with its sample, if its tags name one. A read that has no
    /// amplicon is visited whole. A record without a sample has an `obimultiplex_error`.
    ///
    /// # Errors
    ///
    /// If the annotations cannot be read, if an amplicon on the reverse strand holds a symbol that
    /// has no complement, or if `visit` fails.
    pub fn split<E: From<Error>>(
        &mut self,
        read: &Record,
        visit: impl FnMut(&Record, Option<&'a Sample>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.split_wanted(read, true, visit)
    }

    /// What became of the reads that were [split](Self::split) so far.
    pub fn counts(&self) -> &Counts<'a> {
        &self.counts
    }

    /// Records without a sample are counted in any case, but only made if they are wanted.
    fn split_wanted<E: From<Error>>(
        &mut self,
        read: &Record,
        wants_unidentified: bool,
        mut visit: impl FnMut(&Record, Option<&'a Sample>) -> Result<(), E>,
    ) -> Result<(), E> {
        let has_opening_site = self.finder.find(read.sequence(), &mut self.amplicons);
        if self.amplicons.is_empty() {
            self.counts.add_read_without_amplicon(has_opening_site);
            if wants_unidentified {
                self.record.copy_from(read)?;
                labels::mark_no_amplicon(self.record.annotations_mut());
                visit(&self.record.as_record(), None)?;
            }
        }
        for index in 0..self.amplicons.len() {
            let sample = self
                .identifier
                .identify(read.sequence(), &self.amplicons[index]);
            self.counts.add_amplicon(sample);
            if sample.is_some() || wants_unidentified {
                let sample = sample.map(|index| &self.sheet.samples[index]);
                self.make_record(read, index, sample)?;
                visit(&self.record.as_record(), sample)?;
            }
        }
        Ok(())
    }

    /// Makes the record of the amplicon that was identified last.
    fn make_record(
        &mut self,
        read: &Record,
        index: usize,
        sample: Option<&Sample>,
    ) -> Result<(), Error> {
        let (record, amplicon) = (&mut self.record, &self.amplicons[index]);
        record.copy_subsequence(read, amplicon.range())?;
        name_part(read.id(), amplicon.range(), &mut self.id);
        record.set_id(&self.id)?;
        record.annotations_mut().cut_mismatches(amplicon.range());
        if amplicon.direction == Strand::Reverse {
            record.as_record().reverse_complement()?;
        }
        let finding = labels::Finding {
            read: read.sequence(),
            amplicon,
            rank: [index + 1, self.amplicons.len()],
            marker: &self.sheet.markers[amplicon.marker],
            identity: self.identifier.identity(),
            sample,
        };
        self.labels.apply(&finding, record.annotations_mut());
        Ok(())
    }
}
