//! Tells from the latest steps of a scan which centres have a seed.

use fearless_simd::{prelude::*, u64x8};

use crate::search::seeds::Wanted;

/// Counters of this many bits serve up to `FEW` mismatches, and the wide ones up to `MANY`.
pub(super) const NARROW: usize = 5;
pub(super) const WIDE: usize = 10;
const FEW: usize = 8;
const MANY: usize = 255;

/// [`Runs`] covers its width with four triples of steps.
const TRIPLE: usize = 3;
const WIDEST_RUN: usize = 4 * TRIPLE;

/// A bit for each centre between two bases, then for each centre on a base.
type Rows<S> = [u64x8<S>; 2];

/// A seed has `pairs` pairs in its first `width` positions.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) kind: Kind,
    pub(super) width: usize,
    pairs: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Runs,
    Narrow,
    Wide,
}

impl Shape {
    /// The wanted length, cut short where chance would hardly ever pass anyway.
    pub(super) fn new(
        Wanted {
            length, mismatches, ..
        }: Wanted,
    ) -> Self {
        if mismatches >= length || mismatches > MANY {
            return Self {
                kind: Kind::Narrow,
                width: 1,
                pairs: 1,
            };
        }
        let (kind, enough) = match mismatches {
            0 if length >= TRIPLE => (Kind::Runs, WIDEST_RUN),
            0..=FEW => (Kind::Narrow, 1 << (NARROW - 1)),
            _ => (Kind::Wide, (1 << (NARROW - 1)) + mismatches),
        };
        let pairs = enough.min(length - mismatches);
        Self {
            kind,
            width: pairs + mismatches,
            pairs,
        }
    }
}

pub(super) trait Window<S: Simd> {
    fn new(simd: S, shape: Shape) -> Self;

    /// Takes in where a step pairs. Once it is full, tells where it holds a seed.
    fn slide(
        &mut self,
        entering: Rows<S>,
        step: usize,
        history: &mut History<S>,
    ) -> Option<Rows<S>>;
}

/// The window for seeds without mismatches, which is less work than counting.
pub(super) struct Runs<S: Simd> {
    width: usize,
    latest: [Rows<S>; 2],
}

impl<S: Simd> Window<S> for Runs<S> {
    #[inline(always)]
    fn new(simd: S, shape: Shape) -> Self {
        Self {
            width: shape.width,
            latest: [[u64x8::splat(simd, 0); 2]; 2],
        }
    }

    #[inline(always)]
    fn slide(
        &mut self,
        entering: Rows<S>,
        step: usize,
        history: &mut History<S>,
    ) -> Option<Rows<S>> {
        let mut run = both(entering, both(self.latest[0], self.latest[1]));
        self.latest = [entering, self.latest[0]];
        history.keep(step, run);
        // The triple that ends here begins the window.
        let first = (step + 1).checked_sub(self.width)? + TRIPLE - 1;
        for triples in 0..3 {
            run = both(run, history.recall(step.min(first + triples * TRIPLE)));
        }
        Some(without(run, history.recall(first - 1)))
    }
}

/// A count of pairs for each centre, one vector to a binary digit, lowest first.
pub(super) struct Counters<S: Simd, const BITS: usize> {
    width: usize,
    digits: [Rows<S>; BITS],
}

impl<S: Simd, const BITS: usize> Window<S> for Counters<S, BITS> {
    /// The counts start so high that their top digit is set when there are enough pairs.
    #[inline(always)]
    fn new(simd: S, shape: Shape) -> Self {
        let start = (1 << (BITS - 1)) - shape.pairs as u64;
        let mut digits = [[u64x8::splat(simd, 0); 2]; BITS];
        for (place, digit) in digits.iter_mut().enumerate() {
            *digit = [u64x8::splat(simd, (start >> place & 1).wrapping_neg()); 2];
        }
        Self {
            width: shape.width,
            digits,
        }
    }

    #[inline(always)]
    fn slide(
        &mut self,
        entering: Rows<S>,
        step: usize,
        history: &mut History<S>,
    ) -> Option<Rows<S>> {
        history.keep(step, entering);
        let leaving = match step.checked_sub(self.width) {
            Some(old) => history.recall(old),
            None => [u64x8::splat(history.simd, 0); 2],
        };
        let mut carry = differing(entering, leaving);
        for digit in &mut self.digits {
            (*digit, carry) = (
                differing(*digit, carry),
                both(carry, differing(*digit, leaving)),
            );
        }
        let first = history.recall((step + 1).checked_sub(self.width)?);
        Some(without(both(self.digits[BITS - 1], first), leaving))
    }
}

#[inline(always)]
fn both<S: Simd>(a: Rows<S>, b: Rows<S>) -> Rows<S> {
    [a[0] & b[0], a[1] & b[1]]
}

#[inline(always)]
fn without<S: Simd>(a: Rows<S>, b: Rows<S>) -> Rows<S> {
    [a[0] & !b[0], a[1] & !b[1]]
}

#[inline(always)]
fn differing<S: Simd>(a: Rows<S>, b: Rows<S>) -> Rows<S> {
    [a[0] ^ b[0], a[1] ^ b[1]]
}

/// [`Rows`] at rest.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Step([[u64; 8]; 2]);

impl Step {
    #[inline(always)]
    pub(super) fn of<S: Simd>([even, odd]: Rows<S>) -> Self {
        Self([even.to_array(), odd.to_array()])
    }

    #[inline(always)]
    pub(super) fn load<S: Simd>(&self, simd: S) -> Rows<S> {
        [
            u64x8::load_array_ref(simd, &self.0[0]),
            u64x8::load_array_ref(simd, &self.0[1]),
        ]
    }
}

/// A ring of the latest steps, whose length is a power of two.
pub(super) struct History<'a, S: Simd> {
    simd: S,
    ring: &'a mut [Step],
}

impl<'a, S: Simd> History<'a, S> {
    #[inline(always)]
    pub(super) fn new(simd: S, ring: &'a mut [Step]) -> Self {
        assert!(ring.len().is_power_of_two());
        Self { simd, ring }
    }

    #[inline(always)]
    fn keep(&mut self, step: usize, rows: Rows<S>) {
        self.ring[step & (self.ring.len() - 1)] = Step::of(rows);
    }

    #[inline(always)]
    fn recall(&self, step: usize) -> Rows<S> {
        self.ring[step & (self.ring.len() - 1)].load(self.simd)
    }
}
