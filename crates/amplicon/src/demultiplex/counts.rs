//! How many records met each fate.

use foldhash::HashMap;
use strandkit_tables::CountReport;

use crate::SampleSheet;

/// What became of the reads. Those with amplicons count once for each.
#[derive(Clone, Debug)]
pub struct Counts<'a> {
    sheet: &'a SampleSheet,
    assigned: Vec<u64>,
    unknown_tags: u64,
    no_amplicon: u64,
    no_primer: u64,
}

impl<'a> Counts<'a> {
    /// The amplicons of each of the sheet's [samples](SampleSheet::samples).
    pub fn assigned(&self) -> &[u64] {
        &self.assigned
    }

    /// The amplicons whose tags name no sample.
    pub fn unknown_tags(&self) -> u64 {
        self.unknown_tags
    }

    /// The reads in which a primer opens an amplicon, but none is closed.
    pub fn no_amplicon(&self) -> u64 {
        self.no_amplicon
    }

    /// The reads in which no primer opens an amplicon.
    pub fn no_primer(&self) -> u64 {
        self.no_primer
    }

    /// The table that `--report` writes. Rows of the sheet with one experiment and sample add up.
    pub fn report(&self) -> CountReport {
        let (mut rows, mut indexes) = (Vec::new(), HashMap::default());
        for (sample, count) in self.sheet.samples.iter().zip(&self.assigned) {
            let labels = ["assigned", sample.experiment(), sample.name()];
            let index = *indexes.entry(labels).or_insert_with(|| {
                rows.push((labels, 0));
                rows.len() - 1
            });
            rows[index].1 += count;
        }
        let mut report = CountReport::new(&["outcome", "experiment", "sample"], "records");
        for (labels, count) in rows {
            report.add(&labels, count);
        }
        report
            .add(&["unknown_tags"], self.unknown_tags())
            .add(&["no_amplicon"], self.no_amplicon())
            .add(&["no_primer"], self.no_primer());
        report
    }

    pub(super) fn new(sheet: &'a SampleSheet) -> Self {
        Self {
            sheet,
            assigned: vec![0; sheet.samples.len()],
            unknown_tags: 0,
            no_amplicon: 0,
            no_primer: 0,
        }
    }

    pub(super) fn add_amplicon(&mut self, sample: Option<usize>) {
        match sample {
            Some(index) => self.assigned[index] += 1,
            None => self.unknown_tags += 1,
        }
    }

    pub(super) fn add_read_without_amplicon(&mut self, has_opening_site: bool) {
        if has_opening_site {
            self.no_amplicon += 1;
        } else {
            self.no_primer += 1;
        }
    }

    pub(super) fn add(&mut self, other: &Self) {
        for (own, other) in self.assigned.iter_mut().zip(&other.assigned) {
            *own += other;
        }
        self.unknown_tags += other.unknown_tags;
        self.no_amplicon += other.no_amplicon;
        self.no_primer += other.no_primer;
    }
}
