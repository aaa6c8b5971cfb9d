//! The compiled form of an expression.
//!
//! Runs of operators, choices and indexes are flat lists. The tree is therefore only as deep as
//! the expression's nesting, which is limited, and no walk over it can overflow the stack.

use super::constants::Constants;
use super::functions::Function;
use super::operators::{Binary, Unary};

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Null,
    Bool(bool),
    Number(f64),
    Text(String),
    List(Vec<Node>),
    /// A list of nothing but numbers and strings.
    Constants(Box<Constants>),
    Sequence,
    Annotations,
    /// One annotation, by a key that is known before the run.
    Annotation(String),
    /// A map or list, then the keys that lead into it.
    Index(Box<Node>, Vec<Node>),
    Unary(Unary, Box<Node>),
    /// A first operand, then operators applied from left to right.
    Chain(Box<Node>, Vec<(Binary, Node)>),
    /// Conditions with their values, then the value if none holds.
    Choice(Vec<(Node, Node)>, Box<Node>),
    Call(&'static Function, Vec<Node>),
}

impl Node {
    /// Turns `sequence.String()`, which copies the bases, into `sequence`. For the places where
    /// both give the same result.
    pub(super) fn read_sequence_in_place(&mut self) {
        if matches!(self.kind, Kind::Call(method, _) if method.name() == "String") {
            self.kind = Kind::Sequence;
        }
    }
}

/// A range of bytes in the expression's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Span {
    pub(super) start: usize,
    pub(super) end: usize,
}
