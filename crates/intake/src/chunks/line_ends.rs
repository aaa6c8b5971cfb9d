use std::{fmt, io};

use super::Chunk;
use crate::lookahead::Lookahead;
use crate::text::Cleaner;

/// Gives the [chunks](super::Chunks) of one input `\n` line ends and no byte-order marks.
pub struct LineEnds {
    cleaner: Cleaner,
    /// The end of the last chunk, where that may be the start of a line end or a mark.
    undecided: Vec<u8>,
    cleaned: Vec<u8>,
}

impl Default for LineEnds {
    fn default() -> Self {
        LineEnds {
            cleaner: Cleaner::new(Lookahead::new(io::empty())),
            undecided: Vec::new(),
            cleaned: Vec::new(),
        }
    }
}

impl LineEnds {
    /// Takes the next chunk and its loaded text. Gives the text to use in its place, or `None`,
    /// at no cost, if it is clean as it is.
    pub fn clean(&mut self, chunk: &Chunk, text: &[u8]) -> Option<&[u8]> {
        if !chunk.may_need_cleaning && self.undecided.is_empty() {
            if let Some(&last) = text.last() {
                self.pass_over(last);
            }
            return None;
        }
        self.cleaned.clear();
        self.cleaned.append(&mut self.undecided);
        self.cleaned.extend_from_slice(text);
        if !chunk.is_last {
            let decided = self.cleaned.len() - Cleaner::undecided_len(&self.cleaned);
            self.undecided.extend(self.cleaned.drain(decided..));
        }
        let len = self.cleaner.clean(&mut self.cleaned);
        Some(&self.cleaned[..len.expect("an empty source does not fail")])
    }

    /// Stands in for [`clean`](Self::clean) on chunks that end with the byte `last`, if neither
    /// they nor the chunk before them [may need cleaning](Chunk::may_need_cleaning).
    pub fn pass_over(&mut self, last: u8) {
        self.cleaner.at_line_start = last == b'\n';
    }
}

impl fmt::Debug for LineEnds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineEnds").finish_non_exhaustive()
    }
}
