//! What a file holds: its totals, its keys and its samples.

mod tally;
mod tree;
mod yaml;

use std::collections::BTreeMap;

use strandkit_seqio::{Driver, Pipeline, Reader};

use crate::{Counts, Error, Warning};
use tally::{KINDS, SampleStats, Tally};
use tree::Tree;

/// The totals of some records, the keys that they have, and the reads of each sample.
///
/// A record's samples are its `merged_sample`, or else its `sample` with its count.
///
/// ```
/// use strandkit_seqio::{Pipeline, ReadOptions};
/// use strandkit_tables::Summary;
///
/// let mut reader = ReadOptions::new().read("example", &b">a\nACGT\n"[..])?;
/// let summary = Summary::read(&mut reader, &Pipeline::default(), &[])?;
/// assert_eq!(summary.to_yaml(), "count:\n    reads: 1\n    total_length: 4\n    variants: 1\n\n");
/// # Ok::<(), strandkit_tables::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Summary(Tally);

impl Summary {
    /// Summarises what `reader` has left. The map under each of `summed_maps` is added up too.
    ///
    /// # Errors
    ///
    /// Besides a failure to read: a `merged_sample` that is not a map of whole numbers.
    pub fn read(
        reader: &mut Reader,
        pipeline: &Pipeline,
        summed_maps: &[&str],
    ) -> Result<Self, Error> {
        let mut total = Tally::new(summed_maps);
        for part in Driver::new(reader, pipeline).run(|| Tally::new(summed_maps))? {
            total.merge(part);
        }
        Ok(Self(total))
    }

    /// The totals.
    pub fn counts(&self) -> Counts {
        self.0.counts
    }

    /// Names each summed map that held something else than whole numbers.
    pub fn warnings(&self) -> Vec<Warning> {
        let flawed = self.0.maps.iter().filter(|(_, sum)| sum.is_flawed);
        (flawed.map(|(key, _)| Warning::NotWholeNumbers(key.clone()))).collect()
    }

    /// The summary as JSON with sorted keys.
    pub fn to_json(&self) -> String {
        let mut json = String::new();
        Tree::Map(self.sections()).write_json(0, &mut json);
        json + "\n"
    }

    /// The summary as YAML, with `s2` before `s10`.
    pub fn to_yaml(&self) -> String {
        let mut yaml = String::new();
        yaml::write(&self.sections(), 0, &mut yaml);
        yaml + "\n"
    }

    fn sections(&self) -> BTreeMap<String, Tree> {
        let Tally { counts, maps, .. } = &self.0;
        let totals = Tree::numbers([
            ("reads", counts.reads),
            ("total_length", counts.symbols.into()),
            ("variants", counts.variants.into()),
        ]);
        let sums = (maps.iter()).map(|(key, it)| (key, Tree::numbers(it.sums.copied())));
        let sections = [
            ("annotations", self.annotations()),
            ("count", Some(totals)),
            ("map_summaries", (!maps.is_empty()).then(|| Tree::map(sums))),
            ("samples", self.samples()),
        ];
        let present = |(name, tree): (&str, Option<Tree>)| Some((name.to_owned(), tree?));
        sections.into_iter().filter_map(present).collect()
    }

    fn annotations(&self) -> Option<Tree> {
        let (mut section, mut kinds) = (Vec::new(), Vec::new());
        for (index, kind) in KINDS.into_iter().enumerate() {
            let keys = (self.0.keys.copied()).map(|(key, records)| (key, records[index].into()));
            let keys: Vec<_> = keys.filter(|&(_, records)| records > 0).collect();
            section.push((
                format!("{kind}_attributes"),
                Tree::Number(keys.len() as i128),
            ));
            kinds.extend((!keys.is_empty()).then(|| (kind, Tree::numbers(keys))));
        }
        (!kinds.is_empty()).then(|| {
            section.push(("keys".into(), Tree::map(kinds)));
            Tree::map(section)
        })
    }

    fn samples(&self) -> Option<Tree> {
        let is_cleaned = self.0.records_with_status == self.0.counts.variants;
        let figures = |stats: SampleStats| {
            let bad = is_cleaned.then_some(("obiclean_bad", stats.bad.into()));
            let always = [
                ("reads", stats.reads),
                ("singletons", stats.singletons.into()),
                ("variants", stats.variants.into()),
            ];
            Tree::numbers(always.into_iter().chain(bad))
        };
        let samples = self.0.samples.copied();
        let samples: Vec<_> = samples.map(|(name, it)| (name, figures(it))).collect();
        (!samples.is_empty()).then(|| {
            Tree::map([
                ("sample_count", Tree::Number(samples.len() as i128)),
                ("sample_stats", Tree::map(samples)),
            ])
        })
    }
}
