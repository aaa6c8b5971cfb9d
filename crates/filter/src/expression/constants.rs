//! A list that is written out in an expression, built once and searched by hash.

use foldhash::fast::RandomState;
use hashbrown::HashSet;

use super::operators::Unary;
use super::tree::{Kind, Node};
use super::value::Value;

#[derive(Clone, Debug, Default)]
pub(super) struct Constants {
    items: Vec<Constant>,
    texts: HashSet<String, RandomState>,
    /// The [`bits`] of the items that are numbers.
    numbers: HashSet<u64, RandomState>,
    /// The [`bits`] of the numbers that strings spell.
    spelt_numbers: HashSet<u64, RandomState>,
}

#[derive(Clone, Debug)]
enum Constant {
    Number(f64),
    Text(String),
}

impl Constants {
    /// `None` unless every item is a number or a string.
    pub(super) fn new(nodes: &[Node]) -> Option<Self> {
        let mut list = Self::default();
        for node in nodes {
            let item = match &node.kind {
                Kind::Text(text) => Constant::Text(text.clone()),
                Kind::Number(number) => Constant::Number(*number),
                Kind::Unary(Unary::Negate, operand) => match operand.kind {
                    Kind::Number(number) => Constant::Number(-number),
                    _ => return None,
                },
                _ => return None,
            };
            match &item {
                Constant::Number(number) => list.numbers.extend(bits(*number)),
                Constant::Text(text) => {
                    list.spelt_numbers.extend(text.parse().ok().and_then(bits));
                    list.texts.insert(text.clone());
                }
            }
            list.items.push(item);
        }
        Some(list)
    }

    pub(super) fn len(&self) -> usize {
        self.items.len()
    }

    pub(super) fn at(&self, index: usize) -> Value<'_> {
        match &self.items[index] {
            Constant::Number(number) => Value::Number(*number),
            Constant::Text(text) => Value::Text(text),
        }
    }

    /// Whether a number or string is an item; `None` for any other value. A string that spells a
    /// number is the same as that number, but two strings must be the same text.
    #[inline]
    pub(super) fn contains(&self, value: Value<'_>) -> Option<bool> {
        let number = || value.as_number().and_then(bits);
        match value {
            Value::Number(_) | Value::Digits(_) => Some(number().is_some_and(|number| {
                self.numbers.contains(&number) || self.spelt_numbers.contains(&number)
            })),
            Value::Text(text) => Some(
                self.texts.contains(text)
                    || number().is_some_and(|number| self.numbers.contains(&number)),
            ),
            _ => None,
        }
    }
}

/// Equal for equal numbers: adding zero turns -0 into 0, and NaN equals nothing.
fn bits(number: f64) -> Option<u64> {
    (!number.is_nan()).then(|| (number + 0.0).to_bits())
}
