//! One pass over a title's keys, after which those that are missing need no search.

use strandkit_annotations::{Annotations, is_taxid_key};

use crate::packed::{self, Annotation};

/// What kinds of annotation a record has.
#[derive(Debug, Default)]
pub(super) struct Survey {
    pub(super) has_count: bool,
    pub(super) has_merged: bool,
    pub(super) has_numeric_taxid: bool,
    /// For each annotation that is compared rather than summed: where its key starts in the
    /// title's JSON, where its colon is, and where its value ends.
    compared: Vec<[usize; 3]>,
}

impl Survey {
    #[inline]
    pub(super) fn read(&mut self, annotations: Option<&Annotations>) {
        (self.has_count, self.has_merged, self.has_numeric_taxid) = (false, false, false);
        self.compared.clear();
        let Some(annotations) = annotations else {
            return;
        };
        let mut end = 0;
        for (key, value) in packed::each(annotations) {
            // A brace or a comma comes before each key, and there are no spaces.
            let (start, colon) = (end + 1, end + 1 + key.len());
            end = colon + 1 + value.len();
            if key == br#""count""# || key == br#""COUNT""# {
                self.has_count = true;
                if key[1] == b'c' {
                    continue;
                }
            } else if is_merged(key) {
                self.has_merged = true;
                if value[0] == b'{' {
                    continue;
                }
            }
            if key.ends_with(b"taxid\"") && matches!(value[0], b'-' | b'0'..=b'9') {
                self.has_numeric_taxid |= is_taxid_key(packed::as_text(&key[1..key.len() - 1]));
            }
            self.compared.push([start, colon, end]);
        }
    }

    /// Those of the `annotations` just read that survive only if all members agree in them.
    #[inline]
    pub(super) fn compared<'a>(
        &'a self,
        annotations: &'a Annotations,
    ) -> impl Iterator<Item = Annotation<'a>> + Clone {
        let json = annotations.as_json().as_bytes();
        (self.compared.iter())
            .map(|&[start, colon, end]| (&json[start..colon], &json[colon + 1..end]))
    }
}

/// Whether a key, with its quotes, starts with `merged_`.
#[inline]
pub(super) fn is_merged(key: &[u8]) -> bool {
    key.starts_with(b"\"merged_")
}
