//! What each thread counts for a summary.

use std::collections::BTreeMap;

use strandkit_annotations::Map;
use strandkit_seqio::{Annotations, Batch, Emitter, Record, Value, Worker};

use crate::names::Names;
use crate::{Counts, Error};

/// The kinds of value, in the order of the counts in [`Tally::keys`].
pub(super) const KINDS: [&str; 3] = ["map", "scalar", "vector"];

const SAMPLES_KEY: &str = "merged_sample";

#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    pub(super) counts: Counts,
    /// For each key, the records that have it as each of [`KINDS`].
    pub(super) keys: ByName<[u64; 3]>,
    pub(super) samples: ByName<SampleStats>,
    pub(super) maps: BTreeMap<String, MapSum>,
    pub(super) records_with_status: u64,
    /// Room to decode a name in.
    text: String,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct SampleStats {
    pub(super) reads: i128,
    pub(super) variants: u64,
    pub(super) singletons: u64,
    /// Records of more than one read that denoising took for errors.
    pub(super) bad: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct MapSum {
    pub(super) sums: ByName<i128>,
    /// Whether a value was no map, or an entry no whole number.
    pub(super) is_flawed: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct ByName<T> {
    names: Names,
    values: Vec<T>,
}

impl Tally {
    pub(super) fn new(summed_maps: &[&str]) -> Self {
        let maps = summed_maps
            .iter()
            .map(|&key| (key.into(), MapSum::default()));
        Self {
            maps: maps.collect(),
            ..Self::default()
        }
    }

    pub(super) fn merge(&mut self, other: Self) {
        self.counts = [self.counts, other.counts].into_iter().sum();
        self.records_with_status += other.records_with_status;
        for (key, records) in other.keys.copied() {
            let own = self.keys.entry(key);
            *own = std::array::from_fn(|kind| own[kind] + records[kind]);
        }
        for (sample, stats) in other.samples.copied() {
            self.samples.entry(sample).add(stats);
        }
        for (own, other) in self.maps.values_mut().zip(other.maps.values()) {
            own.is_flawed |= other.is_flawed;
            (other.sums.copied()).for_each(|(key, sum)| *own.sums.entry(key) += sum);
        }
    }

    fn add(&mut self, record: &Record) -> Result<(), Error> {
        let annotations = record.annotations()?;
        let count = annotations.count(record.id());
        self.counts.add_record(count, record.len());
        for (key, value) in annotations.iter() {
            let [maps, scalars, vectors] = self.keys.entry(key.decode_in(&mut self.text));
            *match value {
                Value::Map(_) => maps,
                Value::List(_) => vectors,
                _ => scalars,
            } += 1;
        }
        for (key, sum) in &mut self.maps {
            match annotations.get(key) {
                Some(Value::Map(map)) => sum.add(map, &mut self.text),
                other => sum.is_flawed |= other.is_some(),
            }
        }
        self.add_samples(record, annotations, count)
    }

    fn add_samples(
        &mut self,
        record: &Record,
        annotations: &Annotations,
        count: i64,
    ) -> Result<(), Error> {
        let status = annotations.get("obiclean_status");
        self.records_with_status += u64::from(status.is_some());
        let mut is_internal = internal_samples(status);
        let mut add = |sample: &str, reads: i64| {
            self.samples.entry(sample).add(SampleStats {
                reads: reads.into(),
                variants: 1,
                singletons: (reads == 1).into(),
                bad: (reads > 1 && is_internal(sample)).into(),
            });
        };
        match (annotations.get(SAMPLES_KEY), annotations.get("sample")) {
            (Some(Value::Map(samples)), _) => {
                for (sample, reads) in samples.iter() {
                    let not_count = || Error::NotCount(record.place().into(), sample.to_string());
                    let reads = reads.as_i64().ok_or_else(not_count)?;
                    add(sample.decode_in(&mut self.text), reads);
                }
            }
            (Some(_), _) => return Err(Error::NotMap(record.place().into(), SAMPLES_KEY.into())),
            (None, Some(sample)) => add(sample.text(&mut self.text), count),
            (None, None) => {}
        }
        Ok(())
    }
}

/// Tells whether a sample has the status `i`. It must be asked in the order of a map's keys,
/// which lets a record with thousands of samples take linear time.
fn internal_samples(statuses: Option<Value>) -> impl FnMut(&str) -> bool {
    let map = statuses.and_then(|value| match value {
        Value::Map(map) => Some(map),
        _ => None,
    });
    let mut rest = map.into_iter().flat_map(Map::iter);
    move |sample| {
        let mut ahead = rest.clone();
        let Some((_, status)) = ahead.find(|(name, _)| *name == sample) else {
            return false;
        };
        rest = ahead;
        matches!(status, Value::String(text) if text == "i")
    }
}

impl Worker for Tally {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, _: &mut Emitter) -> Result<(), Error> {
        while let Some(record) = batch.next_record() {
            self.add(&record)?;
        }
        Ok(())
    }
}

impl SampleStats {
    fn add(&mut self, other: Self) {
        self.reads += other.reads;
        self.variants += other.variants;
        self.singletons += other.singletons;
        self.bad += other.bad;
    }
}

impl MapSum {
    fn add(&mut self, map: Map, text: &mut String) {
        for (key, value) in map.iter() {
            let number = value.as_i64().unwrap_or_else(|| {
                let number = value.text(text).parse::<f64>().ok();
                self.is_flawed |= number.is_none_or(|it| it.fract() != 0.0);
                number.unwrap_or_default() as i64
            });
            *self.sums.entry(key.decode_in(text)) += i128::from(number);
        }
    }
}

impl<T: Copy + Default> ByName<T> {
    #[inline]
    fn entry(&mut self, name: &str) -> &mut T {
        let (number, is_new) = self.names.insert(name);
        self.values.extend(is_new.then(T::default));
        &mut self.values[number]
    }

    pub(super) fn copied(&self) -> impl Iterator<Item = (&str, T)> {
        self.names.iter().zip(self.values.iter().copied())
    }
}
