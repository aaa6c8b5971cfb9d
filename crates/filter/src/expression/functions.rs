//! The tables of functions and of the methods of `sequence`.

mod collections;
mod sequence;
mod sprintf;
mod text;

use std::cmp::Ordering::{Greater, Less};

use super::fault::Cause;
use super::operators::holds;
use super::scope::Scope;
use super::value::Value::{self, Bool, Number, Text};

type Outcome<'a> = Result<Value<'a>, Cause>;
type Run = for<'a> fn(&mut Scope<'a>, &'a [Value<'a>]) -> Outcome<'a>;

#[derive(Debug)]
pub(super) struct Function {
    /// How it is called; `...` stands for any number of further arguments.
    pub(super) signature: &'static str,
    /// Is given as many arguments as the signature allows.
    pub(super) run: Run,
}

impl Function {
    pub(super) fn name(&self) -> &'static str {
        self.signature.split('(').next().unwrap_or_default()
    }

    pub(super) fn takes(&self, arguments: usize) -> bool {
        let commas = self.signature.matches(',').count();
        if self.signature.ends_with("...)") {
            arguments >= commas
        } else {
            arguments == commas + usize::from(!self.signature.ends_with("()"))
        }
    }
}

const fn define(signature: &'static str, run: Run) -> Function {
    Function { signature, run }
}

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    define("len(value)", |_, args| collections::len(args[0])),
    define("min(values, ...)", |scope, args| collections::extreme(scope, args, Less)),
    define("max(values, ...)", |scope, args| collections::extreme(scope, args, Greater)),
    define("whichmin(values)", |scope, args| collections::key_of_extreme(scope, args[0], Less)),
    define("whichmax(values)", |scope, args| collections::key_of_extreme(scope, args[0], Greater)),
    define("filtermin(values, least)", |scope, args| collections::without(scope, args[0], Less, args[1])),
    define("filtermax(values, most)", |scope, args| collections::without(scope, args[0], Greater, args[1])),
    define("saturatingsub(a, b)", |_, args| collections::saturating_sub(args[0], args[1])),
    define("contains(whole, part)", |scope, args| holds(scope, args[0], args[1]).map(Bool)),
    define("ismap(value)", |_, args| Ok(Bool(matches!(args[0], Value::Map(_))))),
    define("isvector(value)", |_, args| Ok(Bool(matches!(args[0], Value::List(_))))),
    define("elementof(values, key)", |scope, args| collections::element(scope, args[0], args[1])),
    // Adding zero turns -0 into 0.
    define("int(value)", |_, args| Ok(Number(args[0].number()?.trunc() + 0.0))),
    define("numeric(value)", |_, args| args[0].number().map(Number)),
    define("bool(value)", |_, args| text::to_bool(args[0])),
    define("string(value)", |scope, args| scope.text(args[0]).map(Text)),
    define("sprintf(format, ...)", |scope, args| sprintf::format(scope, args[0], &args[1..])),
    define("subspc(text)", |scope, args| text::underscore_spaces(scope, args[0])),
    define("substr(text, start, length)", |scope, args| text::substring(scope, args[0], args[1], args[2])),
    define("replace(text, regex, replacement)", |scope, args| text::replace(scope, args[0], args[1], args[2])),
    define("ifelse(condition, then, otherwise)", |_, args| Ok(if args[0].truth()? { args[1] } else { args[2] })),
    define("gc(sequence)", |_, args| sequence::gc(args[0])),
    define("gcskew(sequence)", |_, args| sequence::gc_skew(args[0])),
    define("composition(sequence)", |scope, args| sequence::composition(scope, args[0])),
    define("qualities(sequence)", |scope, args| sequence::qualities(scope, args[0])),
];

#[rustfmt::skip]
pub(super) const METHODS: &[Function] = &[
    define("Id()", |scope, _| Ok(Text(scope.record.id()))),
    define("Definition()", |scope, _| sequence::text_or(scope, "definition", "")),
    define("Len()", |scope, _| Ok(Value::count(scope.record.sequence().len()))),
    define("Count()", |scope, _| sequence::count(scope)),
    define("Taxid()", |scope, _| sequence::text_or(scope, "taxid", "NA")),
    define("String()", |scope, _| scope.text(Value::Sequence(scope.record.sequence())).map(Text)),
    define("QualitiesString()", |scope, _| sequence::qualities_text(scope)),
    define("HasAttribute(key)", |scope, args| sequence::has_attribute(scope, args[0])),
    define("HasDefinition()", |scope, _| sequence::has_key(scope, Text("definition"))),
    define("HasQualities()", |scope, _| sequence::has_attribute(scope, Text("qualities"))),
    define("HasSequence()", |scope, _| sequence::has_attribute(scope, Text("sequence"))),
];

/// Stands in for `contains(annotations, key)`, which would build a map of them all.
pub(super) const HAS_KEY: Function = define("contains(key)", |scope, args| {
    sequence::has_key(scope, args[0])
});
