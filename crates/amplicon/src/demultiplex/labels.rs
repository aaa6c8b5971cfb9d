//! The annotations that say how an amplicon was found.

use strandkit_annotations::Annotations;

use super::identity::Identity;
use super::sites::Amplicon;
use crate::Sample;
use crate::letters::{as_text, direction_name, spell};
use crate::sheet::Marker;

const PREFIX: &str = "obimultiplex_";
const ERROR: &str = "obimultiplex_error";

/// The keys that describe one primer and its tag.
struct SideKeys {
    error: &'static str,
    site: &'static str,
    matching: &'static str,
    primer: &'static str,
    proposed_tag: &'static str,
    tag: &'static str,
    tag_distance: &'static str,
}

const SIDE_KEYS: [SideKeys; 2] = [
    SideKeys {
        error: "obimultiplex_forward_error",
        site: "obimultiplex_forward_match",
        matching: "obimultiplex_forward_matching",
        primer: "obimultiplex_forward_primer",
        proposed_tag: "obimultiplex_forward_proposed_tag",
        tag: "obimultiplex_forward_tag",
        tag_distance: "obimultiplex_forward_tag_dist",
    },
    SideKeys {
        error: "obimultiplex_reverse_error",
        site: "obimultiplex_reverse_match",
        matching: "obimultiplex_reverse_matching",
        primer: "obimultiplex_reverse_primer",
        proposed_tag: "obimultiplex_reverse_proposed_tag",
        tag: "obimultiplex_reverse_tag",
        tag_distance: "obimultiplex_reverse_tag_dist",
    },
];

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

#[derive(Clone, Debug, Default)]
pub(super) struct Labels {
    added: Annotations,
    text: Vec<u8>,
}

impl Labels {
    pub(super) fn apply(&mut self, finding: &Finding, annotations: &mut Annotations) {
        // Keys are set in sorted order, in which each is merely appended.
        self.added.clear();
        let [mut place, mut count] = [itoa::Buffer::new(); 2];
        let rank = [
            place.format(finding.rank[0]),
            "/",
            count.format(finding.rank[1]),
        ];
        self.set_joined("obimultiplex_amplicon_rank", rank);
        let direction = direction_name(finding.amplicon.direction);
        self.added.set_string("obimultiplex_direction", direction);
        if finding.sample.is_none() {
            let pair = as_text(&finding.identity.pair);
            self.set_joined(
                ERROR,
                ["Cannot associate sample to the tag pair (", pair, ")"],
            );
        }
        self.describe_side(finding, 0);
        self.describe_side(finding, 1);

        drop_earlier_labels(annotations);
        annotations.merge(&self.added);
        if let Some(sample) = finding.sample {
            annotations.merge(&sample.annotations);
        }
    }

    fn describe_side(&mut self, finding: &Finding, index: usize) {
        let Self { added, text } = self;
        let (keys, side) = (&SIDE_KEYS[index], &finding.marker.sides[index]);
        let (site, strand) = finding.amplicon.sites()[index];
        let tag = &finding.identity.tags[index];
        spell(&finding.read[site.start as usize..site.end], strand, text);
        added.set_integer(keys.error, site.errors as i64);
        added.set_string(keys.site, as_text(text));
        if tag.seen.is_empty() {
            return added.set_string(keys.primer, side.primer.as_str());
        }
        added.set_string(keys.matching, side.matching.name());
        added.set_string(keys.primer, side.primer.as_str());
        added.set_string(keys.proposed_tag, as_text(&tag.proposed));
        added.set_string(keys.tag, as_text(&tag.seen));
        added.set_integer(keys.tag_distance, tag.distance as i64);
    }

    fn set_joined(&mut self, key: &str, parts: [&str; 3]) {
        self.text.clear();
        for part in parts {
            self.text.extend_from_slice(part.as_bytes());
        }
        self.added.set_string(key, as_text(&self.text));
    }
}

pub(super) fn mark_no_amplicon(annotations: &mut Annotations) {
    drop_earlier_labels(annotations);
    annotations.set_string(ERROR, "No barcode identified");
}

/// Without this, a read that an earlier run could not identify would keep its error.
fn drop_earlier_labels(annotations: &mut Annotations) {
    let is_label = |(key, _): (&str, &str)| key[1..].starts_with(PREFIX);
    if annotations.iter_json().any(is_label) {
        annotations.retain(|key, _| !key.decode().starts_with(PREFIX));
    }
}
