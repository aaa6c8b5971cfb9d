//! The text form of a pattern.

use std::iter::Peekable;
use std::str::FromStr;

use strandkit_dna::alphabet::base_set;

use super::{Pattern, Position, codes};

/// Why a text is not a [`Pattern`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PatternError {
    /// A character stands where it has no meaning.
    #[error(
        "{symbol:?} at character {column} is not a nucleotide code; \
         write IUPAC codes, classes such as [CT], !G for anything but G, or T# for no error here"
    )]
    Unexpected {
        /// The character.
        symbol: char,
        /// Its place, counted from 1.
        column: usize,
    },
    /// The text is empty, or ends after `!` or inside brackets.
    #[error("the pattern ends too soon; it needs a base, also after each ! and a ] for each [")]
    Unfinished,
}

impl FromStr for Pattern {
    type Err = PatternError;

    fn from_str(text: &str) -> Result<Self, PatternError> {
        let mut parser = Parser(text.chars().zip(1..).peekable());
        let mut positions = vec![parser.position()?];
        while parser.0.peek().is_some() {
            positions.push(parser.position()?);
        }
        Ok(Self { positions })
    }
}

/// The characters still to read, each with its column.
struct Parser<I: Iterator>(Peekable<I>);

impl<I: Iterator<Item = (char, usize)>> Parser<I> {
    fn position(&mut self) -> Result<Position, PatternError> {
        let mut negation = 0;
        while self.eat('!') {
            negation ^= codes::ANY;
        }
        let in_class = self.eat('[');
        let mut bases = self.bases()?;
        while in_class && !self.eat(']') {
            bases |= self.bases()?;
        }
        Ok(Position {
            accepted: bases ^ negation,
            strict: self.eat('#'),
        })
    }

    fn bases(&mut self) -> Result<u8, PatternError> {
        let (symbol, column) = self.0.next().ok_or(PatternError::Unfinished)?;
        match symbol {
            'X' | 'x' | 'I' | 'i' => Ok(base_set(b'N')),
            _ => match u8::try_from(symbol).map_or(0, base_set) {
                0 => Err(PatternError::Unexpected { symbol, column }),
                bases => Ok(bases),
            },
        }
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.0.next_if(|&(symbol, _)| symbol == wanted).is_some()
    }
}
