//! Builds the tree by precedence climbing.

use super::constants::Constants;
use super::error::{SyntaxError, unknown};
use super::functions::{FUNCTIONS, Function, HAS_KEY, METHODS};
use super::lexer::{Lexer, Token};
use super::operators::{Binary, Unary};
use super::regexes::Regexes;
use super::tree::{Kind, Node, Span};

/// The most brackets, calls and operators that may be open at once.
const MAX_DEPTH: usize = 100;

type Parsed<T = Node> = Result<T, SyntaxError>;

/// Gives the tree, and the regular expressions that are written out in it.
pub(super) fn parse(source: &str) -> Parsed<(Node, Regexes)> {
    let mut lexer = Lexer::new(source);
    let (token, span) = lexer.next_token()?;
    let mut parser = Parser {
        source,
        lexer,
        token,
        span,
        consumed: 0,
        depth: 0,
        regexes: Regexes::default(),
    };
    let root = parser.expression()?;
    match parser.token {
        Token::End => Ok((root, parser.regexes)),
        Token::Name("and") => Err(parser.error("write && for and")),
        Token::Name("or") => Err(parser.error("write || for or")),
        Token::Symbol(")" | "]") => Err(parser.error("this bracket closes nothing")),
        _ => Err(parser.error("expected an operator or the end of the expression")),
    }
}

struct Parser<'a> {
    source: &'a str,
    lexer: Lexer<'a>,
    /// The next token, at `span`.
    token: Token<'a>,
    span: Span,
    /// The end of the token before it.
    consumed: usize,
    depth: usize,
    regexes: Regexes,
}

impl<'a> Parser<'a> {
    fn expression(&mut self) -> Parsed {
        let start = self.span.start;
        let mut choices = Vec::new();
        let mut last = self.chain(0)?;
        while self.eat("?")? {
            choices.push((last, self.nested(Self::expression)?));
            self.expect(":")?;
            last = self.chain(0)?;
        }
        Ok(if choices.is_empty() {
            last
        } else {
            self.node(start, Kind::Choice(choices, last.into()))
        })
    }

    /// Reads operands joined by operators whose precedence is above `floor`.
    fn chain(&mut self, floor: u8) -> Parsed {
        let start = self.span.start;
        let mut first = self.operand()?;
        let mut steps = Vec::new();
        while let Token::Symbol(symbol) | Token::Name(symbol) = self.token
            && let Some((operator, precedence)) = Binary::from_symbol(symbol)
            && precedence > floor
        {
            self.advance()?;
            let mut right = self.nested(|parser| parser.chain(precedence))?;
            match operator {
                Binary::Matches | Binary::DoesNotMatch => {
                    self.compile_regex(&right)?;
                    if steps.is_empty() {
                        first.read_sequence_in_place();
                    }
                }
                Binary::In => right.read_sequence_in_place(),
                _ => {}
            }
            steps.push((operator, right));
        }
        Ok(if steps.is_empty() {
            first
        } else {
            self.node(start, Kind::Chain(first.into(), steps))
        })
    }

    fn operand(&mut self) -> Parsed {
        let start = self.span.start;
        if let Token::Symbol(symbol) = self.token
            && let Some(operator) = Unary::from_symbol(symbol)
        {
            self.advance()?;
            let operand = self.nested(Self::operand)?;
            return Ok(self.node(start, Kind::Unary(operator, operand.into())));
        }
        let mut base = self.primary()?;
        let mut keys = Vec::new();
        while let Some(key) = self.key()? {
            let kind = match (&base.kind, &key.kind) {
                (Kind::Annotations, Kind::Text(key)) if keys.is_empty() => {
                    Kind::Annotation(key.clone())
                }
                (Kind::Sequence, Kind::Text(name)) => {
                    self.call("method", METHODS, name, key.span.start)?
                }
                _ => {
                    keys.push(key);
                    continue;
                }
            };
            base = self.node(start, kind);
        }
        Ok(if keys.is_empty() {
            base
        } else {
            self.node(start, Kind::Index(base.into(), keys))
        })
    }

