//! Functions of lists and maps.

use std::cmp::Ordering;

use super::Outcome;
use crate::expression::fault::Cause;
use crate::expression::operators::order;
use crate::expression::scope::Scope;
use crate::expression::value::{List, Value};

const EMPTY: Cause = Cause::Invalid("needs a list or map that is not empty");

pub(super) fn len(value: Value<'_>) -> Outcome<'_> {
    Ok(Value::count(match value {
        Value::Text(text) => text.chars().count(),
        Value::List(list) => list.len(),
        Value::Map(members) => members.len(),
        Value::Sequence(bases) => bases.len(),
        Value::Bool(_) | Value::Number(_) | Value::Digits(_) => 1,
        Value::Null => return Err(Cause::Invalid("meets a null")),
    }))
}

/// The least or greatest value of one collection, or else of the arguments.
pub(super) fn extreme<'a>(
    scope: &Scope<'a>,
    arguments: &'a [Value<'a>],
    side: Ordering,
) -> Outcome<'a> {
    let list = match *arguments {
        [Value::List(List::Qualities(scores))] => {
            let scores = scores.iter().copied();
            let best = if side.is_lt() {
                scores.min()
            } else {
                scores.max()
            };
            return best.map(List::score).ok_or(EMPTY);
        }
        [Value::Map(members)] => {
            return Ok(best(scope, members.iter().map(|member| member.1), side)?.1);
        }
        [Value::List(list)] => list,
        _ => List::Values(arguments),
    };
    Ok(best(scope, list.iter(), side)?.1)
}

pub(super) fn key_of_extreme<'a>(
    scope: &Scope<'a>,
    values: Value<'a>,
    side: Ordering,
) -> Outcome<'a> {
    match values {
        Value::List(list) => Ok(Value::count(best(scope, list.iter(), side)?.0)),
        Value::Map(members) => {
            let (index, _) = best(scope, members.iter().map(|member| member.1), side)?;
            Ok(Value::Text(members[index].0))
        }
        _ => Err(EMPTY),
    }
}

/// The first of the values that lie furthest to one side, with its index.
fn best<'a>(
    scope: &Scope<'a>,
    values: impl Iterator<Item = Value<'a>>,
    side: Ordering,
) -> Result<(usize, Value<'a>), Cause> {
    let mut values = values.enumerate();
    let first = values.next().ok_or(EMPTY)?;
    values.try_fold(first, |best, next| {
        Ok(if order(scope, next.1, best.1)? == Some(side) {
            next
        } else {
            best
        })
    })
}

/// A collection without its values on one side of `limit`. Any other value stays as it is.
pub(super) fn without<'a>(
    scope: &Scope<'a>,
    values: Value<'a>,
    side: Ordering,
    limit: Value<'a>,
) -> Outcome<'a> {
    let stays = |value| order(scope, value, limit).is_ok_and(|order| order != Some(side));
    Ok(match values {
        Value::Map(members) => {
            Value::Map(scope.collect(members.iter().copied().filter(|member| stays(member.1))))
        }
        Value::List(List::Qualities(scores)) => {
            let kept = scores
                .iter()
                .copied()
                .filter(|&score| stays(List::score(score)));
            Value::List(List::Qualities(scope.collect(kept)))
        }
        Value::List(list) => scope.list(list.iter().filter(|&item| stays(item))),
        other => other,
    })
}

pub(super) fn saturating_sub<'a>(left: Value<'a>, right: Value<'a>) -> Outcome<'a> {
    Ok(Value::Number((left.number()? - right.number()?).max(0.0)))
}

pub(super) fn element<'a>(scope: &Scope<'a>, values: Value<'a>, key: Value<'a>) -> Outcome<'a> {
    match values {
        Value::Text(_) | Value::Sequence(_) => {
            super::text::substring(scope, values, key, Value::Number(1.0))
        }
        _ => scope.element(values, key),
    }
}
