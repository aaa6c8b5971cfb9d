//! The search itself: encode a stretch of the sequence, sift its starts, check those that pass.

use fearless_simd::{Level, dispatch, prelude::*};
use fearless_simd_macros::simd;

use super::column::Column;
use super::hamming::Hamming;
use super::myers::Myers;
use super::sieve::{STARTS, Sieve};
use super::{Pattern, Position, Strands, Tolerance, codes};

/// The starts in a stretch whose codes stay in the first-level cache.
const STRETCH: usize = 8192;

/// A search for one [`Pattern`], with the memory that it works in. Give each thread a clone.
#[derive(Clone, Debug)]
pub struct Searcher {
    strands: Vec<Method>,
    length: usize,
    /// How far an occurrence's ends can lie from where the sieve expects them.
    slack: usize,
    codes: Vec<u8>,
    level: Level,
}

#[derive(Clone, Debug)]
enum Method {
    Substitutions(Sieve, Hamming),
    Edits(Option<Sieve>, Hamming, Scanner),
}

#[derive(Clone, Debug)]
enum Scanner {
    Myers(Myers),
    Column(Column),
}

impl Searcher {
    pub(super) fn new(
        pattern: &Pattern,
        tolerance: Tolerance,
        strands: Strands,
        level: Level,
    ) -> Self {
        let mut methods = vec![Method::new(&pattern.positions, tolerance)];
        let reverse = pattern.reverse_complement();
        if strands == Strands::Both && reverse != *pattern {
            methods.push(Method::new(&reverse.positions, tolerance));
        }
        Self {
            strands: methods,
            length: pattern.positions.len(),
            slack: match tolerance {
                Tolerance::Substitutions(_) => 0,
                Tolerance::Edits(errors) => errors,
            },
            codes: Vec::new(),
            level,
        }
    }

    /// Whether the pattern occurs anywhere in `sequence`, in either case.
    pub fn is_match(&mut self, sequence: &[u8]) -> bool {
        let longest = self.longest_match();
        let step = STRETCH.max(longest.saturating_mul(8));
        let mut rest = sequence;
        loop {
            let stretch = &rest[..rest.len().min(step.saturating_add(longest))];
            let found = dispatch!(self.level, simd => search(simd, self, stretch));
            if found || stretch.len() == rest.len() {
                return found;
            }
            rest = &rest[step..];
        }
    }

    /// The most bases that an occurrence can span. To share a sequence between threads, search
    /// pieces that overlap by this much.
    pub fn longest_match(&self) -> usize {
        self.length.saturating_add(self.slack)
    }
}

#[simd]
fn search<S: Simd>(simd: S, searcher: &mut Searcher, symbols: &[u8]) -> bool {
    // After deletions, the start that a piece implies can lie before the text. What the buffer
    // holds around the text may let a start pass the sieve, but is never checked as text.
    let (length, margin) = (searcher.length, searcher.slack.min(searcher.length));
    let end = margin + symbols.len();
    if searcher.codes.len() < end + margin + STARTS {
        searcher.codes.resize(end + margin + STARTS, 0);
    }
    codes::encode(simd, symbols, &mut searcher.codes[margin..]);
    let codes = &searcher.codes[..];
    let starts = (end + margin + 1).saturating_sub(length);

    for method in &mut searcher.strands {
        match method {
            Method::Substitutions(sieve, hamming) => {
                let mut candidates = Candidates::new(sieve, codes, starts);
                while let Some(start) = candidates.next(simd) {
                    if hamming.is_prefix(simd, &codes[start..]) {
                        return true;
                    }
                }
            }
            Method::Edits(Some(sieve), hamming, scanner) => {
                // Windows that overlap are scanned as one, so no base is read twice.
                let mut scanned = 0;
                let mut candidates = Candidates::new(sieve, codes, starts);
                while let Some(start) = candidates.next(simd) {
                    // Most occurrences have no indel, and that check is far cheaper.
                    if start >= margin
                        && start + length <= end
                        && hamming.is_prefix(simd, &codes[start..])
                    {
                        return true;
                    }
                    let from = start.saturating_sub(margin).max(margin);
                    if from > scanned {
                        scanner.restart();
                        scanned = from;
                    }
                    let to = end.min(start + length + margin);
                    if scanner.feed(&codes[scanned..to]) {
                        return true;
                    }
                    scanned = to;
                }
            }
            Method::Edits(None, _, scanner) => {
                if scanner.restart() || scanner.feed(&codes[margin..end]) {
                    return true;
                }
            }
        }
    }
    false
}

/// The starts that pass a sieve, in order.
struct Candidates<'a> {
    sieve: &'a Sieve,
    codes: &'a [u8],
    starts: usize,
    sifted: usize,
    /// Those not yet given out, among the last [`STARTS`] sifted.
    pending: u128,
}

impl<'a> Candidates<'a> {
    #[inline(always)]
    fn new(sieve: &'a Sieve, codes: &'a [u8], starts: usize) -> Self {
        Self {
            sieve,
            codes,
            starts,
            sifted: 0,
            pending: 0,
        }
    }

    #[inline(always)]
    fn next<S: Simd>(&mut self, simd: S) -> Option<usize> {
        while self.pending == 0 {
            if self.sifted >= self.starts {
                return None;
            }
            self.pending = self.sieve.sift(simd, &self.codes[self.sifted..]);
            self.sifted += STARTS;
        }
        let start = self.sifted - STARTS + self.pending.trailing_zeros() as usize;
        self.pending &= self.pending - 1;
        (start < self.starts).then_some(start)
    }
}

impl Method {
    fn new(positions: &[Position], tolerance: Tolerance) -> Self {
        match tolerance {
            Tolerance::Substitutions(errors) | Tolerance::Edits(errors @ 0) => Self::Substitutions(
                Sieve::for_substitutions(positions, errors),
                Hamming::new(positions, errors),
            ),
            Tolerance::Edits(errors) => {
                let scanner = if positions.iter().any(|position| position.strict) {
                    Scanner::Column(Column::new(positions, errors))
                } else {
                    Scanner::Myers(Myers::new(positions, errors))
                };
                Self::Edits(
                    Sieve::for_edits(positions, errors),
                    Hamming::new(positions, errors),
                    scanner,
                )
            }
        }
    }
}

impl Scanner {
    #[inline]
    fn restart(&mut self) -> bool {
        match self {
            Self::Myers(myers) => myers.restart(),
            Self::Column(column) => column.restart(),
        }
    }

    #[inline]
    fn feed(&mut self, codes: &[u8]) -> bool {
        match self {
            Self::Myers(myers) => myers.feed(codes),
            Self::Column(column) => column.feed(codes),
        }
    }
}
