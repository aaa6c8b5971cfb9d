//! Narrows a group's annotations to those that all its members have, with equal values.

use strandkit_annotations::{Annotations, Value};

use crate::decimal::Decimal;
use crate::packed::{Annotation, Packed, as_text};

/// How many keys are tried before their order is used to tell that one is missing.
const NEAR_KEYS: usize = 16;

/// Compares values, with space for those that have to be parsed.
#[derive(Debug, Default)]
pub(super) struct Comparer {
    left: Annotations,
    right: Annotations,
}

impl Comparer {
    /// Keeps the `packed` annotations that `others` also has, and returns their new length.
    #[inline]
    pub(super) fn keep_common<'a>(
        &mut self,
        packed: &mut [u8],
        mut others: impl Iterator<Item = Annotation<'a>> + Clone,
    ) -> usize {
        let (mut read, mut kept) = (0, 0);
        loop {
            let mut rest = Packed(&packed[read..]);
            let Some((key, value)) = rest.next() else {
                return kept;
            };
            let end = packed.len() - rest.0.len();
            let other = seek(key, &mut others);
            if other.is_some_and(|other| value == other || self.mean_the_same(value, other)) {
                if kept < read {
                    packed.copy_within(read..end, kept);
                }
                kept += end - read;
            }
            read = end;
        }
    }

    /// Whether two different spellings are one value, as `1` and `1.0` are.
    fn mean_the_same(&mut self, left: &[u8], right: &[u8]) -> bool {
        let has_escape = |json: &[u8]| json.contains(&b'\\');
        match (left[0], right[0]) {
            (b'-' | b'0'..=b'9', b'-' | b'0'..=b'9') => {
                Decimal::new(as_text(left)) == Decimal::new(as_text(right))
            }
            (b'"', b'"') if !has_escape(left) && !has_escape(right) => false,
            (b'"', b'"') | (b'[', b'[') | (b'{', b'{') => parse(left, &mut self.left)
                .zip(parse(right, &mut self.right))
                .is_some_and(|(left, right)| are_equal(left, right)),
            _ => false,
        }
    }
}

/// The value of `key`, if it is among the sorted `annotations`. Those up to it are used up.
#[inline]
fn seek<'a>(
    key: &[u8],
    annotations: &mut (impl Iterator<Item = Annotation<'a>> + Clone),
) -> Option<&'a [u8]> {
    // The key is mostly there, and near. A test for equality passes most others by length alone.
    let mut ahead = annotations.clone();
    for _ in 0..NEAR_KEYS {
        let Some((other, value)) = ahead.next() else {
            break;
        };
        if other == key {
            *annotations = ahead;
            return Some(value);
        }
    }
    loop {
        let (other, value) = annotations.clone().next().filter(|it| it.0 <= key)?;
        annotations.next();
        if other == key {
            return Some(value);
        }
    }
}

fn parse<'a>(json: &[u8], space: &'a mut Annotations) -> Option<Value<'a>> {
    space.set_json("", as_text(json)).ok()?;
    space.get("")
}

fn are_equal(left: Value, right: Value) -> bool {
    match (left, right) {
        (Value::Number(left), Value::Number(right)) => {
            Decimal::new(left.as_str()) == Decimal::new(right.as_str())
        }
        (Value::List(left), Value::List(right)) => {
            let mut pairs = left.iter().zip(right.iter());
            pairs.all(|(left, right)| are_equal(left, right)) && left.len() == right.len()
        }
        (Value::Map(left), Value::Map(right)) => {
            let mut pairs = left.iter().zip(right.iter());
            pairs.all(|(left, right)| left.0 == right.0 && are_equal(left.1, right.1))
                && left.len() == right.len()
        }
        _ => left == right,
    }
}
