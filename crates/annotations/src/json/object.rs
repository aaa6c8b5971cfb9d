//! A JSON map under construction, and the index of its members.

use std::cmp::Ordering;

use super::escape::push_quoted;

/// Where `"key":value` lies in some JSON text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Member {
    /// The key's opening quote.
    pub(crate) start: usize,
    /// The value's first byte.
    pub(crate) value: usize,
    pub(crate) end: usize,
}

impl Member {
    /// The key, escaped, without its quotes.
    #[inline]
    pub(crate) fn key<'a>(&self, json: &'a str) -> &'a str {
        &json[self.start + 1..self.value - 2]
    }

    /// The bytes that members are ordered by: the key with its closing quote.
    #[inline]
    pub(crate) fn sort_key<'a>(&self, json: &'a str) -> &'a [u8] {
        &json.as_bytes()[self.start + 1..self.value - 1]
    }

    /// Whether the key is written as `escaped`.
    #[inline]
    pub(crate) fn has_key(&self, escaped: &str, json: &str) -> bool {
        self.value - self.start == escaped.len() + r#""":"#.len() && self.key(json) == escaped
    }

    #[inline]
    pub(crate) fn value<'a>(&self, json: &'a str) -> &'a str {
        &json[self.value..self.end]
    }
}

/// Orders two [sort keys](Member::sort_key). Most differ in the first byte, which spares a call.
#[inline]
pub(crate) fn compare_keys(left: &[u8], right: &[u8]) -> Ordering {
    left.first()
        .cmp(&right.first())
        .then_with(|| left.cmp(right))
}

/// JSON text with the members of its open maps; when finished, those of the outermost.
#[derive(Clone, Debug, Default)]
pub(crate) struct Object {
    pub(crate) json: String,
    pub(crate) members: Vec<Member>,
    /// Working space for whoever rearranges `json`.
    pub(crate) spare: String,
}

/// A map that [`Object::open`] began.
#[derive(Clone, Copy)]
pub(crate) struct OpenMap {
    start: usize,
    pub(crate) first_member: usize,
}

impl Object {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.json.clear();
        self.members.clear();
    }

    #[inline]
    pub(crate) fn open(&mut self) -> OpenMap {
        self.json.push('{');
        OpenMap {
            start: self.json.len(),
            first_member: self.members.len(),
        }
    }

    /// Writes `"key":`. The caller writes a value, then hands the member to [`Self::end_member`].
    #[inline]
    pub(crate) fn begin_member(&mut self, key: &str) -> Member {
        let start = self.json.len();
        push_quoted(key, &mut self.json);
        self.end_key(start)
    }

    /// Like [`Self::begin_member`], for a key that was written from `start` on.
    #[inline]
    pub(crate) fn end_key(&mut self, start: usize) -> Member {
        self.json.push(':');
        let value = self.json.len();
        Member {
            start,
            value,
            end: value,
        }
    }

    #[inline]
    pub(crate) fn end_member(&mut self, member: Member) {
        let end = self.json.len();
        self.members.push(Member { end, ..member });
        self.json.push(',');
    }

    /// Ends a map, sorting its members. Of equal keys, the last one stays.
    pub(crate) fn close(&mut self, map: OpenMap) {
        let members = &self.members[map.first_member..];
        if !members.is_sorted_by(|a, b| a.sort_key(&self.json) < b.sort_key(&self.json)) {
            self.sort(map);
        }
        self.close_with('}');
    }

    /// Writes a closing bracket in place of the comma after the last item.
    #[inline]
    pub(crate) fn close_with(&mut self, bracket: char) {
        if self.json.ends_with(',') {
            self.json.pop();
        }
        self.json.push(bracket);
    }

    fn sort(&mut self, map: OpenMap) {
        let Self {
            json,
            members,
            spare,
        } = self;
        // The position breaks ties, since a stable sort would allocate.
        members[map.first_member..].sort_unstable_by_key(|it| (it.sort_key(json), it.start));
        spare.clear();
        let mut kept = map.first_member;
        for index in map.first_member..members.len() {
            let member = members[index];
            let next = members.get(index + 1);
            if next.is_some_and(|next| next.sort_key(json) == member.sort_key(json)) {
                continue;
            }
            let start = map.start + spare.len();
            spare.push_str(&json[member.start..=member.end]);
            members[kept] = Member {
                start,
                value: start + (member.value - member.start),
                end: start + (member.end - member.start),
            };
            kept += 1;
        }
        members.truncate(kept);
        json.truncate(map.start);
        json.push_str(spare);
    }
}
