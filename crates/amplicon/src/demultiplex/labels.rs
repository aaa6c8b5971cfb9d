//! The annotations that say how an amplicon was found.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use strandkit_annotations::{Annotations, Entry, Keys};

use super::identity::Identity;
use super::sites::Amplicon;
use crate::Sample;
use crate::letters::{as_text, direction_name, spell};
use crate::sheet::Marker;

const PREFIX: &str = "obimultiplex_";
const ERROR: &str = "obimultiplex_error";

const KEYS: [&str; 17] = [
    "obimultiplex_amplicon_rank",
    "obimultiplex_direction",
    ERROR,
    "obimultiplex_forward_primer",
    "obimultiplex_forward_match",
    "obimultiplex_forward_error",
    "obimultiplex_forward_tag",
    "obimultiplex_forward_proposed_tag",
    "obimultiplex_forward_tag_dist",
    "obimultiplex_forward_matching",
    "obimultiplex_reverse_primer",
    "obimultiplex_reverse_match",
    "obimultiplex_reverse_error",
    "obimultiplex_reverse_tag",
    "obimultiplex_reverse_proposed_tag",
    "obimultiplex_reverse_tag_dist",
    "obimultiplex_reverse_matching",
];

/// The last of the [`KEYS`] come in two such groups, one for each primer.
const KEYS_OF_A_SIDE: usize = 7;

/// All that is known of one amplicon.
pub(super) struct Finding<'a> {
    pub(super) read: &'a [u8],
    pub(super) amplicon: &'a Amplicon,
    /// Its place among the read's amplicons, from 1, and their number.
    pub(super) rank: [usize; 2],
    pub(super) marker: &'a Marker,
    pub(super) identity: &'a Identity,
    pub(super) sample: Option<&'a Sample>,
}

/// Most reads of a sample have the same labels, so this many sets of them are kept ready.
const REMEMBERED: usize = 1024;

#[derive(Clone, Debug)]
pub(super) struct Labels {
    maker: LabelMaker,
    hasher: RandomState,
    signature: Vec<u8>,
    /// A finding's signature and its labels, at the place that the signature's hash gives.
    remembered: Vec<(Vec<u8>, Annotations)>,
}

impl Labels {
    pub(super) fn new() -> Self {
        Self {
            maker: LabelMaker::new(),
            hasher: RandomState::default(),
            signature: Vec::new(),
            remembered: vec![Default::default(); REMEMBERED],
        }
    }

    pub(super) fn apply(&mut self, finding: &Finding, annotations: &mut Annotations) {
        finding.write_signature(&mut self.signature);
        let place = self.hasher.hash_one(&self.signature) as usize % REMEMBERED;
        let (signature, labels) = &mut self.remembered[place];
        if *signature != self.signature {
            signature.clone_from(&self.signature);
            self.maker.make(finding, labels);
        }
        drop_earlier_labels(annotations);
        annotations.merge(labels);
    }
}

#[derive(Clone, Debug)]
struct LabelMaker {
    keys: Keys<{ KEYS.len() }>,
    rank: String,
    error: String,
    sites: [Vec<u8>; 2],
}

impl LabelMaker {
    fn new() -> Self {
        Self {
            keys: Keys::new(KEYS),
            rank: String::new(),
            error: String::new(),
            sites: Default::default(),
        }
    }

    fn make(&mut self, finding: &Finding, labels: &mut Annotations) {
        let Self {
            keys,
            rank,
            error,
            sites: [forward_site, reverse_site],
        } = self;
        let [mut place, mut count] = [itoa::Buffer::new(); 2];
        let mut values = [None; KEYS.len()];
        let (whole, sides) = values.split_at_mut(KEYS.len() - 2 * KEYS_OF_A_SIDE);
        whole.copy_from_slice(&[
            Some(joined(
                [
                    place.format(finding.rank[0]),
                    "/",
                    count.format(finding.rank[1]),
                ],
                rank,
            )),
            Some(direction_name(finding.amplicon.direction).into()),
            finding.sample.is_none().then(|| {
                let pair = as_text(&finding.identity.pair);
                joined(
                    ["Cannot associate sample to the tag pair (", pair, ")"],
                    error,
                )
            }),
        ]);
        sides[..KEYS_OF_A_SIDE].copy_from_slice(&finding.describe_side(0, forward_site));
        sides[KEYS_OF_A_SIDE..].copy_from_slice(&finding.describe_side(1, reverse_site));

        match finding.sample {
            Some(sample) => labels.copy_from(sample.annotations()),
            None => labels.clear(),
        }
        labels.set_each(keys, &values);
    }
}

impl<'a> Finding<'a> {
    /// Writes bytes that are equal for two findings only if their labels are.
    fn write_signature(&self, out: &mut Vec<u8>) {
        out.clear();
        out.push(self.amplicon.direction as u8);
        for number in [self.amplicon.marker, self.rank[0], self.rank[1]] {
            out.extend_from_slice(&number.to_ne_bytes());
        }
        for ((site, _), tag) in self.amplicon.sites().iter().zip(&self.identity.tags) {
            let letters = &self.read[site.start as usize..site.end];
            let sizes = [
                site.errors,
                letters.len(),
                tag.seen.len(),
                tag.proposed.len(),
            ];
            out.extend_from_slice(sizes.map(usize::to_ne_bytes).as_flattened());
            out.extend_from_slice(letters);
            out.extend_from_slice(&tag.seen);
        }
    }

    #[inline(always)]
    fn describe_side(
        &self,
        index: usize,
        letters: &'a mut Vec<u8>,
    ) -> [Option<Entry<'a>>; KEYS_OF_A_SIDE] {
        let (side, tag) = (&self.marker.sides[index], &self.identity.tags[index]);
        let (site, strand) = self.amplicon.sites()[index];
        spell(&self.read[site.start as usize..site.end], strand, letters);
        let if_seen = |entry: Entry<'a>| (!tag.seen.is_empty()).then_some(entry);
        [
            Some(side.primer.as_str().into()),
            Some(as_text(letters).into()),
            Some((site.errors as i64).into()),
            if_seen(as_text(&tag.seen).into()),
            if_seen(as_text(&tag.proposed).into()),
            if_seen((tag.distance as i64).into()),
            if_seen(side.matching.name().into()),
        ]
    }
}

#[inline(always)]
fn joined<'a>(parts: [&str; 3], text: &'a mut String) -> Entry<'a> {
    text.clear();
    text.extend(parts);
    Entry::String(text)
}

pub(super) fn mark_no_amplicon(annotations: &mut Annotations) {
    drop_earlier_labels(annotations);
    annotations.set_string(ERROR, "No barcode identified");
}

/// Without this, a read that an earlier run could not identify would keep its error.
fn drop_earlier_labels(annotations: &mut Annotations) {
    if annotations.has_prefix(PREFIX) {
        annotations.retain(|key, _| !key.decode().starts_with(PREFIX));
    }
}
