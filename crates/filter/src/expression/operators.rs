//! What each operator does with its operands.

use std::cmp::Ordering;
use std::fmt::Write;

use super::bases::{self, COPY_LIMIT};
use super::fault::Cause;
use super::scope::Scope;
use super::value::{List, Value};

#[derive(Clone, Copy, Debug)]
pub(super) enum Unary {
    Not,
    Negate,
    Complement,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Binary {
    Default,
    Or,
    And,
    Equal,
    NotEqual,
    Order(fn(Ordering) -> bool),
    Matches,
    DoesNotMatch,
    In,
    Bits(fn(i64, i64) -> i64),
    Add,
    Arithmetic(fn(f64, f64) -> f64),
}

impl Unary {
    pub(super) fn from_symbol(symbol: &str) -> Option<Self> {
        match symbol {
            "!" => Some(Self::Not),
            "-" => Some(Self::Negate),
            "~" => Some(Self::Complement),
            _ => None,
        }
    }

    pub(super) fn apply(self, operand: Value<'_>) -> Result<Value<'_>, Cause> {
        Ok(match self {
            Self::Not => Value::Bool(!operand.truth()?),
            Self::Negate => Value::Number(-operand.number()?),
            Self::Complement => Value::Number(!(operand.number()? as i64) as f64),
        })
    }
}

impl Binary {
    /// The operator and its precedence; a higher one binds more tightly.
    pub(super) fn from_symbol(symbol: &str) -> Option<(Self, u8)> {
        Some(match symbol {
            "??" => (Self::Default, 1),
            "||" => (Self::Or, 2),
            "&&" => (Self::And, 3),
            "==" => (Self::Equal, 4),
            "!=" => (Self::NotEqual, 4),
            "<" => (Self::Order(Ordering::is_lt), 4),
            "<=" => (Self::Order(Ordering::is_le), 4),
            ">" => (Self::Order(Ordering::is_gt), 4),
            ">=" => (Self::Order(Ordering::is_ge), 4),
            "=~" => (Self::Matches, 4),
            "!~" => (Self::DoesNotMatch, 4),
            "in" => (Self::In, 4),
            "&" => (Self::Bits(|a, b| a & b), 5),
            "|" => (Self::Bits(|a, b| a | b), 5),
            "^" => (Self::Bits(|a, b| a ^ b), 5),
            "<<" => (
                Self::Bits(|a, b| a.unbounded_shl(b.try_into().unwrap_or(64))),
                6,
            ),
            ">>" => (
                Self::Bits(|a, b| a.unbounded_shr(b.try_into().unwrap_or(64))),
                6,
            ),
            "+" => (Self::Add, 7),
            "-" => (Self::Arithmetic(|a, b| a - b), 7),
            "*" => (Self::Arithmetic(|a, b| a * b), 8),
            "/" => (Self::Arithmetic(|a, b| a / b), 8),
            "%" => (Self::Arithmetic(|a, b| a % b), 8),
            "**" => (Self::Arithmetic(f64::powf), 9),
            _ => return None,
        })
    }

