//! JSON numbers compared by their digits, since an `f64` would confuse long ones.

/// The number ±0.DIGITS × 10^`exponent`, where the digits neither start nor end with a zero.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Decimal<'a> {
    is_negative: bool,
    /// The digits, perhaps with the point still among them.
    digits: &'a str,
    exponent: i64,
}

impl<'a> Decimal<'a> {
    /// Reads a valid JSON number.
    pub(crate) fn new(json: &'a str) -> Self {
        let unsigned = json.trim_start_matches('-');
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let significant = mantissa.trim_start_matches(['0', '.']);
        let digits = significant.trim_end_matches(['0', '.']);
        let start = (mantissa.len() - significant.len()) as i64;
        let point = mantissa.find('.').unwrap_or(mantissa.len()) as i64;
        let exponent = exponent.parse::<f64>().unwrap_or_default() as i64;
        let is_zero = digits.is_empty();
        Decimal {
            is_negative: !is_zero && unsigned.len() < json.len(),
            digits,
            exponent: match is_zero {
                true => 0,
                false => exponent.saturating_add(point - start + i64::from(start > point)),
            },
        }
    }

    pub(crate) fn is_whole(self) -> bool {
        self.digits().count() as i64 <= self.exponent
    }

    fn digits(self) -> impl Iterator<Item = u8> {
        self.digits.bytes().filter(|&digit| digit != b'.')
    }
}

impl PartialEq for Decimal<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.is_negative, self.exponent) == (other.is_negative, other.exponent)
            && self.digits().eq(other.digits())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The spellings of each number, and whether it is whole.
    const NUMBERS: [(&[&str], bool); 9] = [
        (&["0", "-0", "0.000", "0e9"], true),
        (&["1", "1.0", "10e-1", "0.01E+2"], true),
        (&["-1", "-1.00"], true),
        (&["10", "1e1", "10.0"], true),
        (&["0.1", "1e-1", "0.10"], false),
        (&["10.5", "105e-1", "0.105e2"], false),
        (&["105", "1.05e2"], true),
        (&["9007199254740992"], true),
        (&["9007199254740993", "9007199254740993.0"], true),
    ];

    #[test]
    fn spellings_are_equal_only_if_their_numbers_are() {
        for (spellings, is_whole) in NUMBERS {
            for spelling in spellings {
                let number = Decimal::new(spelling);
                assert_eq!(number.is_whole(), is_whole, "{spelling}");
                for other in NUMBERS.iter().flat_map(|(others, _)| *others) {
                    let is_equal = number == Decimal::new(other);
                    assert_eq!(is_equal, spellings.contains(other), "{spelling} {other}");
                }
            }
        }
    }
}
