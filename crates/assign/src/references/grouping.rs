//! Looks up the taxids that were collected, and groups the references by sequence.

use std::ops::Range;

use strandkit_pipeline::Pipeline;
use strandkit_strings::lcs_distance::Targets;
use strandkit_taxonomy::{Taxon, Taxonomy};

use super::collected::{Collected, RawRecord};
use super::{Group, Member, References};
use crate::barcodes::{Barcodes, join};
use crate::index::Entry;
use crate::{Error, LeftOut, Warning};

/// How many of the references that are left out a warning names.
const MAX_EXAMPLES: usize = 5;

impl Collected {
    /// Leaves out the references without a known taxid, and prepares the rest for searching.
    pub(crate) fn group(
        self,
        taxonomy: &Taxonomy,
        pipeline: &Pipeline,
    ) -> Result<References, Error> {
        let find = |taxid| taxonomy.find(self.taxids.texts.get_str(taxid));
        let taxa = Vec::from_iter((0..self.taxids.texts.len() as u32).map(find));
        let taxon_of = |record: &RawRecord| taxa[record.taxid? as usize];
        let root = self.shared_root(taxon_of)?;

        let mut common = vec![None; self.sequences.texts.len()];
        for record in &self.records {
            if let Some(taxon) = taxon_of(record) {
                let common = &mut common[record.sequence as usize];
                *common = Some(common.map_or(taxon, |so_far| join(so_far, taxon)));
            }
        }
        let used = (0..)
            .zip(common)
            .filter_map(|(sequence, taxon)| Some((sequence, taxon?)));
        let mut used: Vec<(u32, Taxon)> = used.collect();
        used.sort_by_cached_key(|(_, taxon)| taxon.clade_span().start);
        let mut barcode_of = vec![0; self.sequences.texts.len()];
        for (barcode, &(sequence, _)) in (0..).zip(&used) {
            barcode_of[sequence as usize] = barcode;
        }

        let known = |taxid: u32| taxa[taxid as usize].filter(|taxon| taxon.is_within(root));
        let is_usable = |index: &Range<usize>| {
            !index.is_empty()
                && self.entries[index.clone()]
                    .iter()
                    .all(|it| known(it.1).is_some())
        };
        let records = Vec::from_iter(self.records.iter().map(|record| {
            taxon_of(record).map(|_| Member {
                barcode: barcode_of[record.sequence as usize],
                has_usable_index: record.index.as_ref().is_some_and(is_usable),
            })
        }));
        let warnings = Vec::from_iter(
            self.left_out(&records)
                .into_iter()
                .chain(self.unusable(&records)),
        );
        let (groups, stored) = self.groups(&records, used.len());
        // An entry with an unknown taxon belongs to an index that is not used.
        let entry = |(distance, taxid)| Entry::new(distance as usize, known(taxid).unwrap_or(root));
        let entries = self.entries.into_iter().map(entry).collect();

        let sequences = used
            .iter()
            .map(|&(sequence, _)| self.sequences.texts.get(sequence));
        let sequences = Targets::from_iter(sequences);
        drop(self.sequences);
        let taxa = Vec::from_iter(used.into_iter().map(|(_, taxon)| taxon));
        Ok(References {
            barcodes: Barcodes::new(taxonomy, sequences, &taxa, pipeline)?,
            groups,
            records,
            ids: self.ids,
            stored,
            entries,
            warnings,
        })
    }

    fn shared_root<'t>(
        &self,
        taxon_of: impl Fn(&RawRecord) -> Option<Taxon<'t>>,
    ) -> Result<Taxon<'t>, Error> {
        let numbered = self.records.iter().enumerate();
        let mut usable = numbered.filter_map(|(number, record)| Some((number, taxon_of(record)?)));
        let (first, taxon) = usable.next().ok_or_else(|| Error::NoneUsable {
            file: self.file.clone(),
            count: self.records.len(),
            first: self.example(0),
        })?;
        let root = taxon.root();
        match usable.find(|(_, taxon)| !taxon.is_within(root)) {
            None => Ok(root),
            Some((other, _)) => Err(Error::SeparateTrees {
                file: self.file.clone(),
                ids: [first, other].map(|record| self.id(record)),
            }),
        }
    }

    /// The group of each barcode, and the stored indexes that the groups point into.
    fn groups(
        &self,
        records: &[Option<Member>],
        barcodes: usize,
    ) -> (Vec<Group>, Vec<Range<usize>>) {
        let mut groups = vec![Group::default(); barcodes];
        let mut stored = Vec::new();
        for ((number, member), record) in (0..).zip(records).zip(&self.records) {
            let Some(member) = member else { continue };
            let group = &mut groups[member.barcode as usize];
            group.size += 1;
            group.last_record = number;
            group.lacks_index |= !member.has_usable_index;
            let index = record.index.clone().filter(|_| member.has_usable_index);
            stored.extend(index.map(|index| (member.barcode, index)));
        }
        // References with one sequence nearly always carry the same index, which is then kept once.
        let contents =
            |(barcode, index): &(u32, Range<usize>)| (*barcode, &self.entries[index.clone()]);
        stored.sort_unstable_by_key(contents);
        stored.dedup_by_key(|index| contents(index));
        let mut start = 0;
        for run in stored.chunk_by(|a, b| a.0 == b.0) {
            let end = start + run.len() as u32;
            groups[run[0].0 as usize].stored = start..end;
            start = end;
        }
        (groups, stored.into_iter().map(|(_, index)| index).collect())
    }

    fn left_out(&self, records: &[Option<Member>]) -> Option<Warning> {
        let numbers = (0..records.len()).filter(|&number| records[number].is_none());
        let examples = numbers.clone().take(MAX_EXAMPLES);
        let examples = Vec::from_iter(examples.map(|number| self.example(number)));
        (!examples.is_empty()).then(|| Warning::LeftOut {
            file: self.file.clone(),
            count: numbers.count(),
            total: records.len(),
            examples,
        })
    }

    fn unusable(&self, records: &[Option<Member>]) -> Option<Warning> {
        let mut numbers = (0..records.len()).filter(|&number| {
            let lacks_index = records[number].is_some_and(|member| !member.has_usable_index);
            lacks_index && self.records[number].index.is_some()
        });
        Some(Warning::UnusableIndexes {
            first: self.id(numbers.next()?),
            count: 1 + numbers.count(),
            file: self.file.clone(),
        })
    }

    fn example(&self, record: usize) -> LeftOut {
        let taxid = self.records[record].taxid;
        LeftOut {
            id: self.id(record),
            taxid: taxid.map(|it| self.taxids.texts.get_str(it).into()),
        }
    }

    fn id(&self, record: usize) -> String {
        self.ids.get_str(record as u32).into()
    }
}
