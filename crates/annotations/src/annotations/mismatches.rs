//! The mismatches that `obipairing` records, seen from the other strand or from a part of the read.

use std::ops::Range;

use strandkit_dna::alphabet::complement;

use super::Annotations;
use crate::Value;
use crate::json::token::digits_end;

const KEY: &str = "pairing_mismatches";

impl Annotations {
    /// Updates `pairing_mismatches` for the reverse complement of a sequence of this length.
    ///
    /// The two bases of each mismatch are complemented and swapped, and its position is counted
    /// from the other end. Parts in another form stay as they are.
    ///
    /// ```
    /// # use strandkit_annotations::Annotations;
    /// let mut annotations: Annotations = r#"{"pairing_mismatches":{"(T:57)->(G:04)":3}}"#.parse()?;
    /// annotations.turn_round(10);
    /// assert_eq!(annotations.as_json(), r#"{"pairing_mismatches":{"(c:04)->(a:57)":8}}"#);
    /// # Ok::<(), strandkit_annotations::Error>(())
    /// ```
    pub fn turn_round(&mut self, sequence_len: usize) {
        let push_key = |key: &str, out: &mut String| {
            if push_turned_key(key, out).is_none() {
                out.push_str(key);
            }
        };
        self.rewrite_mismatches(push_key, |position| {
            Some(sequence_len as i128 + 1 - position)
        });
    }

    /// Updates `pairing_mismatches` for the part of a sequence in `range`, as OBITools does: it
    /// keeps the positions below the part's length, and only then subtracts the part's start.
    ///
    /// ```
    /// # use strandkit_annotations::Annotations;
    /// let mut annotations: Annotations = r#"{"pairing_mismatches":{"a":3,"b":9}}"#.parse()?;
    /// annotations.cut_mismatches(2..10);
    /// assert_eq!(annotations.as_json(), r#"{"pairing_mismatches":{"a":1}}"#);
    /// # Ok::<(), strandkit_annotations::Error>(())
    /// ```
    pub fn cut_mismatches(&mut self, range: Range<usize>) {
        self.rewrite_mismatches(
            |key, out| out.push_str(key),
            |position| (position < range.len() as i128).then(|| position - range.start as i128),
        );
    }

    /// Rewrites each entry, and drops those whose position `moved` has no place for.
    fn rewrite_mismatches(
        &mut self,
        push_key: impl Fn(&str, &mut String),
        moved: impl Fn(i128) -> Option<i128>,
    ) {
        let Some(index) = self.find(KEY) else {
            return;
        };
        let held = self.object.members[index].value(&self.object.json);
        let Value::Map(mismatches) = Value::new(held) else {
            return;
        };
        if mismatches.is_empty() {
            return;
        }
        let new = &mut self.staging;
        new.clear();
        let map = new.open();
        for (key, held) in mismatches.members() {
            let mut digits = itoa::Buffer::new();
            let position = match Value::new(held).as_i64().map(|it| moved(it.into())) {
                Some(Some(position)) => digits.format(position),
                Some(None) => continue,
                None => held,
            };
            let start = new.json.len();
            new.json.push('"');
            push_key(key.0, &mut new.json);
            new.json.push('"');
            let member = new.end_key(start);
            new.json.push_str(position);
            new.end_member(member);
        }
        new.close(map);
        self.set_staged(KEY);
    }
}

/// Appends the other strand's form of a key like `(T:57)->(G:04)`; nothing if it is unlike that.
fn push_turned_key(key: &str, out: &mut String) -> Option<()> {
    let (forward, rest) = Call::leading(key)?;
    let (reverse, "") = Call::leading(rest.strip_prefix("->")?)? else {
        return None;
    };
    reverse.push(out);
    out.push_str("->");
    forward.push(out);
    Some(())
}

/// One mate's side of a mismatch, already complemented.
struct Call<'a> {
    base: u8,
    /// The end of the side, like `:57)`.
    quality: &'a str,
}

impl<'a> Call<'a> {
    fn leading(text: &'a str) -> Option<(Self, &'a str)> {
        let &[b'(', base, b':', ..] = text.as_bytes() else {
            return None;
        };
        let base = complement(base)?.to_ascii_lowercase();
        let closing = digits_end(text.as_bytes(), 3);
        let rest = text[closing..].strip_prefix(')')?;
        Some((
            Self {
                base,
                quality: &text[2..=closing],
            },
            rest,
        ))
    }

    fn push(&self, out: &mut String) {
        out.push('(');
        out.push(char::from(self.base));
        out.push_str(self.quality);
    }
}
