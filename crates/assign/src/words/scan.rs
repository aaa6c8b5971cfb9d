//! The pass over a query's words, for all the members of a tile at once.

use std::array::from_fn;
use std::ops::Range;

use fearless_simd::{prelude::*, u64x8};
use fearless_simd_macros::simd;

use super::{Row, set_bits};

const COUNT_BITS: usize = 8;

/// The words past those that could give this bound are left out.
pub(crate) const MAX_BOUND: usize = (1 << COUNT_BITS) - 1;

/// A counter for each member of a tile, kept as a row for each binary digit.
pub(super) struct Counts {
    digits: [[u64; 8]; COUNT_BITS],
    used_digits: usize,
    /// What each counter began with, so that it overflows on passing the limit.
    head_start: usize,
    /// The members that are wanted, and whose counters have not overflowed.
    alive: [u64; 8],
}

impl Counts {
    /// Visits the place and the count of each member that is within the limit.
    #[inline]
    pub(super) fn for_each(&self, mut visit: impl FnMut(usize, usize)) {
        for (word, alive) in self.alive.into_iter().enumerate() {
            for bit in set_bits(alive) {
                let digits = self.digits[..self.used_digits].iter().rev();
                let count = digits.fold(0, |count, row| count << 1 | row[word] >> bit & 1);
                visit(64 * word + bit, count as usize - self.head_start);
            }
        }
    }
}

/// Counts the lacking words for the `wanted` members; `None` once all of them are past the limit.
#[simd]
pub(super) fn count_lacking<S: Simd>(
    simd: S,
    word_len: usize,
    tile: &[Row],
    words: &[u32],
    wanted: Range<usize>,
    limit: usize,
) -> Option<Counts> {
    match word_len {
        4 => pass::<S, 4>(simd, tile, words, wanted, limit),
        5 => pass::<S, 5>(simd, tile, words, wanted, limit),
        6 => pass::<S, 6>(simd, tile, words, wanted, limit),
        7 => pass::<S, 7>(simd, tile, words, wanted, limit),
        8 => pass::<S, 8>(simd, tile, words, wanted, limit),
        9 => pass::<S, 9>(simd, tile, words, wanted, limit),
        _ => unreachable!("no table has words of {word_len} letters"),
    }
}

#[inline(always)]
fn pass<S: Simd, const LEN: usize>(
    simd: S,
    tile: &[Row],
    words: &[u32],
    wanted: Range<usize>,
    limit: usize,
) -> Option<Counts> {
    // Of LEN words in a row at most one is picked, so each such group adds 0 or 1 to a counter.
    let groups = words.as_chunks::<LEN>().0;
    let limit = limit.min(groups.len());
    let used_digits = (usize::BITS - limit.leading_zeros()) as usize;
    let head_start = (1 << used_digits) - 1 - limit;
    let mut digits = from_fn(|digit| [u64::MAX * (head_start >> digit & 1) as u64; 8]);

    let zero = u64x8::splat(simd, 0);
    let mut alive = u64x8::load_array(simd, from_fn(|word| bits_in(&wanted, 64 * word)));
    // Who picked the word at each place of the last group, and who is still inside a picked word.
    let (mut picked, mut inside) = ([zero; LEN], zero);
    for group in groups {
        for place in 0..LEN {
            let held = u64x8::load_array_ref(simd, &tile[group[place] as usize].0);
            inside ^= picked[place];
            picked[place] = !(held | inside);
            inside |= picked[place];
        }
        let mut carry = inside;
        for row in &mut digits[..used_digits] {
            let digit = u64x8::load_array_ref(simd, row);
            *row = (digit ^ carry).to_array();
            carry &= digit;
        }
        alive &= !carry;
        if alive.simd_eq(zero).all_true() {
            return None;
        }
    }
    Some(Counts {
        digits,
        used_digits,
        head_start,
        alive: alive.to_array(),
    })
}

/// Which of the 64 places from `first` on lie in `range`.
#[inline(always)]
fn bits_in(range: &Range<usize>, first: usize) -> u64 {
    let from = |place: usize| u64::MAX.unbounded_shl(place.saturating_sub(first) as u32);
    from(range.start) & !from(range.end)
}
