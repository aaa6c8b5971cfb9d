//! Words as numbers, two bits a base.

use strandkit_dna::alphabet::base_set;

use super::MAX_BOUND;

/// A barcode is not indexed if one of its words can be read in more ways than this.
const MAX_READINGS: u32 = 1024;

/// The number of words of this length, which is also the row of the ambiguous ones.
pub(super) fn word_count(len: usize) -> usize {
    1 << (2 * len)
}

/// Replaces `rows` with the row of each word of a query, padded to whole groups of `len`.
pub(super) fn list_rows(query: &[u8], len: usize, rows: &mut Vec<u32>) {
    let (used, ambiguous) = (query.len().min(MAX_BOUND * len + len - 1), word_count(len));
    rows.clear();
    for_each_word(&query[..used], len, |word| {
        rows.push(word.unwrap_or(ambiguous) as u32)
    });
    rows.resize(rows.len().next_multiple_of(len), ambiguous as u32);
}

/// Visits every word of bases that matches some stretch of a barcode.
#[inline]
pub(super) fn for_each_reading(barcode: &[u8], len: usize, mut visit: impl FnMut(usize)) {
    for_each_word(barcode, len, |word| match word {
        Ok(word) => visit(word),
        Err(text) => expand(text, 0, &mut visit),
    });
}

/// Whether some word of a barcode has too many readings to list.
pub(super) fn is_too_ambiguous(barcode: &[u8], len: usize) -> bool {
    // A fold has no early exit, so the compiler tests many letters at once.
    let is_base = |symbol: &u8| b"acgt".iter().fold(false, |is, base| is | (base == symbol));
    if barcode
        .iter()
        .fold(true, |all, symbol| all & is_base(symbol))
    {
        return false;
    }
    let mut is_found = false;
    for_each_word(barcode, len, |word| {
        if let Err(text) = word {
            let choices = text.iter().map(|&it| base_set(it).count_ones().max(1));
            is_found |= choices.product::<u32>() > MAX_READINGS;
        }
    });
    is_found
}

/// Visits the number of each word, or its text if one of its letters is not a single base.
#[inline]
fn for_each_word<'a>(
    sequence: &'a [u8],
    len: usize,
    mut visit: impl FnMut(Result<usize, &'a [u8]>),
) {
    const OTHER: u8 = 4;
    const BASES: [u8; 256] = {
        let (mut bases, mut symbol) = ([OTHER; 256], 0);
        while symbol < 256 {
            let set = base_set(symbol as u8);
            if set.is_power_of_two() {
                bases[symbol] = set.trailing_zeros() as u8;
            }
            symbol += 1;
        }
        bases
    };
    let (mut word, mut first_plain_end) = (0, len - 1);
    for (end, &symbol) in sequence.iter().enumerate() {
        match BASES[usize::from(symbol)] {
            OTHER => first_plain_end = end + len,
            base => word = word << 2 | usize::from(base),
        }
        if end >= first_plain_end {
            visit(Ok(word & (word_count(len) - 1)));
        } else if end + 1 >= len {
            visit(Err(&sequence[end + 1 - len..=end]));
        }
    }
}

/// Visits each word that begins with `prefix` and goes on as `text` can be read.
fn expand(text: &[u8], prefix: usize, visit: &mut dyn FnMut(usize)) {
    let Some((&symbol, rest)) = text.split_first() else {
        return visit(prefix);
    };
    for base in (0..4).filter(|base| base_set(symbol) >> base & 1 == 1) {
        expand(rest, prefix << 2 | base, visit);
    }
}
