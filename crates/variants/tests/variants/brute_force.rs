//! The rules of denoising, by comparing every record with every other.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};
use strandkit_dna::alphabet::base_set;
use strandkit_strings::lcs_distance::two_rows;

use crate::Entry;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Rules {
    pub(crate) distance: usize,
    pub(crate) ratio: f64,
}

/// The records with their annotations, `chimera` included.
pub(crate) fn denoise(records: &[Entry], rules: Rules) -> Vec<Entry> {
    let counts = |record: &Entry| record.annotations["merged_sample"].as_object().cloned();
    let counts: Vec<_> = records.iter().map(|it| counts(it).unwrap()).collect();
    let mut results = records.to_vec();
    for name in BTreeSet::from_iter(counts.iter().flat_map(|it| it.keys())) {
        let present = |index: usize| Some((counts[index].get(name)?.as_u64()?, index));
        let mut nodes = Vec::from_iter((0..records.len()).filter_map(present));
        nodes.sort_unstable();
        let members = Vec::from_iter(nodes.iter().map(|&(count, index)| (count, &records[index])));
        let sample = Sample::new(&members, rules);
        for (node, &(_, index)) in nodes.iter().enumerate() {
            let mut set = |map: &str, key: &str, value: Value| {
                results[index].annotations.entry(map).or_insert(json!({}))[key] = value;
            };
            set("obiclean_status", name, json!(sample.status(node)));
            set("obiclean_weight", name, json!(sample.weights[node]));
            for &parent in sample.parents[node].keys() {
                let text = mutation(&members[parent].1.sequence, &members[node].1.sequence);
                let text = text.unwrap_or("(-)->(-)@0".into());
                set("obiclean_mutation", &members[parent].1.id, json!(text));
            }
            if let Some(text) = sample.chimera(node) {
                set("chimera", name, json!(text));
            }
        }
    }
    for Entry { annotations, .. } in &mut results {
        let statuses = annotations["obiclean_status"].as_object().unwrap().clone();
        let [h, i, s] = ["h", "i", "s"].map(|it| statuses.values().filter(|is| *is == it).count());
        annotations.insert("obiclean_head".into(), json!(h + s > 0));
        for (name, count) in [
            ("head", h),
            ("internal", i),
            ("singleton", s),
            ("sample", h + i + s),
        ] {
            annotations.insert(format!("obiclean_{name}count"), json!(count));
        }
    }
    results
}

struct Sample<'a> {
    members: &'a [(u64, &'a Entry)],
    /// For each node, its parents and the lengths of those links.
    parents: Vec<BTreeMap<usize, usize>>,
    weights: Vec<u64>,
}

impl<'a> Sample<'a> {
    fn new(members: &'a [(u64, &'a Entry)], rules: Rules) -> Self {
        let (count, text) = (
            |it: usize| members[it].0,
            |it: usize| &members[it].1.sequence,
        );
        let greater = |child| (0..members.len()).filter(move |&it| count(it) > count(child));
        let mut parents = vec![BTreeMap::new(); members.len()];
        let mut weights = Vec::from_iter((0..members.len()).map(count));
        for (child, parents) in parents.iter_mut().enumerate() {
            let near = greater(child).filter(|&it| mutation(text(it), text(child)).is_some());
            parents.extend(near.map(|parent| (parent, 1)));
            let total: u64 = parents.keys().map(|&it| count(it)).sum();
            for &parent in parents.keys() {
                let share = (weights[child] * count(parent)) as f64 / total as f64;
                weights[parent] += share.round() as u64;
            }
            if rules.distance > 1 && parents.is_empty() {
                let others = greater(child).filter(|&it| text(it) != text(child));
                let compare = |it| two_rows::compare(text(it).as_bytes(), text(child).as_bytes());
                let far = others.map(|parent| (parent, compare(parent).distance()));
                parents.extend(far.filter(|&(_, length)| length <= rules.distance));
            }
        }
        for (child, parents) in parents.iter_mut().enumerate() {
            parents.retain(|&parent, &mut length| {
                let ratio = weights[child] as f64 / weights[parent] as f64;
                rules.ratio >= 1.0 || ratio < rules.ratio.powi(length as i32)
            });
        }
        Sample {
            members,
            parents,
            weights,
        }
    }

    fn status(&self, node: usize) -> &'static str {
        match self.parents[node].is_empty() {
            false => "i",
            true if self.parents.iter().any(|it| it.contains_key(&node)) => "h",
            true => "s",
        }
    }

    fn chimera(&self, node: usize) -> Option<String> {
        let text = |it: usize| &self.members[it].1.sequence;
        let is_candidate = |&it: &usize| {
            self.parents[it].is_empty()
                && self.weights[it] > self.weights[node]
                && mutation(text(it), text(node)).is_none()
        };
        let candidates = Vec::from_iter((0..self.members.len()).filter(is_candidate));
        let is_match = |&(a, b): &(u8, u8)| a == b || base_set(a) & base_set(b) != 0;
        let best = |length: &dyn Fn(&str) -> usize| {
            let order = |&&it: &&usize| (Reverse(length(text(it))), self.weights[it], it);
            let &best = candidates.iter().min_by_key(order)?;
            Some((length(text(best)), &*self.members[best].1.id))
        };
        let (own, length) = (text(node).bytes(), text(node).len());
        let (prefix, left) = best(&|it| it.bytes().zip(own.clone()).take_while(is_match).count())?;
        let (suffix, right) = best(&|it| {
            let pairs = it.bytes().rev().zip(own.clone().rev());
            pairs.take_while(is_match).count()
        })?;
        (self.parents[node].is_empty() && prefix + suffix >= length && suffix < length).then(|| {
            let (start, right) = (length - suffix, if suffix == 0 { "" } else { right });
            let overlap = &text(node)[start..prefix];
            format!(
                "{{{left}}}/{{{right}}}@({overlap})({start})({prefix})({})",
                overlap.len()
            )
        })
    }
}

/// The one edit that turns `parent` into `child`, if there is one.
fn mutation(parent: &str, child: &str) -> Option<String> {
    let at = (parent.bytes().zip(child.bytes()))
        .take_while(|(a, b)| a == b)
        .count();
    [(1, 1), (1, 0), (0, 1)]
        .into_iter()
        .find_map(|(lost, added)| {
            let letter =
                |text: &str, length: usize| ["-", &text[at..at + length]][length].to_owned();
            (parent.get(at + lost..)? == child.get(at + added..)?).then(|| {
                format!(
                    "({})->({})@{}",
                    letter(parent, lost),
                    letter(child, added),
                    at + 1
                )
            })
        })
}
