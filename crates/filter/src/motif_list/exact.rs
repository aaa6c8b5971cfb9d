//! Seeks any number of plain motifs in one pass.
//!
//! A bit table tells which words of about 11 bases begin a motif. Few places in a read pass it,
//! and each of those is settled by a binary search of the sorted motifs. The table stays in the
//! cache, where the automaton of Aho and Corasick for 10,000 motifs would not.

use std::ops::{Range, RangeInclusive};

use strandkit_dna::alphabet::complement;

/// The lengths of a word. The longest makes a table of 8 MiB.
const WORD_LENGTHS: RangeInclusive<usize> = 8..=13;
/// The table has at least this many bits for each motif, until it is at its largest.
const BITS_PER_MOTIF: usize = 128;

#[derive(Debug)]
pub(crate) struct ExactMotifs {
    /// The motifs, in lower case.
    text: Vec<u8>,
    /// Sorted, and none begins with another. So the only one that can begin a sequence is the last
    /// that does not sort after it.
    motifs: Vec<Range<usize>>,
    word_length: usize,
    /// A bit for each word, whose bases are its digits in base 4.
    beginnings: Vec<u64>,
    longest: usize,
}

impl ExactMotifs {
    /// `lines` holds a motif of `acgt` on each line.
    pub(super) fn new(lines: &str, both_strands: bool) -> Self {
        let mut text = lines.as_bytes().to_vec();
        if both_strands {
            let reverse = lines.trim_end().bytes().rev().chain([b'\n']);
            text.extend(reverse.map(|symbol| complement(symbol).unwrap_or(symbol)));
        }
        let mut start = 0;
        let mut motifs: Vec<_> = memchr::memchr_iter(b'\n', &text)
            .map(|end| std::mem::replace(&mut start, end + 1)..end)
            .collect();
        motifs.sort_unstable_by_key(|motif| &text[motif.clone()]);
        motifs.dedup_by(|later, kept| text[later.clone()].starts_with(&text[kept.clone()]));

        let word_length = (WORD_LENGTHS.clone())
            .find(|length| 1 << (2 * length) >= motifs.len() * BITS_PER_MOTIF)
            .unwrap_or(*WORD_LENGTHS.end());
        let mut beginnings = vec![0; (1 << (2 * word_length)) / 64];
        for motif in &motifs {
            // A motif shorter than a word begins every word that goes on from it.
            let bases = &text[motif.start..][..motif.len().min(word_length)];
            let free_bits = 2 * (word_length - bases.len());
            let first = bases.iter().fold(0, |word, &base| push(word, base));
            for word in first << free_bits..(first + 1) << free_bits {
                beginnings[word / 64] |= 1 << (word % 64);
            }
        }
        Self {
            longest: motifs.iter().map(Range::len).max().unwrap_or(0),
            text,
            motifs,
            word_length,
            beginnings,
        }
    }

    pub(crate) fn longest(&self) -> usize {
        self.longest
    }

    /// Whether a motif occurs in `sequence`, in either case.
    pub(crate) fn is_match(&self, sequence: &[u8]) -> bool {
        let beginnings = &self.beginnings[..];
        let Some(last) = beginnings.len().checked_sub(1) else {
            return false;
        };
        // The mask also drops the bases that have left the word.
        let begins_motif = |word: usize| beginnings[(word / 64) & last] >> (word % 64) & 1 == 1;

        // The word at the last starts reaches past the end, where any bases will do.
        let lead = self.word_length - 1;
        let base_at = |index| sequence.get(index).copied().unwrap_or(b'a');
        let mut word = (0..lead).fold(0, |word, index| push(word, base_at(index)));
        let word_ends = sequence.get(lead..).unwrap_or_default();
        for (start, &base) in word_ends.iter().enumerate() {
            word = push(word, base);
            if begins_motif(word) && self.is_prefix_of(&sequence[start..]) {
                return true;
            }
        }
        (word_ends.len()..sequence.len()).any(|start| {
            word = push(word, b'a');
            begins_motif(word) && self.is_prefix_of(&sequence[start..])
        })
    }

    #[inline(never)]
    fn is_prefix_of(&self, sequence: &[u8]) -> bool {
        let bases = |motif: &Range<usize>| &self.text[motif.clone()];
        let lower = || sequence.iter().map(u8::to_ascii_lowercase);
        let not_after = (self.motifs).partition_point(|it| bases(it).iter().copied().le(lower()));
        self.motifs[..not_after].last().is_some_and(|motif| {
            let start = sequence.get(..motif.len());
            start.is_some_and(|start| start.eq_ignore_ascii_case(bases(motif)))
        })
    }
}

/// Adds a base to a word. Two bits tell A, C, G and T apart in either case; any other symbol passes
/// for one of them, until the binary search.
#[inline(always)]
fn push(word: usize, base: u8) -> usize {
    word << 2 | usize::from(base >> 1 & 3)
}