    fn primary(&mut self) -> Parsed {
        let start = self.span.start;
        let kind = match self.advance()? {
            Token::Number(number) => Kind::Number(number),
            Token::Text(text) => Kind::Text(text),
            Token::Name(name) if self.token == Token::Symbol("(") => {
                self.call("function", FUNCTIONS, name, start)?
            }
            Token::Name("true") => Kind::Bool(true),
            Token::Name("false") => Kind::Bool(false),
            Token::Name("nil") => Kind::Null,
            Token::Name("sequence") => Kind::Sequence,
            Token::Name("annotations") => Kind::Annotations,
            Token::Name(key) => Kind::Annotation(key.to_owned()),
            Token::Symbol("[") => {
                let items = self.items("]")?;
                Constants::new(&items).map_or(Kind::List(items), |all| Kind::Constants(all.into()))
            }
            Token::Symbol("(") => {
                let inner = self.nested(Self::expression)?;
                self.expect(")")?;
                inner.kind
            }
            Token::Symbol(_) | Token::End => {
                return Err(SyntaxError::new(
                    self.source,
                    start,
                    "expected a value here",
                ));
            }
        };
        Ok(self.node(start, kind))
    }

    /// Reads `.name` or `[key]`, if one comes next.
    fn key(&mut self) -> Parsed<Option<Node>> {
        if self.eat("[")? {
            let key = self.nested(Self::expression)?;
            self.expect("]")?;
            return Ok(Some(key));
        }
        if !self.eat(".")? {
            return Ok(None);
        }
        let (Token::Name(name), span) = (&self.token, self.span) else {
            return Err(self.error("expected a name after the dot"));
        };
        let kind = Kind::Text((*name).to_owned());
        self.advance()?;
        Ok(Some(Node { kind, span }))
    }

    /// Reads the arguments of the function or method `name`, which stands at `start`.
    fn call(
        &mut self,
        kind: &str,
        known: &'static [Function],
        name: &str,
        start: usize,
    ) -> Parsed<Kind> {
        let source = self.source;
        let error = |message| SyntaxError::new(source, start, message);
        let Some(function) = known.iter().find(|function| function.name() == name) else {
            return Err(error(unknown(kind, name, known.iter().map(Function::name))));
        };
        self.expect("(")?;
        let mut arguments = self.items(")")?;
        if !function.takes(arguments.len()) {
            return Err(error(format!(
                "wrong number of arguments; write {}",
                function.signature
            )));
        }
        match (name, &mut arguments[..]) {
            ("len" | "substr" | "elementof" | "gc" | "gcskew" | "composition", [text, ..]) => {
                text.read_sequence_in_place();
            }
            ("replace", [_, pattern, _]) => self.compile_regex(pattern)?,
            ("contains", [whole, key]) if matches!(whole.kind, Kind::Annotations) => {
                return Ok(Kind::Call(&HAS_KEY, vec![key.clone()]));
            }
            ("contains", [whole, _]) => whole.read_sequence_in_place(),
            _ => {}
        }
        Ok(Kind::Call(function, arguments))
    }

    fn items(&mut self, closing: &'static str) -> Parsed<Vec<Node>> {
        let mut items = Vec::new();
        while !self.eat(closing)? {
            items.push(self.nested(Self::expression)?);
            if !self.eat(",")? {
                self.expect(closing)?;
                break;
            }
        }
        Ok(items)
    }

    fn compile_regex(&mut self, pattern: &Node) -> Parsed<()> {
        if let Kind::Text(text) = &pattern.kind {
            let compiled = self.regexes.keep(text);
            compiled.map_err(|error| {
                SyntaxError::new(self.source, pattern.span.start, error.to_string())
            })?;
        }
        Ok(())
    }

    fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_DEPTH {
            return Err(self.error(format!(
                "the expression nests more than {MAX_DEPTH} deep; flatten it"
            )));
        }
        self.depth += 1;
        let node = parse(self);
        self.depth -= 1;
        node
    }

    fn advance(&mut self) -> Parsed<Token<'a>> {
        let (token, span) = self.lexer.next_token()?;
        (self.consumed, self.span) = (self.span.end, span);
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn eat(&mut self, symbol: &'static str) -> Parsed<bool> {
        let found = self.token == Token::Symbol(symbol);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn expect(&mut self, symbol: &'static str) -> Parsed<()> {
        if self.eat(symbol)? {
            Ok(())
        } else {
            Err(self.error(format!("expected {symbol} here")))
        }
    }

    fn node(&self, start: usize, kind: Kind) -> Node {
        Node {
            kind,
            span: Span {
                start,
                end: self.consumed,
            },
        }
    }

    fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.source, self.span.start, message)
    }
}
