//! The count of shared four-letter words, which breaks ties between equally good references.

/// How often each word of four letters occurs in a sequence.
pub(super) struct WordCounts([u32; 256]);

impl WordCounts {
    /// `u` is read as `t`, and whatever is not `c`, `g` or `t` as `a`.
    pub(super) fn of(sequence: &[u8]) -> Self {
        let (mut counts, mut word) = ([0_u32; 256], 0_u8);
        for (place, symbol) in sequence.iter().enumerate() {
            word = word << 2
                | match symbol.to_ascii_lowercase() {
                    b'c' => 1,
                    b'g' => 2,
                    b't' | b'u' => 3,
                    _ => 0,
                };
            let count = &mut counts[usize::from(word)];
            *count = count.saturating_add(u32::from(place >= 3));
        }
        Self(counts)
    }

    /// The sum, over the words, of the lesser count.
    pub(super) fn shared_with(&self, other: &Self) -> u64 {
        let pairs = self.0.iter().zip(&other.0);
        pairs.map(|(&a, &b)| u64::from(a.min(b))).sum()
    }
}
