//! Cuts an expression into tokens.

use super::SyntaxError;
use super::tree::Span;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(f64),
    Text(String),
    Name(&'a str),
    Symbol(&'static str),
    End,
}

/// Each symbol comes before those that begin it.
const SYMBOLS: [&str; 32] = [
    "**", "==", "!=", "<=", ">=", "=~", "!~", "&&", "||", "??", "<<", ">>", "+", "-", "*", "/",
    "%", "<", ">", "!", "~", "&", "|", "^", "?", ":", "(", ")", "[", "]", ",", ".",
];

pub(super) struct Lexer<'a> {
    source: &'a str,
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: &'a str) -> Self {
        Self {
            source,
            rest: source,
        }
    }

    pub(super) fn next_token(&mut self) -> Result<(Token<'a>, Span), SyntaxError> {
        self.rest = self.rest.trim_start();
        let start = self.offset();
        let token = self
            .token()
            .map_err(|message| SyntaxError::new(self.source, start, message))?;
        Ok((
            token,
            Span {
                start,
                end: self.offset(),
            },
        ))
    }

    fn offset(&self) -> usize {
        self.source.len() - self.rest.len()
    }

    fn token(&mut self) -> Result<Token<'a>, String> {
        let Some(first) = self.rest.chars().next() else {
            return Ok(Token::End);
        };
        if let [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] = self.rest.as_bytes() {
            return self.number();
        }
        if let Some(symbol) = SYMBOLS
            .iter()
            .find(|symbol| self.rest.starts_with(**symbol))
        {
            self.take(symbol.len());
            return Ok(Token::Symbol(symbol));
        }
        match first {
            '"' | '\'' | '`' => self.text(first),
            '=' => Err("write == to compare two values".into()),
            _ if is_in_name(first) => Ok(Token::Name(self.take_while(is_in_name))),
            _ => Err(format!(
                "{first:?} has no meaning here; put text in plain quotes"
            )),
        }
    }

    fn number(&mut self) -> Result<Token<'a>, String> {
        let mut previous = ' ';
        let word = self.take_while(|symbol| {
            let is_exponent_sign = matches!((previous, symbol), ('e' | 'E', '+' | '-'));
            previous = symbol;
            is_in_name(symbol) || symbol == '.' || is_exponent_sign
        });
        word.replace('_', "").parse().map(Token::Number).map_err(|_| {
            format!("{word} is not a number; put text in quotes, and write such a key as [\"{word}\"]")
        })
    }

    fn text(&mut self, quote: char) -> Result<Token<'a>, String> {
        self.take(1);
        let mut text = String::new();
        loop {
            text += self.take_while(|symbol| symbol != quote && (symbol != '\\' || quote == '`'));
            if self.rest.is_empty() {
                return Err(format!("this string has no closing {quote}"));
            }
            if self.take(1) != "\\" {
                return Ok(Token::Text(text));
            }
            // Any other backslash stays, so that "\d" is a regular expression as written.
            text.push(self.escape().unwrap_or('\\'));
        }
    }

    /// Reads what follows a backslash, if it is one of Go's escapes.
    fn escape(&mut self) -> Option<char> {
        let coded = |digits: std::ops::Range<usize>, radix| {
            let code = u32::from_str_radix(self.rest.get(digits.clone())?, radix).ok()?;
            Some((char::from_u32(code)?, digits.end))
        };
        let (symbol, length) = match self.rest.chars().next()? {
            symbol @ ('\\' | '"' | '\'') => (symbol, 1),
            'n' => ('\n', 1),
            'r' => ('\r', 1),
            't' => ('\t', 1),
            'x' => coded(1..3, 16)?,
            'u' => coded(1..5, 16)?,
            'U' => coded(1..9, 16)?,
            '0'..='3' => coded(0..3, 8)?,
            _ => return None,
        };
        self.take(length);
        Some(symbol)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'a str {
        let length = self.rest.find(|symbol| !wanted(symbol));
        self.take(length.unwrap_or(self.rest.len()))
    }
}

fn is_in_name(symbol: char) -> bool {
    symbol.is_alphanumeric() || symbol == '_'
}
