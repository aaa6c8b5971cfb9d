//! Finds the end of a row in text that arrives in pieces and is not kept.

use memchr::{memchr, memchr2};

/// A search for the end of one row. Quotes are as in RFC 4180; one that does not start a cell is
/// an ordinary character.
#[derive(Debug)]
pub(super) struct RowEnd {
    /// `None` where quotes mean nothing.
    delimiter: Option<u8>,
    state: State,
    /// Text followed a closing quote, which suggests that the opening one was a slip.
    pub(super) has_text_after_quote: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    CellStart,
    Bare,
    Quoted,
    /// After a quote that closes the cell, unless it is the first of a pair.
    AfterQuote,
}

impl RowEnd {
    pub(super) fn new(delimiter: Option<u8>) -> Self {
        Self {
            delimiter,
            state: State::CellStart,
            has_text_after_quote: false,
        }
    }

    /// Takes the next piece of the row. Gives the offset after its newline, if that is in there.
    pub(super) fn find_in(&mut self, piece: &[u8]) -> Option<usize> {
        let Some(delimiter) = self.delimiter else {
            return memchr(b'\n', piece).map(|end| end + 1);
        };
        let mut at = 0;
        while let Some(&byte) = piece.get(at) {
            (self.state, at) = match (self.state, byte) {
                (State::Quoted, _) => (State::AfterQuote, at + memchr(b'"', &piece[at..])? + 1),
                (_, b'\n') => return Some(at + 1),
                (State::CellStart | State::AfterQuote, b'"') => (State::Quoted, at + 1),
                (state, _) => {
                    let is_text = byte != delimiter && byte != b' ';
                    self.has_text_after_quote |= state == State::AfterQuote && is_text;
                    let rest = &piece[at + 1..];
                    let next = at + 1 + memchr2(b'"', b'\n', rest).unwrap_or(rest.len());
                    match piece[next - 1] == delimiter {
                        true => (State::CellStart, next),
                        false => (State::Bare, next),
                    }
                }
            };
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::table::header::dialect;

    proptest! {
        #![proptest_config(Config {
            rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default()
        })]

        #[test]
        fn it_ends_a_row_where_the_csv_crate_does(row in "[a,\"][a,\"\n]{0,20}", step in 1..9usize) {
            let text = format!("{row}\"a\n\"a\n");
            let mut reader = dialect(b',').from_reader(text.as_bytes());
            reader.read_byte_record(&mut csv::ByteRecord::new())?;
            let mut search = RowEnd::new(Some(b','));
            let mut pieces = text.as_bytes().chunks(step).enumerate();
            let end = pieces.find_map(|(index, piece)| Some(index * step + search.find_in(piece)?));
            prop_assert_eq!(end.unwrap_or(text.len()) as u64, reader.position().byte());
        }
    }
}
