//! The single edit between two sequences.

/// What turns a parent into its child. Letters are compared as they stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Edit {
    /// The first position at which the two differ, from 0.
    pub(super) position: usize,
    /// The parent's letter, or [`GAP`] for an insertion.
    pub(super) from: u8,
    /// The child's letter, or [`GAP`] for a deletion.
    pub(super) to: u8,
}

pub(super) const GAP: u8 = b'-';

impl Edit {
    /// The substitution, insertion or deletion, if exactly one is needed.
    #[inline]
    pub(super) fn between(parent: &[u8], child: &[u8]) -> Option<Edit> {
        if parent.len().abs_diff(child.len()) > 1 {
            return None;
        }
        let position = common_prefix(parent, child);
        let (parent, child) = (&parent[position..], &child[position..]);
        let (from, to, is_rest_equal) = match (parent, child) {
            ([from, rest @ ..], _) if rest.len() == child.len() => (*from, GAP, rest == child),
            (_, [to, rest @ ..]) if rest.len() == parent.len() => (GAP, *to, rest == parent),
            ([from, left @ ..], [to, right @ ..]) => (*from, *to, left == right),
            _ => return None,
        };
        is_rest_equal.then_some(Edit { position, from, to })
    }
}

/// The number of equal bytes at the start, compared eight at a time.
#[inline]
pub(super) fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let mut length = 0;
    for (a, b) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
        match u64::from_le_bytes(*a) ^ u64::from_le_bytes(*b) {
            0 => length += 8,
            different => return length + different.trailing_zeros() as usize / 8,
        }
    }
    let rest = a[length..].iter().zip(&b[length..]);
    length + rest.take_while(|(a, b)| a == b).count()
}
