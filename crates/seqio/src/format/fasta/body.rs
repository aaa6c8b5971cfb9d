//! Joins sequence lines in place, without their spaces, position numbers and comments.

use std::ops::Range;

use strandkit_dna::lines;

use crate::Problem;
use crate::format::SYMBOLS;

/// Longer runs of digits are data, such as colour-space reads, and must not vanish.
const LONGEST_POSITION: usize = 12;

/// The part of a sequence that has been joined so far.
#[derive(Debug, Clone, Copy)]
pub(in crate::format) struct Body {
    pub(in crate::format) end: usize,
    /// The line on which the rest starts.
    pub(in crate::format) line: u64,
    position: Position,
    has_numbers: bool,
}

/// Where in a line the rest starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Position {
    LineStart,
    InLine,
    InComment,
}

/// Whether a line of FASTA is a comment.
pub(in crate::format) fn is_comment(line: &[u8]) -> bool {
    matches!(line, [b'#' | b';', ..])
}

impl Body {
    pub(in crate::format) fn new(start: usize, line: u64) -> Self {
        Body {
            end: start,
            line,
            position: Position::LineStart,
            has_numbers: false,
        }
    }

    /// Adds the symbols of `text[rest]`, which must not end inside a number or a character.
    /// Fails with the first byte that has no place in a sequence.
    #[inline]
    pub(in crate::format) fn join(
        &mut self,
        text: &mut [u8],
        mut rest: Range<usize>,
    ) -> Result<(), u8> {
        loop {
            if self.position == Position::InComment {
                let Some(length) = memchr::memchr(b'\n', &text[rest.clone()]) else {
                    return Ok(());
                };
                rest.start += length;
            }
            let joined = lines::join(text, rest.clone(), self.end, &SYMBOLS);
            self.end = joined.written_to;
            self.line += joined.newlines as u64;
            if joined.after_newline {
                self.position = Position::LineStart;
            } else if joined.read_to > rest.start {
                self.position = Position::InLine;
            }
            let unread = &text[joined.read_to..rest.end];
            let Some(&stranger) = unread.first() else {
                return Ok(());
            };
            rest.start = joined.read_to;
            if self.position == Position::LineStart && is_comment(unread) {
                self.position = Position::InComment;
                continue;
            }
            self.position = Position::InLine;
            // A no-break space, in UTF-8 or Windows-1252.
            if let [0xc2, 0xa0, ..] | [0xa0, ..] = unread {
                rest.start += 1 + usize::from(stranger == 0xc2);
                continue;
            }
            let digits = unread
                .iter()
                .take_while(|byte| byte.is_ascii_digit())
                .count();
            let before_symbol = unread
                .get(digits)
                .is_some_and(|&next| SYMBOLS.contains(next));
            if !(1..=LONGEST_POSITION).contains(&digits) || joined.after_symbol && before_symbol {
                return Err(stranger);
            }
            rest.start += digits;
            self.has_numbers = true;
        }
    }

    pub(super) fn is_in_comment(&self) -> bool {
        self.position == Position::InComment
    }

    /// Checks the whole `sequence`: skipping the numbers must not have skipped all that there was.
    #[inline]
    pub(super) fn finish(&self, sequence: &[u8]) -> Result<(), Problem> {
        if self.has_numbers && !sequence.iter().any(u8::is_ascii_alphabetic) {
            return Err(Problem::OnlyNumbers);
        }
        Ok(())
    }
}

/// How much of the text read so far can be joined, whatever follows it.
///
/// A number is judged with its neighbours, and the last byte stays to say whether a line starts.
pub(super) fn joinable_len(text: &[u8]) -> Option<usize> {
    let is_clear = |pair: &[u8]| {
        pair[0].is_ascii_whitespace() || pair[0] != 0xc2 && !pair.iter().any(u8::is_ascii_digit)
    };
    let tail = text.len().saturating_sub(4 * LONGEST_POSITION);
    match text[tail..].windows(2).rposition(is_clear) {
        Some(pair) => Some(tail + pair + 1),
        // So many digits without a break are no position numbers, and joining them says so.
        None => (tail > 0).then(|| text.len() - 1),
    }
}
