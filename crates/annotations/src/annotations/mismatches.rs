//! The mismatches that `obipairing` records, seen from the other strand.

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
        let Some(index) = self.find(KEY) else {
            return;
        };
        let held = self.object.members[index].value(&self.object.json);
        let Value::Map(mismatches) = Value::new(held) else {
            return;
        };
        let turned = &mut self.staging;
        turned.clear();
        let map = turned.open();
        for (key, position) in mismatches.members() {
            let start = turned.json.len();
            turned.json.push('"');
            if push_turned_key(key.0, &mut turned.json).is_none() {
                turned.json.push_str(key.0);
            }
            turned.json.push('"');
            let member = turned.end_key(start);
            match Value::new(position).as_i64() {
                Some(position) => {
                    let position = sequence_len as i128 + 1 - i128::from(position);
                    turned.json.push_str(itoa::Buffer::new().format(position));
                }
                None => turned.json.push_str(position),
            }
            turned.end_member(member);
        }
        turned.close(map);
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
