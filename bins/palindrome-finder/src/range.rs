//! Parsers for numbers, which state the range whatever is wrong with the text.
//!
//! An option that uses one sets `allow_negative_numbers`, or `-1` would be taken for a flag.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

pub(crate) fn whole_number<T>(
    range: RangeInclusive<T>,
) -> impl Fn(&str) -> Result<T, String> + Clone
where
    T: Clone + Display + FromStr + PartialOrd,
{
    move |text| within(text, &range, "a whole number")
}

pub(crate) fn proportion(text: &str) -> Result<f64, String> {
    within(text, &(0.0..=1.0), "a number")
}

fn within<T>(text: &str, range: &RangeInclusive<T>, kind: &str) -> Result<T, String>
where
    T: Display + FromStr + PartialOrd,
{
    let number = text.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| format!("give {kind} from {} to {}", range.start(), range.end()))
}
