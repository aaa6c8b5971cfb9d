//! The id and annotations that a finished group is written with.

use std::ops::Range;

use super::group::{Group, take_entry};
use crate::packed::{TitleWriter, as_text, push_key, push_number};

/// Makes titles, with buffers that are kept from group to group.
#[derive(Debug, Default)]
pub(super) struct TitleMaker {
    id: Vec<u8>,
    json: Vec<u8>,
    /// Where each entry of the group's maps starts.
    entries: Vec<usize>,
}

impl TitleMaker {
    /// The id, and the annotations as JSON.
    pub(super) fn make(&mut self, group: &Group) -> (&[u8], &[u8]) {
        let count = group.members.count;
        let mut title = TitleWriter::new(group.annotations.clone(), &mut self.json);
        if title.remove(br#""COUNT""#) {
            push_number(count, title.set(br#""COUNT""#));
        }
        push_number(count, title.set(br#""count""#));

        self.entries.clear();
        let mut rest = group.entries;
        while !rest.is_empty() {
            self.entries.push(group.entries.len() - rest.len());
            take_entry(&mut rest);
        }
        let entry = |&start: &usize| take_entry(&mut &group.entries[start..]).expect("it was read");
        self.entries.sort_unstable_by_key(|start| entry(start).0);
        for map in (self.entries).chunk_by(|a, b| entry(a).0.map == entry(b).0.map) {
            title.set_map(entry(&map[0]).0.map, |out| {
                for (label, sum) in map.iter().map(entry) {
                    if !label.entry.is_empty() {
                        push_number(sum, push_key(label.entry, out));
                    }
                }
            });
        }

        group.members.id.clone_into(&mut self.id);
        if let Some(size) = size_in(&self.id) {
            self.id
                .splice(size, itoa::Buffer::new().format(count).bytes());
        }
        (&self.id, title.finish())
    }
}

/// Where the N of `;size=N` lies in an id.
fn size_in(id: &[u8]) -> Option<Range<usize>> {
    memchr::memchr_iter(b';', id).find_map(|semicolon| {
        let rest = as_text(&id[semicolon..]).strip_prefix(";size=")?;
        let number = rest.split(';').next()?;
        let start = id.len() - rest.len();
        number
            .parse::<i64>()
            .ok()
            .map(|_| start..start + number.len())
    })
}
