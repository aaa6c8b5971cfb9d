//! The walk over the tree.

use bumpalo::collections::Vec as ArenaVec;

use super::fault::{Cause, Fault};
use super::operators::Binary;
use super::scope::Scope;
use super::tree::{Kind, Node, Span};
use super::value::{List, Value};

type Evaluated<'a> = Result<Value<'a>, Fault>;

impl Node {
    pub(super) fn evaluate<'a>(&'a self, scope: &mut Scope<'a>) -> Evaluated<'a> {
        let outcome = match &self.kind {
            Kind::Null => Ok(Value::Null),
            Kind::Bool(value) => Ok(Value::Bool(*value)),
            Kind::Number(number) => Ok(Value::Number(*number)),
            Kind::Text(text) => Ok(Value::Text(text)),
            Kind::List(items) => Ok(Value::List(List::Values(evaluate_all(items, scope)?))),
            Kind::Constants(list) => Ok(Value::List(List::Constants(list))),
            Kind::Sequence => Ok(Value::Sequence(scope.record.sequence())),
            Kind::Annotations => scope.annotations().map(|all| scope.import_map(all.iter())),
            Kind::Annotation(key) => scope.annotation(key),
            Kind::Index(base, keys) => {
                let mut value = base.evaluate(scope)?;
                for key in keys {
                    let key = key.evaluate(scope)?;
                    value = scope
                        .element(value, key)
                        .map_err(|cause| cause.at(self.span))?;
                }
                Ok(value)
            }
            Kind::Unary(operator, operand) => operator.apply(operand.evaluate(scope)?),
            Kind::Chain(first, steps) => return self.fold(first, steps, scope),
            Kind::Choice(choices, otherwise) => {
                for (condition, value) in choices {
                    if !condition.evaluate(scope)?.is_blank() {
                        return value.evaluate(scope);
                    }
                }
                return otherwise.evaluate(scope);
            }
            Kind::Call(function, arguments) => {
                let arguments = evaluate_all(arguments, scope)?;
                (function.run)(scope, arguments)
            }
        };
        outcome.map_err(|cause| cause.at(self.span))
    }

    fn fold<'a>(
        &self,
        first: &'a Node,
        steps: &'a [(Binary, Node)],
        scope: &mut Scope<'a>,
    ) -> Evaluated<'a> {
        let mut outcome = first.evaluate(scope);
        for (operator, right) in steps {
            outcome = match (outcome, operator) {
                (
                    Err(Fault {
                        cause: Cause::MissingKey,
                        ..
                    }),
                    Binary::Default,
                ) => right.evaluate(scope),
                (Err(_), _) => continue,
                (Ok(left), _) => match operator.shortcut(left) {
                    Some(value) => Ok(value),
                    None => right.evaluate(scope).and_then(|value| {
                        let span = Span {
                            end: right.span.end,
                            ..self.span
                        };
                        operator
                            .apply(scope, left, value)
                            .map_err(|cause| cause.at(span))
                    }),
                },
            };
        }
        outcome
    }
}

fn evaluate_all<'a>(nodes: &'a [Node], scope: &mut Scope<'a>) -> Result<&'a [Value<'a>], Fault> {
    let mut values = ArenaVec::with_capacity_in(nodes.len(), scope.arena);
    for node in nodes {
        values.push(node.evaluate(scope)?);
    }
    Ok(values.into_bump_slice())
}
