//! Changing many annotations in one pass.

use std::cmp::Ordering;
use std::mem;

use super::Annotations;
use crate::json::object::{Member, Object, compare_keys};
use crate::{Text, Value};

impl Annotations {
    /// Becomes a copy of `other`, in the buffers that it has.
    #[inline]
    pub fn copy_from(&mut self, other: &Annotations) {
        self.object.json.clone_from(&other.object.json);
        self.object.members.clone_from(&other.object.members);
    }

    /// Sets every key of `other`, in time linear in both.
    ///
    /// ```
    /// # use strandkit_annotations::Annotations;
    /// let mut annotations: Annotations = "a=1; c=3;".parse()?;
    /// annotations.merge(&"b=20; c=30;".parse()?);
    /// assert_eq!(annotations.as_json(), r#"{"a":1,"b":20,"c":30}"#);
    /// # Ok::<(), strandkit_annotations::Error>(())
    /// ```
    pub fn merge(&mut self, other: &Annotations) {
        if other.is_empty() {
            return;
        }
        let (own, other, merged) = (&self.object, &other.object, &mut self.staging);
        merged.clear();
        merged.open();
        let (mut kept, mut added) = (&own.members[..], &other.members[..]);
        while let (Some(next_kept), Some(next_added)) = (kept.first(), added.first()) {
            let (kept_key, added_key) = (
                next_kept.sort_key(&own.json),
                next_added.sort_key(&other.json),
            );
            match compare_keys(kept_key, added_key) {
                Ordering::Less => kept = merged.copy_members_before(own, kept, added_key),
                Ordering::Equal => kept = &kept[1..],
                Ordering::Greater => added = merged.copy_members_before(other, added, kept_key),
            }
        }
        merged.copy_members(own, kept);
        merged.copy_members(other, added);
        merged.close_with('}');
        mem::swap(&mut self.object, &mut self.staging);
    }

    /// Removes the keys for which `keeps` is false, in one pass.
    ///
    /// ```
    /// # let mut annotations: strandkit_annotations::Annotations = "a=1; b=2;".parse().unwrap();
    /// annotations.retain(|key, _| key == "b");
    /// assert_eq!(annotations.as_json(), r#"{"b":2}"#);
    /// ```
    #[inline]
    pub fn retain(&mut self, mut keeps: impl FnMut(Text<'_>, Value<'_>) -> bool) {
        let (own, kept) = (&self.object, &mut self.staging);
        kept.clear();
        kept.open();
        let json = &own.json;
        let goes = |member: &Member| !keeps(Text(member.key(json)), Value::new(member.value(json)));
        for run in own.members.split(goes) {
            kept.copy_members(own, run);
        }
        kept.close_with('}');
        mem::swap(&mut self.object, &mut self.staging);
    }
}

impl Object {
    /// Appends the first member and those after it that sort before `key`. Gives the rest.
    pub(super) fn copy_members_before<'a>(
        &mut self,
        from: &Object,
        members: &'a [Member],
        key: &[u8],
    ) -> &'a [Member] {
        let is_before = |member: &&Member| compare_keys(member.sort_key(&from.json), key).is_lt();
        let (run, rest) = members.split_at(1 + members[1..].iter().take_while(is_before).count());
        self.copy_members(from, run);
        rest
    }

    /// Appends members that are neighbours in `from`, and a comma.
    #[inline]
    pub(super) fn copy_members(&mut self, from: &Object, run: &[Member]) {
        let (Some(first), Some(last)) = (run.first(), run.last()) else {
            return;
        };
        let start = self.json.len();
        let moved = |offset| offset - first.start + start;
        self.json.push_str(&from.json[first.start..last.end]);
        self.json.push(',');
        self.members.extend(run.iter().map(|member| Member {
            start: moved(member.start),
            value: moved(member.value),
            end: moved(member.end),
        }));
    }
}
