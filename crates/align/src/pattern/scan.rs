//! The search itself: encode a stretch of the sequence, sift its starts, check those that pass.

use std::ops::ControlFlow::{self, Break, Continue};

use fearless_simd::{Level, dispatch, prelude::*};
use fearless_simd_macros::simd;

use super::column::Column;
use super::hamming::Hamming;
use super::myers::Myers;
use super::sieve::{STARTS, Sieve};
use super::{HitEnd, Pattern, Position, Strand, Strands, Tolerance, codes};

/// The starts in a stretch whose codes stay in the first-level cache.
const STRETCH: usize = 8192;

/// Finds where hits end.
#[derive(Clone, Debug)]
pub(super) struct Scan {
    /// A pattern that is its own reverse complement has one method for both strands.
    methods: Vec<(Method, &'static [Strand])>,
    length: usize,
    /// How far an occurrence's ends can lie from where the sieve expects them.
    slack: usize,
    codes: Vec<u8>,
    level: Level,
}

/// What the caller wants to know.
pub(super) enum Goal<'a> {
    /// Whether there is a hit. The scan breaks off at the first.
    AnyHit,
    EveryEnd(&'a mut dyn FnMut(HitEnd)),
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

/// A part of the sequence.
struct Stretch<'a> {
    symbols: &'a [u8],
    offset: usize,
    /// Ends before this one were reported by the stretch before.
    first_new_end: usize,
}

impl Scan {
    pub(super) fn new(
        pattern: &Pattern,
        tolerance: Tolerance,
        strands: Strands,
        level: Level,
    ) -> Self {
        let method = |pattern: &Pattern, strands: &'static [Strand]| {
            (Method::new(&pattern.positions, tolerance), strands)
        };
        let reverse = pattern.reverse_complement();
        Self {
            methods: match strands {
                Strands::Forward => vec![method(pattern, &[Strand::Forward])],
                Strands::Both if reverse == *pattern => {
                    vec![method(pattern, &[Strand::Forward, Strand::Reverse])]
                }
                Strands::Both => vec![
                    method(pattern, &[Strand::Forward]),
                    method(&reverse, &[Strand::Reverse]),
                ],
            },
            length: pattern.positions.len(),
            slack: match tolerance {
                Tolerance::Substitutions(_) => 0,
                Tolerance::Edits(errors) => errors,
            },
            codes: Vec::new(),
            level,
        }
    }

    pub(super) fn run(&mut self, sequence: &[u8], mut goal: Goal) -> ControlFlow<()> {
        let longest = self.longest_match();
        let step = STRETCH.max(longest.saturating_mul(8));
        let (mut offset, mut first_new_end) = (0, 0);
        loop {
            let rest = &sequence[offset..];
            let stretch = Stretch {
                symbols: &rest[..rest.len().min(step.saturating_add(longest))],
                offset,
                first_new_end,
            };
            dispatch!(self.level, simd => search(simd, self, &stretch, &mut goal))?;
            if stretch.symbols.len() == rest.len() {
                return Continue(());
            }
            (offset, first_new_end) = (offset + step, longest + 1);
        }
    }

    pub(super) fn longest_match(&self) -> usize {
        self.length.saturating_add(self.slack)
    }
}

#[simd]
fn search<S: Simd>(
    simd: S,
    scan: &mut Scan,
    stretch: &Stretch,
    goal: &mut Goal,
) -> ControlFlow<()> {
    // After deletions, the start that a piece implies can lie before the text. What the buffer
    // holds around the text may let a start pass the sieve, but is never checked as text.
    let (length, margin) = (scan.length, scan.slack.min(scan.length));
    let end = margin + stretch.symbols.len();
    if scan.codes.len() < end + margin + STARTS {
        scan.codes.resize(end + margin + STARTS, 0);
    }
    codes::encode(simd, stretch.symbols, &mut scan.codes[margin..]);
    let codes = &scan.codes[..];
    let starts = (end + margin + 1).saturating_sub(length);
    let any_hit_will_do = matches!(goal, Goal::AnyHit);

    for (method, strands) in &mut scan.methods {
        let mut report = |end: usize, errors: usize| {
            let Goal::EveryEnd(visit) = goal else {
                return Break(());
            };
            if end >= stretch.first_new_end {
                let end = stretch.offset + end;
                for &strand in *strands {
                    visit(HitEnd {
                        end,
                        errors,
                        strand,
                    });
                }
            }
            Continue(())
        };
        match method {
            Method::Substitutions(sieve, hamming) => {
                let mut candidates = Candidates::new(sieve, codes, starts);
                while let Some(start) = candidates.next(simd) {
                    if let Some(errors) = hamming.prefix_errors(simd, &codes[start..]) {
                        report(start + length, errors)?;
                    }
                }
            }
            Method::Edits(Some(sieve), hamming, scanner) => {
                // Windows that overlap are scanned as one, so no base is read twice.
                let mut scanned = 0;
                let mut candidates = Candidates::new(sieve, codes, starts);
                while let Some(start) = candidates.next(simd) {
                    // Most occurrences have no indel, and that check is far cheaper.
                    if any_hit_will_do
                        && start >= margin
                        && start + length <= end
                        && hamming.prefix_errors(simd, &codes[start..]).is_some()
                    {
                        return Break(());
                    }
                    let from = start.saturating_sub(margin).max(margin);
                    if from > scanned {
                        scanner.restart();
                        scanned = from;
                    }
                    let to = end.min(start + length + margin);
                    scanner.report_ends(&codes[scanned..to], scanned - margin, &mut report)?;
                    scanned = to;
                }
            }
            Method::Edits(None, _, scanner) => {
                if scanner.restart() {
                    report(0, length)?;
                }
                scanner.report_ends(&codes[margin..end], 0, &mut report)?;
            }
        }
    }
    Continue(())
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
            self.pending =
                self.sieve
                    .sift(simd, &self.codes[self.sifted..], self.starts - self.sifted);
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
    fn feed(&mut self, codes: &[u8]) -> Option<usize> {
        match self {
            Self::Myers(myers) => myers.feed(codes),
            Self::Column(column) => column.feed(codes),
        }
    }

    #[inline]
    fn distance(&self) -> usize {
        match self {
            Self::Myers(myers) => myers.distance(),
            Self::Column(column) => column.distance(),
        }
    }

    /// Reads `codes`, which follow `before` symbols of the text, and reports the ends in them.
    #[inline]
    fn report_ends(
        &mut self,
        codes: &[u8],
        before: usize,
        mut report: impl FnMut(usize, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut read = 0;
        while let Some(last) = self.feed(&codes[read..]) {
            read += last + 1;
            report(before + read, self.distance())?;
        }
        Continue(())
    }
}
