//! Pieces of a sequence as text, for annotations and ids.

use std::ops::Range;

use strandkit_align::pattern::Strand;
use strandkit_dna::alphabet::complement;

/// For each strand, the letter that stands for a symbol. What cannot be shown becomes `n`.
static LETTERS: [[u8; 256]; 2] = {
    let mut letters = [[b'n'; 256]; 2];
    let mut symbol = 0_u8;
    while symbol.is_ascii() {
        letters[0][symbol as usize] = symbol.to_ascii_lowercase();
        if let Some(partner) = complement(symbol) {
            letters[1][symbol as usize] = partner.to_ascii_lowercase();
        }
        symbol += 1;
    }
    letters
};

/// Replaces `text` with `symbols` as they read on `strand`, in lower case.
pub(crate) fn spell(symbols: &[u8], strand: Strand, text: &mut Vec<u8>) {
    let letters = &LETTERS[strand as usize];
    let letter = |&symbol: &u8| letters[usize::from(symbol)];
    text.clear();
    match strand {
        Strand::Forward => text.extend(symbols.iter().map(letter)),
        Strand::Reverse => text.extend(symbols.iter().rev().map(letter)),
    }
}

/// Views what [`spell`] wrote as a string.
pub(crate) fn as_text(letters: &[u8]) -> &str {
    str::from_utf8(letters).expect("spelt letters are ASCII")
}

/// Replaces `text` with the id of a part of the record `id`.
pub(crate) fn name_part(id: &str, part: Range<usize>, text: &mut String) {
    text.clear();
    text.push_str(id);
    text.push_str("_sub[");
    text.push_str(itoa::Buffer::new().format(part.start + 1));
    text.push_str("..");
    text.push_str(itoa::Buffer::new().format(part.end));
    text.push(']');
}

/// The word for the strand on which the forward primer was found.
pub(crate) fn direction_name(strand: Strand) -> &'static str {
    match strand {
        Strand::Forward => "forward",
        Strand::Reverse => "reverse",
    }
}
