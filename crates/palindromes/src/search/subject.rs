//! A record as the search sees it: masked, and unrolled if it is a ring.

use std::ops::Range;

use strandkit_dna::repeats::find_simple;

use super::ring::Ring;
use super::{Search, SearchBuilder};

/// Stands for a masked base. Unlike N, it pairs with nothing even when ambiguous codes do.
const MASKED: u8 = b'-';

/// How much longer one arm of a hit that fills a ring may be than the other.
const MOST_IMBALANCE: usize = 4096;

pub(crate) struct Subject<'a> {
    pub(super) name: &'a [u8],
    /// The record's sequence, as it was read.
    pub(super) bases: &'a [u8],
    /// What is searched. Without a mask or a ring, this is `bases` and no copy.
    pub(super) line: &'a [u8],
    pub(super) ring: Option<Ring>,
}

impl<'a> Subject<'a> {
    pub(super) fn new(
        search: &Search,
        name: &'a [u8],
        bases: &'a [u8],
        buffer: &'a mut Vec<u8>,
    ) -> Self {
        let (settings, len) = (&search.settings, bases.len());
        let ring = (settings.circular && len > 0).then(|| Ring {
            len,
            origin: margin(settings, len),
        });
        let mut line = bases;
        if ring.is_some() || settings.mask_lower_case || settings.mask_simple_repeats {
            let margin = ring.map_or(0, |ring| ring.origin);
            buffer.clear();
            buffer.reserve(len + 2 * margin);
            buffer.resize(margin, MASKED);
            append_masked(settings, bases, buffer);
            buffer.copy_within(len..len + margin, 0);
            buffer.extend_from_within(margin..2 * margin);
            line = buffer;
        }
        Self {
            name,
            bases,
            line,
            ring,
        }
    }

    /// The part of the line that holds each base once.
    pub(super) fn turn(&self) -> Range<usize> {
        let origin = self.ring.map_or(0, |ring| ring.origin);
        origin..origin + self.bases.len()
    }

    pub(super) fn is_all_lower_case(&self) -> bool {
        !self.bases.is_empty() && self.bases.iter().all(u8::is_ascii_lowercase)
    }

    /// The record's bases after masking.
    pub(super) fn masked(&self) -> &'a [u8] {
        &self.line[self.turn()]
    }
}

/// The parts of `bases` before and after the origin that a hit's span or arm covers.
#[inline]
pub(super) fn round_the_ring(bases: &[u8], span: Range<usize>) -> [&[u8]; 2] {
    let len = bases.len();
    [
        &bases[span.start.min(len)..span.end.min(len)],
        &bases[span.start.max(len) - len..span.end.max(len) - len],
    ]
}

/// How much of a ring is repeated on each side of one turn. Arms reach half a ring from their
/// centre, which may be half a gap and an arm away from the place that its seed belongs to.
fn margin(settings: &SearchBuilder, len: usize) -> usize {
    let off_centre = (settings.max_gap / 2).saturating_add(settings.min_length);
    off_centre.saturating_add(len / 2 + MOST_IMBALANCE).min(len)
}

fn append_masked(settings: &SearchBuilder, bases: &[u8], line: &mut Vec<u8>) {
    let start = line.len();
    if settings.mask_lower_case {
        let mask = |&base: &u8| {
            if base.is_ascii_lowercase() {
                MASKED
            } else {
                base
            }
        };
        line.extend(bases.iter().map(mask));
    } else {
        line.extend_from_slice(bases);
    }
    if settings.mask_simple_repeats {
        find_simple(bases, |repeat| line[start..][repeat].fill(MASKED));
    }
}