    /// The result, if the left operand alone decides it.
    #[inline]
    pub(super) fn shortcut(self, left: Value<'_>) -> Option<Value<'_>> {
        match self {
            Self::Default if !left.is_blank() => Some(left),
            Self::Or if left.as_bool()? => Some(Value::Bool(true)),
            Self::And if !left.as_bool()? => Some(Value::Bool(false)),
            _ => None,
        }
    }

    /// The result where there is no [`shortcut`](Self::shortcut).
    #[inline]
    pub(super) fn apply<'a>(
        self,
        scope: &mut Scope<'a>,
        left: Value<'a>,
        right: Value<'a>,
    ) -> Result<Value<'a>, Cause> {
        Ok(match self {
            Self::Default => right,
            Self::Or | Self::And => Value::Bool(left.truth().and(right.truth())?),
            Self::Equal => Value::Bool(equal(left, right)),
            Self::NotEqual => Value::Bool(!equal(left, right)),
            Self::Order(holds) => Value::Bool(order(scope, left, right)?.is_some_and(holds)),
            Self::Matches => Value::Bool(matches(scope, left, right)?),
            Self::DoesNotMatch => Value::Bool(!matches(scope, left, right)?),
            Self::In => Value::Bool(holds(scope, right, left)?),
            Self::Bits(combine) => {
                Value::Number(combine(left.number()? as i64, right.number()? as i64) as f64)
            }
            Self::Add => add(scope, left, right)?,
            Self::Arithmetic(combine) => Value::Number(combine(left.number()?, right.number()?)),
        })
    }
}

fn equal(left: Value<'_>, right: Value<'_>) -> bool {
    let (left, right) = (left.parsed(), right.parsed());
    // This comes first, so that a sample named "nan" equals itself.
    if same(left, right) {
        return true;
    }
    if let Some(left) = left.as_number()
        && let Some(right) = right.as_number()
    {
        return left == right;
    }
    left.as_bool()
        .is_some_and(|left| right.as_bool() == Some(left))
}

/// A stricter equality, for the members of collections: two strings must be the same text.
fn same(left: Value<'_>, right: Value<'_>) -> bool {
    use Value::{Bool, List, Map, Null, Number, Sequence, Text};
    match (left.parsed(), right.parsed()) {
        (Null, Null) | (Sequence(_), Sequence(_)) => true,
        (Bool(left), Bool(right)) => left == right,
        (Text(left), Text(right)) => left == right,
        (Number(number), other) | (other, Number(number)) => other.as_number() == Some(number),
        (Sequence(bases), Text(text)) | (Text(text), Sequence(bases)) => {
            bases.eq_ignore_ascii_case(text.as_bytes())
        }
        (List(left), List(right)) => {
            left.len() == right.len() && left.iter().zip(right.iter()).all(|(a, b)| same(a, b))
        }
        (Map(left), Map(right)) => {
            left.len() == right.len()
                && left
                    .iter()
                    .zip(right)
                    .all(|(a, b)| a.0 == b.0 && same(a.1, b.1))
        }
        _ => false,
    }
}

/// Two strings compare as text, else numbers as numbers, else anything as text. NaN has no order.
#[inline]
pub(super) fn order<'a>(
    scope: &Scope<'a>,
    left: Value<'a>,
    right: Value<'a>,
) -> Result<Option<Ordering>, Cause> {
    match numbers(left, right)? {
        Some((left, right)) => Ok(left.partial_cmp(&right)),
        None => Ok(Some(scope.text(left)?.cmp(scope.text(right)?))),
    }
}

fn add<'a>(scope: &Scope<'a>, left: Value<'a>, right: Value<'a>) -> Result<Value<'a>, Cause> {
    match numbers(left, right)? {
        Some((left, right)) => Ok(Value::Number(left + right)),
        None => scope
            .builder()
            .build(|out| write!(out, "{left}{right}"))
            .map(Value::Text),
    }
}

/// The operands as numbers, or `None` if they are to be taken as text.
#[inline]
fn numbers(left: Value<'_>, right: Value<'_>) -> Result<Option<(f64, f64)>, Cause> {
    match (left, right) {
        (Value::Null, _) | (_, Value::Null) => Err(Cause::Invalid("meets a null")),
        (Value::Text(_), Value::Text(_)) => Ok(None),
        _ => Ok(left.as_number().zip(right.as_number())),
    }
}

fn matches<'a>(
    scope: &mut Scope<'a>,
    subject: Value<'a>,
    pattern: Value<'a>,
) -> Result<bool, Cause> {
    if let (Value::Sequence(bases), Value::Text(pattern)) = (subject, pattern)
        && bases.len() > COPY_LIMIT
        && bases::can_ignore_case(pattern)
        && let Some(regex) = scope.regexes.get(&format!("(?i-u){pattern}"))
    {
        return Ok(regex.is_match(bases));
    }
    let subject = scope.text(subject)?;
    Ok(scope.regex(pattern)?.is_match(subject.as_bytes()))
}

/// Whether a list has an item, a map a key, or a string a part.
pub(super) fn holds<'a>(
    scope: &Scope<'a>,
    whole: Value<'a>,
    part: Value<'a>,
) -> Result<bool, Cause> {
    if let Value::List(List::Constants(constants)) = whole
        && let Some(is_listed) = constants.contains(part)
    {
        return Ok(is_listed);
    }
    Ok(match whole {
        Value::Sequence(bases) if bases.len() > COPY_LIMIT => {
            bases::contains(bases, scope.text(part)?)
        }
        Value::List(list) => list.iter().any(|item| same(item, part)),
        Value::Map(_) => scope.element(whole, part).is_ok(),
        Value::Text(_) | Value::Sequence(_) => scope.text(whole)?.contains(scope.text(part)?),
        Value::Null | Value::Bool(_) | Value::Number(_) | Value::Digits(_) => false,
    })
}
