//! Numbers that keep their digits.

/// Up to here, an `f64` holds every whole number.
const EXACT_F64: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// A number as it was written. Two are equal if their digits are.
///
/// ```
/// use strandkit_annotations::{Annotations, Value};
///
/// let annotations: Annotations = "depth=1.50e2;".parse()?;
/// let Some(Value::Number(depth)) = annotations.get("depth") else { unreachable!() };
/// assert_eq!((depth.as_str(), depth.as_i64()), ("1.50e2", Some(150)));
/// # Ok::<(), strandkit_annotations::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number<'a>(pub(crate) &'a str);

impl<'a> Number<'a> {
    /// The digits, in JSON's syntax.
    #[inline]
    pub fn as_str(self) -> &'a str {
        self.0
    }

    /// The nearest `f64`.
    #[inline]
    pub fn as_f64(self) -> f64 {
        self.0.parse().unwrap_or(f64::NAN)
    }

    /// The number, if it is whole and in range.
    #[inline]
    pub fn as_i64(self) -> Option<i64> {
        self.0.parse().ok().or_else(|| {
            let number = self.as_f64();
            (number.fract() == 0.0 && number.abs() <= EXACT_F64).then_some(number as i64)
        })
    }
}
