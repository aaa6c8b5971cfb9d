//! Annotations packed into plain bytes, so that millions can be held without an allocation each.

use std::iter::Peekable;

use strandkit_annotations::Annotations;

use crate::varint;

/// A key with its quotes, and its value, both as canonical JSON. Titles are sorted by these keys.
pub(crate) type Annotation<'a> = (&'a [u8], &'a [u8]);

/// The annotations of a record, in the order of their keys.
#[inline]
pub(crate) fn each(annotations: &Annotations) -> impl Iterator<Item = Annotation<'_>> {
    (annotations.iter_json()).map(|(key, value)| (key.as_bytes(), value.as_bytes()))
}

#[inline]
pub(crate) fn push((key, value): Annotation, out: &mut Vec<u8>) {
    varint::push_bytes(key, out);
    varint::push_bytes(value, out);
}

/// The annotations that [`push`] wrote, in order.
#[derive(Debug, Clone)]
pub(crate) struct Packed<'a>(pub(crate) &'a [u8]);

impl<'a> Iterator for Packed<'a> {
    type Item = Annotation<'a>;

    #[inline]
    fn next(&mut self) -> Option<Annotation<'a>> {
        if self.0.is_empty() {
            return None;
        }
        let key = varint::take_bytes(&mut self.0);
        Some((key, varint::take_bytes(&mut self.0)))
    }
}

/// Writes packed annotations as JSON, with changes that must be made in the order of their keys.
pub(crate) struct TitleWriter<'a, 'out> {
    kept: Peekable<Packed<'a>>,
    out: &'out mut Vec<u8>,
}

impl<'a, 'out> TitleWriter<'a, 'out> {
    /// Starts to overwrite `out`.
    pub(crate) fn new(kept: Packed<'a>, out: &'out mut Vec<u8>) -> Self {
        out.clear();
        out.push(b'{');
        TitleWriter {
            kept: kept.peekable(),
            out,
        }
    }

    /// Leaves out `key`, which has its quotes, and tells whether it was there.
    pub(crate) fn remove(&mut self, key: &[u8]) -> bool {
        while let Some((earlier, value)) = self.kept.next_if(|(kept, _)| *kept < key) {
            push_key(earlier, self.out).extend_from_slice(value);
        }
        self.kept.next_if(|(kept, _)| *kept == key).is_some()
    }

    /// Adds or replaces `key`, which has its quotes. The caller appends the value.
    pub(crate) fn set(&mut self, key: &[u8]) -> &mut Vec<u8> {
        self.remove(key);
        push_key(key, self.out)
    }

    /// Sets `key` to a map, whose entries `write` appends with [`push_key`].
    pub(crate) fn set_map(&mut self, key: &[u8], write: impl FnOnce(&mut Vec<u8>)) {
        self.set(key).push(b'{');
        write(self.out);
        self.out.push(b'}');
    }

    pub(crate) fn finish(self) -> &'out [u8] {
        for (key, value) in self.kept {
            push_key(key, self.out).extend_from_slice(value);
        }
        self.out.push(b'}');
        self.out
    }
}

/// Starts the next entry of the JSON map that `out` ends in.
#[inline]
pub(crate) fn push_key<'out>(key: &[u8], out: &'out mut Vec<u8>) -> &'out mut Vec<u8> {
    if out.last() != Some(&b'{') {
        out.push(b',');
    }
    out.extend_from_slice(key);
    out.push(b':');
    out
}

#[inline]
pub(crate) fn push_number(number: impl itoa::Integer, out: &mut Vec<u8>) {
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

/// Gives back its type to text that was handled as bytes, such as an id or some JSON.
#[inline]
pub(crate) fn as_text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).expect("the readers give only valid text")
}
