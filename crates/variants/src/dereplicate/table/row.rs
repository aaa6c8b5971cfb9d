use std::ops::Range;

use crate::dereplicate::group::Members;
use crate::packed::{self, Annotation};

/// Ends a chain of entries.
pub(super) const NONE: u32 = u32::MAX;

/// A group. Its key, id and annotations lie in the table's text.
#[derive(Debug)]
pub(super) struct Row {
    pub(super) hash: u64,
    pub(super) first: u64,
    pub(super) count: i64,
    pub(super) key: usize,
    pub(super) key_len: usize,
    /// Where the id starts. The annotations follow it.
    pub(super) title: usize,
    pub(super) id_len: u32,
    pub(super) annotations_len: u32,
    /// The newest entry of the group's maps.
    pub(super) entries: u32,
}

impl Row {
    pub(super) fn new<'a>(
        hash: u64,
        members: Members,
        annotations: impl Iterator<Item = Annotation<'a>>,
        text: &mut Vec<u8>,
    ) -> Self {
        let mut row = Row {
            hash,
            first: 0,
            count: members.count,
            key: text.len(),
            key_len: members.key.len(),
            title: 0,
            id_len: 0,
            annotations_len: 0,
            entries: NONE,
        };
        text.extend_from_slice(members.key);
        row.set_first(members, annotations, text);
        row
    }

    /// The readers' limit on a title keeps its lengths within a `u32`.
    pub(super) fn set_first<'a>(
        &mut self,
        members: Members,
        annotations: impl Iterator<Item = Annotation<'a>>,
        text: &mut Vec<u8>,
    ) {
        (self.first, self.title, self.id_len) =
            (members.first, text.len(), members.id.len() as u32);
        text.extend_from_slice(members.id);
        let start = text.len();
        annotations.for_each(|annotation| packed::push(annotation, text));
        self.annotations_len = (text.len() - start) as u32;
    }

    #[inline]
    pub(super) fn annotations(&self) -> Range<usize> {
        let start = self.title + self.id_len as usize;
        start..start + self.annotations_len as usize
    }
}
