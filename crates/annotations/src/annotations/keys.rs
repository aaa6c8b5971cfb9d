//! Setting the same keys on record after record.

use std::cmp::Ordering;
use std::mem;

use super::{Annotations, Entry};
use crate::json::object::{Member, Object, compare_keys};

/// Keys that are escaped and sorted once, for [`Annotations::set_each`].
#[derive(Clone, Debug)]
pub struct Keys<const N: usize> {
    /// Each as `"key":`, with its place in the list that was given.
    sorted: [(String, usize); N],
}

impl<const N: usize> Keys<N> {
    /// Prepares keys, which may come in any order.
    ///
    /// # Panics
    ///
    /// If two are equal.
    pub fn new(keys: [&str; N]) -> Self {
        let mut sorted = std::array::from_fn(|place| {
            let mut written = Object::default();
            written.begin_member(keys[place]);
            (written.json, place)
        });
        sorted.sort_unstable_by(|a, b| compare_keys(sort_key(&a.0), sort_key(&b.0)));
        assert!(
            sorted.is_sorted_by(|a, b| a.0 != b.0),
            "a key is given twice"
        );
        Self { sorted }
    }
}

#[inline]
fn sort_key(written: &str) -> &[u8] {
    &written.as_bytes()[1..written.len() - 1]
}

impl Annotations {
    /// Sets each key to the value at its place, in one pass. A key without a value is left alone.
    ///
    /// ```
    /// use strandkit_annotations::{Annotations, Keys};
    ///
    /// let keys = Keys::new(["mode", "errors", "note"]);
    /// let mut annotations: Annotations = "count=2; mode=old;".parse()?;
    /// annotations.set_each(&keys, &[Some("join".into()), Some(3.into()), None]);
    /// assert_eq!(annotations.as_json(), r#"{"count":2,"errors":3,"mode":"join"}"#);
    /// # Ok::<(), strandkit_annotations::Error>(())
    /// ```
    #[inline]
    pub fn set_each<const N: usize>(&mut self, keys: &Keys<N>, values: &[Option<Entry>; N]) {
        self.set_sorted(&keys.sorted, values);
    }

    fn set_sorted(&mut self, keys: &[(String, usize)], values: &[Option<Entry>]) {
        let (own, merged) = (&self.object, &mut self.staging);
        merged.clear();
        merged.open();
        let (mut kept, mut keys) = (&own.members[..], keys);
        while let Some(first @ (key, place)) = keys.first() {
            let against_kept = |(key, _): &(String, usize)| {
                let order = |next: &Member| compare_keys(sort_key(key), next.sort_key(&own.json));
                kept.first().map_or(Ordering::Less, order)
            };
            match against_kept(first) {
                Ordering::Greater => kept = merged.copy_members_before(own, kept, sort_key(key)),
                Ordering::Equal if values[*place].is_some() => kept = &kept[1..],
                Ordering::Equal => keys = &keys[1..],
                Ordering::Less => {
                    // Keys often share a prefix, so that all the rest go in here.
                    let is_all = against_kept(&keys[keys.len() - 1]).is_lt();
                    let run;
                    (run, keys) = keys.split_at(if is_all { keys.len() } else { 1 });
                    merged.push_members(run, values);
                }
            }
        }
        merged.copy_members(own, kept);
        merged.close_with('}');
        mem::swap(&mut self.object, &mut self.staging);
    }
}

impl Object {
    fn push_members(&mut self, keys: &[(String, usize)], values: &[Option<Entry>]) {
        let Self { json, members, .. } = self;
        for (key, place) in keys {
            let Some(entry) = &values[*place] else {
                continue;
            };
            let start = json.len();
            json.push_str(key);
            entry.push_json(json);
            let (value, end) = (start + key.len(), json.len());
            members.push(Member { start, value, end });
            json.push(',');
        }
    }
}
