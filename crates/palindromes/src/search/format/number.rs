//! Writes numbers without a branch or a call, which were most of the cost of a row.

/// The first number that has more digits than a word has bytes.
const NINE_DIGITS: usize = 100_000_000;

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

#[inline(always)]
pub(super) fn push_number(number: usize, after: &[u8], text: &mut Vec<u8>) {
    if number < NINE_DIGITS {
        let digits = eight_digits(number as u64);
        let unused = (digits | 1 << 56).trailing_zeros() as usize / 8;
        text.extend_from_slice(&((digits | ZEROS) >> (8 * unused)).to_le_bytes());
        text.truncate(text.len() - unused);
    } else {
        text.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
    }
    text.extend_from_slice(after);
}

/// A digit in each byte, the first in the lowest. Each line splits all the lanes of the word in
/// two, dividing by a multiplication and a shift.
#[inline(always)]
fn eight_digits(number: u64) -> u64 {
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0xf_000f_000f_000f;
    tens | ((twos - 10 * tens) << 8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_the_standard_library_writes_them() {
        let each_half = (0..10_000).flat_map(|half| [half, half * 10_000, half * 10_001]);
        for number in each_half.chain([NINE_DIGITS, usize::MAX]) {
            let mut text = b"x".to_vec();
            push_number(number, b";", &mut text);
            assert_eq!(text, format!("x{number};").as_bytes());
        }
    }
}
