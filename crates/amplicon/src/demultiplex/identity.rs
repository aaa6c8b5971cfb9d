//! Names the sample of an amplicon by its two tags.

use std::sync::Arc;

use super::nearest::TagSet;
use super::sites::Amplicon;
use crate::sheet::Marker;

#[derive(Clone, Debug)]
pub(super) struct Identifier<'a> {
    markers: &'a [Marker],
    /// For each side of each marker.
    tag_sets: Arc<[[TagSet; 2]]>,
    pub(super) max_distance: usize,
    identity: Identity,
}

/// What the tags of an amplicon say.
#[derive(Clone, Debug, Default)]
pub(super) struct Identity {
    /// Beside the forward primer, then beside the reverse one.
    pub(super) tags: [Tag; 2],
    /// The proposed tags, as `forward:reverse`.
    pub(super) pair: Vec<u8>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tag {
    /// Empty if none could be made out.
    pub(super) seen: Vec<u8>,
    pub(super) proposed: Vec<u8>,
    /// From the tag seen to the nearest of the sheet.
    pub(super) distance: usize,
}

impl<'a> Identifier<'a> {
    pub(super) fn new(markers: &'a [Marker]) -> Self {
        let tag_sets =
            |marker: &Marker| marker.sides.each_ref().map(|side| TagSet::new(&side.tags));
        Self {
            markers,
            tag_sets: markers.iter().map(tag_sets).collect(),
            max_distance: usize::MAX,
            identity: Identity::default(),
        }
    }

    /// The index of the sample.
    pub(super) fn identify(&mut self, read: &[u8], amplicon: &Amplicon) -> Option<usize> {
        let (marker, tag_sets) = (
            &self.markers[amplicon.marker],
            &self.tag_sets[amplicon.marker],
        );
        let Identity { tags, pair } = &mut self.identity;
        for (index, (site, strand)) in amplicon.sites().into_iter().enumerate() {
            let (side, tag) = (&marker.sides[index], &mut tags[index]);
            side.layout.read_tag(read, site, strand, &mut tag.seen);
            tag.proposed.clear();
            if !tag.seen.is_empty() {
                let proposed;
                (proposed, tag.distance) = tag_sets[index].propose(&tag.seen, side.matching);
                if tag.distance <= self.max_distance {
                    tag.proposed.extend_from_slice(proposed);
                }
            }
        }
        pair.clone_from(&tags[0].proposed);
        pair.push(b':');
        pair.extend_from_slice(&tags[1].proposed);
        marker.samples.get(&pair[..]).copied()
    }

    /// That of the amplicon that was identified last.
    pub(super) fn identity(&self) -> &Identity {
        &self.identity
    }
}
