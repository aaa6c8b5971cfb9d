//! Reads all records, and sorts them into their samples.

use std::collections::BTreeMap;

use foldhash::HashMap;
use strandkit_annotations::write_json_string;
use strandkit_seqio::{Driver, Emitter, Pipeline, Reader, Record, Worker};

use super::sample::{Node, Sample};
use super::variants::{Batch, Layout, Occurrence, Variants};
use crate::merge_key::{MergeKey, NA, Source, whole_number};
use crate::{Error, Problem, packed, parallel};

/// The records, and the samples by name, each with its nodes in sample order.
pub(super) fn load(
    reader: &mut Reader,
    key: &MergeKey,
    pipeline: &Pipeline,
) -> Result<(Variants, Vec<Sample>), Error> {
    let loaders = Driver::new(reader, pipeline).run(|| Loader::new(key))?;
    let (batches, mut samples) = number_samples(loaders);
    let mut variants = Variants::new(batches)?;
    for record in 0..variants.len() as u32 {
        for it in variants.occurrences(record) {
            (samples[it.sample as usize].nodes).push(Node::new(record, it.count));
        }
    }
    let sort = |(): &mut (), sample: &mut Sample| {
        sample.nodes.sort_by_key(|node| node.count);
        // Where each node has gone, in the order in which they were added.
        let mut places: Vec<u32> = (0..sample.nodes.len() as u32).collect();
        places.sort_by_key(|&place| sample.nodes[place as usize].record);
        Ok(places.into_iter())
    };
    let mut places = Vec::new();
    parallel::map(
        pipeline,
        samples.iter_mut(),
        || (),
        sort,
        |of_sample| {
            places.push(of_sample);
            Ok(())
        },
    )?;
    for record in 0..variants.len() as u32 {
        for it in variants.occurrences_mut(record) {
            it.node = (places[it.sample as usize].next()).expect("each occurrence has a node");
        }
    }
    Ok((variants, samples))
}

/// Replaces the numbers that each thread gave the samples with their ranks by name.
fn number_samples(loaders: Vec<Loader>) -> (Vec<Batch>, Vec<Sample>) {
    let names = loaders.iter().flat_map(|loader| loader.samples.keys());
    let mut ranks: BTreeMap<String, u32> = names.map(|name| (name.clone(), 0)).collect();
    ranks
        .values_mut()
        .zip(0..)
        .for_each(|(rank, next)| *rank = next);
    let mut batches = Vec::new();
    for mut loader in loaders {
        let mut rank_of = vec![0; loader.samples.len()];
        for (name, &number) in &loader.samples {
            rank_of[number as usize] = ranks[name];
        }
        for it in loader.batches.iter_mut().flat_map(|it| &mut it.occurrences) {
            it.sample = rank_of[it.sample as usize];
        }
        batches.append(&mut loader.batches);
    }
    let sample = |name: String| {
        let mut key = Vec::new();
        write_json_string(&name, &mut key);
        Sample {
            name,
            key,
            ..Sample::default()
        }
    };
    (batches, ranks.into_keys().map(sample).collect())
}

struct Loader<'a> {
    key: &'a MergeKey,
    /// The samples that this thread has met, numbered in that order.
    samples: HashMap<String, u32>,
    batches: Vec<Batch>,
    /// Filled first, so that each batch can be a copy of the exact size.
    filling: Batch,
    map: Vec<u8>,
    text: String,
}

impl Worker for Loader<'_> {
    type Error = Error;

    fn work(&mut self, input: &mut strandkit_seqio::Batch, _: &mut Emitter) -> Result<(), Error> {
        self.filling.position = input.position();
        while let Some(mut record) = input.next_record() {
            if self.filling.records.is_empty() {
                self.filling.origin.copy_subsequence(&record, 0..0)?;
            }
            self.add(&mut record)?;
        }
        self.batches.push(self.filling.clone());
        self.filling.text.clear();
        self.filling.records.clear();
        self.filling.occurrences.clear();
        Ok(())
    }
}

impl<'a> Loader<'a> {
    fn new(key: &'a MergeKey) -> Self {
        Loader {
            key,
            samples: HashMap::default(),
            batches: Vec::new(),
            filling: Batch::default(),
            map: Vec::new(),
            text: String::new(),
        }
    }

    fn add(&mut self, record: &mut Record) -> Result<(), Error> {
        if record.annotations()?.get(&self.key.map_name).is_none() {
            self.add_map(record)?;
        }
        let first_occurrence = self.filling.occurrences.len();
        let annotations = record.annotations()?;
        (self.add_occurrences(annotations)).map_err(|problem| problem.at(record.place()))?;

        let text = &mut self.filling.text;
        let mut bounds = [text.len(); 5];
        text.extend_from_slice(record.id_bytes());
        bounds[1] = text.len();
        packed::each(annotations).for_each(|annotation| packed::push(annotation, text));
        bounds[2] = text.len();
        text.extend(record.sequence().iter().map(u8::to_ascii_lowercase));
        bounds[3] = text.len();
        text.extend_from_slice(record.qualities().unwrap_or_default());
        bounds[4] = text.len();
        self.filling.records.push(Layout {
            bounds,
            has_qualities: record.qualities().is_some(),
            occurrences: first_occurrence..self.filling.occurrences.len(),
        });
        Ok(())
    }

    /// Gives a record the map of its one sample.
    fn add_map(&mut self, record: &mut Record) -> Result<(), Error> {
        b"{"[..].clone_into(&mut self.map);
        let annotations = record.annotations()?;
        let source = Source {
            record,
            annotations,
            count: annotations.count(record.id()),
        };
        let count = (self.key).single_entry(source, NA, &mut self.text, &mut self.map);
        let count = count.map_err(|problem| problem.at(record.place()))?;
        self.map.push(b':');
        packed::push_number(count, &mut self.map);
        self.map.push(b'}');
        let set =
            (record.annotations_mut()?).set_json(&self.key.map_name, packed::as_text(&self.map));
        set.expect("a map of one entry is JSON");
        Ok(())
    }

    fn add_occurrences(
        &mut self,
        annotations: &strandkit_seqio::Annotations,
    ) -> Result<(), Problem> {
        for (name, count) in self.key.map(annotations)?.iter().flat_map(|map| map.iter()) {
            let name = name.decode_in(&mut self.text);
            let count = whole_number(&self.key.map_name, count)?;
            let count = u64::try_from(count).map_err(|_| Problem::NegativeCount {
                sample: name.to_owned(),
            })?;
            let next = self.samples.len() as u32;
            let sample = match self.samples.get(name) {
                Some(&known) => known,
                None => *self.samples.entry(name.to_owned()).or_insert(next),
            };
            self.filling.occurrences.push(Occurrence {
                sample,
                node: 0,
                count,
            });
        }
        Ok(())
    }
}
