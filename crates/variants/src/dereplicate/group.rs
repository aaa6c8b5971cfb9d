//! A group of equal records, and its form as bytes outside a [table](super::table).
//!
//! Each thread, and each filling of a table, sees only some members of a group. Such parts can be
//! joined in any order with the same result, which is why nothing about a run changes its output.

use std::cmp::Reverse;

use super::temporary::SpoolReader;
use crate::packed::Packed;
use crate::{Error, varint};

/// Where a group comes in the output: by falling count, then by first appearance.
pub(super) type Rank = (Reverse<i64>, u64);

/// What some members of a group have in common, apart from annotations.
#[derive(Debug, Clone, Copy)]
pub(super) struct Members<'a> {
    /// The [sequence](super::key), then the categories as JSON strings.
    pub(super) key: &'a [u8],
    /// The id of the first of them.
    pub(super) id: &'a [u8],
    /// A number that rises with the first one's place in the input.
    pub(super) first: u64,
    pub(super) count: i64,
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
        let (header, rest) = bytes.split_at(1 + usize::from(*bytes.first()?));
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

/// A written group's rank, and the length of its body. A header's first byte counts the others.
#[inline]
pub(super) fn read_header(header: &[u8]) -> (Rank, usize) {
    let mut numbers = &header[1..];
    let [count, first, length] = [(); 3].map(|()| varint::take(&mut numbers));
    ((Reverse(count as i64), first), length as usize)
}

/// Overwrites `header` with that of the next group of a spool.
#[inline]
pub(super) fn next_header(reader: &mut SpoolReader, header: &mut Vec<u8>) -> Result<(), Error> {
    header.clear();
    reader.read(1, header)?;
    reader.read(header[0].into(), header)
}

/// Appends a group to `out`.
pub(super) fn write<'a>(
    members: Members,
    annotations: Packed,
    entries: impl Iterator<Item = (Label<'a>, i64)>,
    out: &mut Vec<u8>,
) {
    let start = out.len();
    for field in [members.key, members.id, annotations.0] {
        varint::push_bytes(field, out);
    }
    for (label, sum) in entries {
        label.push(out);
        varint::push(sum as u64, out);
    }
    // The header holds the length of the body, so it is written last and moved to the front.
    let end = out.len();
    out.push(0);
    for number in [members.count as u64, members.first, (end - start) as u64] {
        varint::push(number, out);
    }
    let header_len = out.len() - end;
    out[end] = (header_len - 1) as u8;
    out[start..].rotate_right(header_len);
}
