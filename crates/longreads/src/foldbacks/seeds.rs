//! The words of a short stretch, and where a text has them too.

/// The length of a word.
pub(super) const WORD: usize = 10;

/// A word that the index has more often than this is part of a short tandem repeat, and no seed.
const MOST_COPIES: usize = 8;

/// A word is packed as four bits a base.
const WORD_BITS: u64 = (1 << (4 * WORD)) - 1;

pub(super) struct Seeds {
    /// For each hash, one more than the index of its latest entry, or 0.
    latest: Box<[u16; 1 << u16::BITS]>,
    entries: Vec<Entry>,
}

struct Entry {
    word: u64,
    start: u16,
    /// As in `latest`, for the entry before this one.
    earlier: u16,
}

impl Seeds {
    pub(super) fn new() -> Self {
        let zeros = vec![0; 1 << u16::BITS].try_into();
        Self {
            latest: zeros.expect("the length is that of the array"),
            entries: Vec::new(),
        }
    }

    /// Indexes every second word of up to 65,535 base sets. Shared words mostly come in runs, so
    /// that misses few.
    pub(super) fn index(&mut self, stretch: &[u8]) {
        for entry in self.entries.drain(..) {
            self.latest[hash(entry.word)] = 0;
        }
        let mut recent = 0;
        for (pairs, &[first, second]) in (1..).zip(stretch.as_chunks().0) {
            recent = recent << 8 | u64::from(first & 15) << 4 | u64::from(second & 15);
            if is_definite(recent) {
                let latest = &mut self.latest[hash(recent)];
                self.entries.push(Entry {
                    word: recent & WORD_BITS,
                    start: 2 * pairs - WORD as u16,
                    earlier: *latest,
                });
                *latest = self.entries.len() as u16;
            }
        }
    }

    /// Shows `visit` where each seed starts in the stretch and in `text`, along the text, until it
    /// gives an answer.
    #[inline]
    pub(super) fn find_map<T>(
        &self,
        text: &[u8],
        mut visit: impl FnMut(usize, usize) -> Option<T>,
    ) -> Option<T> {
        let mut bases = text.iter();
        let mut recent = 0;
        loop {
            bases.find(|&&set| {
                recent = recent << 4 | u64::from(set & 15);
                self.latest[hash(recent)] != 0
            })?;
            let word = recent & WORD_BITS;
            let entry = |link: u16| self.entries.get(usize::from(link).wrapping_sub(1));
            let chain =
                std::iter::successors(entry(self.latest[hash(word)]), |it| entry(it.earlier));
            let mut copies = chain.filter(|entry| entry.word == word);
            if copies.clone().nth(MOST_COPIES).is_none() {
                let end = text.len() - bases.len();
                let answer = copies.find_map(|entry| visit(entry.start.into(), end - WORD));
                if answer.is_some() {
                    return answer;
                }
            }
        }
    }
}

/// Whether none of a word's base sets is empty.
#[inline(always)]
fn is_definite(word: u64) -> bool {
    const LOW_BITS: u64 = WORD_BITS / 15;
    let halves = word | word >> 2;
    (halves | halves >> 1) & LOW_BITS == LOW_BITS
}

/// Multiplicative hashing, with a shift that also drops the bits above the word.
#[inline(always)]
fn hash(word: u64) -> usize {
    const MULTIPLIER: u64 = 0x9e_3779_b97f << (64 - 4 * WORD);
    (word.wrapping_mul(MULTIPLIER) >> (64 - u16::BITS)) as usize
}
