//! The annotations of a merged read, written straight as canonical JSON.

use super::{Merged, Outcome};
use crate::Direction;
use crate::symbols::QUALITY_ZERO;

impl Merged<'_> {
    /// Appends the annotations that describe the merge, as a compact JSON object with sorted keys.
    ///
    /// `members` must be empty, or members of an object whose keys sort between `ali_length` and
    /// `mode`, as `count` and `definition` do. They are put in their place.
    pub(crate) fn write_json(&self, members: &[u8], out: &mut Vec<u8>) {
        let is_merged = self.outcome == Outcome::Merged;
        out.push(b'{');
        if self.has_statistics {
            match self.direction {
                _ if !is_merged => {}
                Direction::Left => out.extend_from_slice(br#""ali_dir":"left","#),
                Direction::Right => out.extend_from_slice(br#""ali_dir":"right","#),
            }
            count(out, br#""ali_length":"#, self.overlap);
            out.push(b',');
        }
        if !members.is_empty() {
            out.extend_from_slice(members);
            out.push(b',');
        }
        if is_merged {
            out.extend_from_slice(br#""mode":"alignment""#);
            self.write_search(out);
            self.write_mismatches(out);
        } else {
            out.extend_from_slice(br#""mode":"join""#);
        }
        if self.has_statistics {
            out.extend_from_slice(br#","score":"#);
            if self.score < 0 {
                out.push(b'-');
            }
            count(out, b"", self.score.unsigned_abs() as usize);
            share(out, br#","score_norm":"#, self.matches, self.overlap);
            if is_merged {
                count(out, br#","seq_a_single":"#, self.unpaired.0);
            }
            count(out, br#","seq_ab_match":"#, self.matches);
            if is_merged {
                count(out, br#","seq_b_single":"#, self.unpaired.1);
            }
        }
        out.push(b'}');
    }

    #[inline]
    fn write_search(&self, out: &mut Vec<u8>) {
        let Some(search) = &self.search else {
            return;
        };
        let (shared, possible) = (search.diagonal.shared, search.diagonal.possible);
        count(out, br#","pairing_fast_count":"#, shared);
        count(out, br#","pairing_fast_overlap":"#, search.overlap);
        if shared == 0 {
            out.extend_from_slice(br#","pairing_fast_score":-1"#);
        } else {
            share(out, br#","pairing_fast_score":"#, shared, possible);
        }
    }

    /// Of columns that look alike, and so have one key, only the last is written.
    #[inline]
    fn write_mismatches(&self, out: &mut Vec<u8>) {
        if self.mismatches.is_empty() {
            return;
        }
        out.extend_from_slice(br#","pairing_mismatches":{"#);
        for alike in self.mismatches.chunk_by(|a, b| a.bases == b.bases) {
            let last = alike[alike.len() - 1];
            let [symbol, quality, other_symbol, other_quality] = last.bases.to_be_bytes();
            let mut key = *br#""(T:07)->(G:40)":"#;
            for (start, symbol, quality) in
                [(2, symbol, quality), (10, other_symbol, other_quality)]
            {
                let phred = quality - QUALITY_ZERO;
                key[start] = symbol;
                key[start + 2] = b'0' + phred / 10;
                key[start + 3] = b'0' + phred % 10;
            }
            count(out, &key, last.column as usize + 1 - self.trimmed);
            out.push(b',');
        }
        out.pop();
        out.push(b'}');
    }
}

/// For each number below 1000, its digits, and in the last byte how many they are.
static SMALL_NUMBERS: [[u8; 4]; 1000] = {
    let (mut table, mut number) = ([[0; 4]; 1000], 0);
    while number < 1000 {
        let [hundreds, tens, ones] = three_digits(number);
        table[number] = match number {
            0..10 => [ones, 0, 0, 1],
            10..100 => [tens, ones, 0, 2],
            _ => [hundreds, tens, ones, 3],
        };
        number += 1;
    }
    table
};

const fn three_digits(number: usize) -> [u8; 3] {
    [
        b'0' + (number / 100) as u8,
        b'0' + (number / 10 % 10) as u8,
        b'0' + (number % 10) as u8,
    ]
}

/// Copies of a fixed length need no call and no branch, which makes this faster than `itoa`.
#[inline(always)]
fn count(out: &mut Vec<u8>, key: &[u8], number: usize) {
    out.extend_from_slice(key);
    match SMALL_NUMBERS.get(number) {
        Some(digits) => {
            let end = out.len() + usize::from(digits[3]);
            out.extend_from_slice(digits);
            out.truncate(end);
        }
        None => large_number(out, number),
    }
}

fn large_number(out: &mut Vec<u8>, number: usize) {
    count(out, b"", number / 1000);
    out.extend_from_slice(&three_digits(number % 1000));
}

/// Writes a share to three decimals, less any zeros at the end. A share of nothing is 0.
#[inline(always)]
fn share(out: &mut Vec<u8>, key: &[u8], part: usize, whole: usize) {
    let ratio = f64::from(part as u32) / f64::from(whole.max(1) as u32);
    let thousandths = (1000.0 * ratio + 0.5) as u32;
    let [first, second, third] = three_digits(thousandths as usize % 1000);
    let unneeded = usize::from(thousandths.is_multiple_of(10))
        + usize::from(thousandths.is_multiple_of(100))
        + 2 * usize::from(thousandths.is_multiple_of(1000));
    out.extend_from_slice(key);
    out.extend_from_slice(&[
        b'0' + (thousandths / 1000) as u8,
        b'.',
        first,
        second,
        third,
    ]);
    out.truncate(out.len() - unneeded);
}
