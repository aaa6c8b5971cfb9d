//! A group of equal records, and its form as bytes outside a [table](super::table).
//!
//! Each thread, and each filling of a table, sees only some members of a group. Such parts can be
//! joined in any order with the same result, which is why nothing about a run changes its output.

use std::cmp::Reverse;

use crate::packed::Packed;
use crate::varint;

/// Where a group comes in the output: by falling count, then by first appearance.
pub(super) type Rank = (Reverse<i64>, u64);

/// Ends the sequence in a key, and starts each category. Neither can hold this byte.
pub(super) const CATEGORY_MARK: u8 = b'\n';

/// The bytes before the body of a written group: its count, its `first`, and the body's length.
pub(super) const HEADER_LEN: usize = 24;

/// What some members of a group have in common, apart from annotations.
#[derive(Debug, Clone, Copy)]
pub(super) struct Members<'a> {
    /// The lower-case sequence, then the categories.
    pub(super) key: &'a [u8],
    /// The id of the first of them.
    pub(super) id: &'a [u8],
    /// A number that rises with the first one's place in the input.
    pub(super) first: u64,
    pub(super) count: i64,
}

impl<'a> Members<'a> {
    pub(super) fn sequence(&self) -> &'a [u8] {
        let end = memchr::memchr(CATEGORY_MARK, self.key);
        &self.key[..end.unwrap_or(self.key.len())]
    }
}

/// One entry of a `merged_` map. Both names are JSON strings.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Label<'a> {
    pub(super) map: &'a [u8],
    /// Empty for the entry that only keeps an empty map in being.
    pub(super) entry: &'a [u8],
}

impl<'a> Label<'a> {
    #[inline]
    pub(super) fn push(self, out: &mut Vec<u8>) {
        varint::push_bytes(self.map, out);
        varint::push_bytes(self.entry, out);
    }

    #[inline]
    pub(super) fn take(packed: &mut &'a [u8]) -> Self {
        Label {
            map: varint::take_bytes(packed),
            entry: varint::take_bytes(packed),
        }
    }
}

/// A view of a group that [`write`] wrote.
#[derive(Debug, Clone)]
pub(super) struct Group<'a> {
    pub(super) members: Members<'a>,
    pub(super) annotations: Packed<'a>,
    /// Each entry's label, then its sum, in no order.
    pub(super) entries: &'a [u8],
}

impl<'a> Group<'a> {
    /// Takes one group off the front of `bytes`.
    pub(super) fn take(bytes: &mut &'a [u8]) -> Option<Self> {
        let (header, rest) = bytes.split_at_checked(HEADER_LEN)?;
        let ((Reverse(count), first), length) = read_header(header);
        let mut body;
        (body, *bytes) = rest.split_at(length);
        Some(Group {
            members: Members {
                key: varint::take_bytes(&mut body),
                id: varint::take_bytes(&mut body),
                first,
                count,
            },
            annotations: Packed(varint::take_bytes(&mut body)),
            entries: body,
        })
    }
}

/// Takes one entry off the front of [`Group::entries`].
#[inline]
pub(super) fn take_entry<'a>(entries: &mut &'a [u8]) -> Option<(Label<'a>, i64)> {
    (!entries.is_empty()).then(|| (Label::take(entries), varint::take(entries) as i64))
}

/// A written group's rank, and the length of its body.
pub(super) fn read_header(header: &[u8]) -> (Rank, usize) {
    let word = |index: usize| u64::from_le_bytes(header.as_chunks().0[index]);
    ((Reverse(word(0) as i64), word(1)), word(2) as usize)
}

/// Appends a group to `out`.
pub(super) fn write<'a>(
    members: Members,
    annotations: Packed,
    entries: impl Iterator<Item = (Label<'a>, i64)>,
    out: &mut Vec<u8>,
) {
    out.extend_from_slice(&members.count.to_le_bytes());
    out.extend_from_slice(&members.first.to_le_bytes());
    out.extend_from_slice(&[0; 8]);
    let body = out.len();
    for field in [members.key, members.id, annotations.0] {
        varint::push_bytes(field, out);
    }
    for (label, sum) in entries {
        label.push(out);
        varint::push(sum as u64, out);
    }
    let length = (out.len() - body) as u64;
    out[body - 8..body].copy_from_slice(&length.to_le_bytes());
}
