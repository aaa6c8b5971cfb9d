//! The order in which `s2` comes before `s10`.

/// A piece of a key. The variants are in sorting order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Piece<'a> {
    LetterAfterDigit(char),
    Punctuation(char),
    /// Comparing the number of digits first compares numbers of any size.
    Number {
        significant: (usize, &'a str),
        leading_zeros: usize,
    },
    Letter(char),
}

pub(super) fn sort_key(key: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut rest) = (Vec::new(), key);
    while let Some(first) = rest.chars().next() {
        let digit_count = rest.bytes().take_while(u8::is_ascii_digit).count();
        let digits = rest[..digit_count].trim_start_matches('0');
        pieces.push(match pieces.last() {
            _ if digit_count > 0 => Piece::Number {
                significant: (digits.len(), digits),
                leading_zeros: digit_count - digits.len(),
            },
            _ if !first.is_alphabetic() => Piece::Punctuation(first),
            Some(Piece::Number { .. }) => Piece::LetterAfterDigit(first),
            _ => Piece::Letter(first),
        });
        rest = &rest[digit_count.max(first.len_utf8())..];
    }
    pieces
}

#[cfg(test)]
mod tests {
    #[test]
    fn keys_sort_as_obitools_prints_them() {
        let keys = "-a _1 0 0x 00 2a 2_a 9 10 017 99999999999999999999999 \
                    S1 a a_1 a0 a00 a1 a1b a1_ a01 a001 a10 aB s2 s10 é";
        assert!(
            keys.split(' ')
                .map(super::sort_key)
                .is_sorted_by(|a, b| a < b)
        );
    }
}
