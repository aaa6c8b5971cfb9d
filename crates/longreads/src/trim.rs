//! Cuts a kit's heads and tails off reads, splits chimeras, and names the barcodes.
//!
//! A vector scan scores every place of every read. Its few peaks become [`Hit`]s, the cutoffs of
//! [`chance`] say which are adapters, and what lies between those is kept.

mod barcodes;
mod chance;
mod cuts;
mod hit;
mod kernel;
mod pattern;
mod scan;
mod survey;
#[cfg(test)]
mod tests;
mod warning;

use std::fmt;

use strandkit_dna::simd::Level;

use crate::{Barcode, Kit, Piece};
use barcodes::BarcodeSet;
use chance::Cutoffs;
use hit::{Hit, Side};
use pattern::Pattern;
use scan::{Peak, Scan};
pub use survey::Survey;

/// A head that ends in this many bases of a read's start is cut off with all before it.
const END_ZONE: usize = 300;

/// Finds the molecules in reads. Each thread needs its own.
///
/// ```
/// use strandkit_longreads::{Kit, Trimmer};
///
/// let read = b"TGTACTTCGTTCAGTTACGTATTGCTccggaccggaccggaccggaccggaAGCAATACGT";
/// let mut trimmer = Trimmer::new(&Kit::named("ligation")?);
/// let pieces = trimmer.cut([&read[..]]);
/// assert_eq!(&read[pieces[0].range()], b"ccggaccggaccggaccggaccgga");
/// # Ok::<(), strandkit_longreads::KitError>(())
/// ```
pub struct Trimmer {
    patterns: Vec<Pattern>,
    /// For each pattern.
    barcodes: Vec<Option<BarcodeSet>>,
    cutoffs: Cutoffs,
    scan: Scan,
    peaks: Vec<Peak>,
    hits: Vec<Hit>,
    workspace: hit::Workspace,
    pieces: Vec<Piece>,
}

impl Trimmer {
    /// A trimmer for the heads of a kit.
    pub fn new(kit: &Kit) -> Self {
        Self::with_level(kit, Level::new())
    }

    fn with_level(kit: &Kit, level: Level) -> Self {
        let patterns: Vec<_> = kit.heads.iter().map(Pattern::new).collect();
        let barcodes = (kit.heads.iter().zip(&patterns))
            .map(|(head, pattern)| Some(BarcodeSet::new(pattern, head.barcodes.as_ref()?, level)));
        Self {
            barcodes: barcodes.collect(),
            cutoffs: Cutoffs::new(&patterns),
            patterns,
            scan: Scan::new(level),
            peaks: Vec::new(),
            hits: Vec::new(),
            workspace: hit::Workspace::default(),
            pieces: Vec::new(),
        }
    }

    /// The pieces of these reads, in order. A read that is all adapter has none.
    ///
    /// Case is ignored and U is T. The reads share the vector lanes, so it is fastest to pass
    /// 100 kb or more at a time; the answer does not depend on that.
    pub fn cut<'a>(
        &mut self,
        reads: impl IntoIterator<Item = &'a [u8], IntoIter: Clone>,
    ) -> &[Piece] {
        let reads = reads.into_iter();
        let mut peaks = std::mem::take(&mut self.peaks);
        let least = self.cutoffs.at_end(0);
        self.scan
            .run(&self.patterns, least, reads.clone(), &mut peaks);
        self.pieces.clear();
        let mut rest = peaks.as_slice();
        for (index, read) in reads.enumerate() {
            let own;
            (own, rest) = rest.split_at(rest.partition_point(|peak| peak.read == index));
            self.find_adapters(read, own);
            let first = self.pieces.len();
            cuts::between(&self.hits, read.len(), |bases| {
                self.pieces.push(Piece::new(index, bases));
            });
            self.name_barcodes(read, first);
        }
        self.peaks = peaks;
        &self.pieces
    }

    /// Leaves the read's adapters in `hits`, from left to right.
    fn find_adapters(&mut self, read: &[u8], peaks: &[Peak]) {
        let hits = &mut self.hits;
        hits.clear();
        let promising = cuts::promising(peaks, &self.patterns, read.len(), &self.cutoffs);
        hits.extend(promising.map(|peak| self.workspace.trace(peak, &self.patterns, read)));
        hit::drop_overlapped(hits);
        cuts::keep_adapters(hits, read.len(), &self.cutoffs);

        // Where a read's end has lost the outer flank, only the barcode shows the head.
        for (pattern, set) in self.barcodes.iter_mut().enumerate() {
            let Some(set) = set else { continue };
            for &side in self.patterns[pattern].sides() {
                let is_found =
                    |hit: &Hit| hit.pattern == pattern && hit.side == side && hit.is_terminal;
                if !hits.iter().any(is_found)
                    && let Some(hit) = set.find_terminal(read, pattern, side, &self.cutoffs)
                {
                    hits.insert(hits.partition_point(|it| it.start < hit.start), hit);
                }
            }
        }
    }

    /// Sets the barcode of each piece from `first` on, by the nearest barcoded adapter on each side.
    fn name_barcodes(&mut self, read: &[u8], first: usize) {
        let pieces = &mut self.pieces[first..];
        let mut rest = self.hits.as_slice();
        let mut adapters_before = |end: usize| {
            let cut;
            (cut, rest) = rest.split_at(rest.partition_point(|hit| hit.start < end));
            cut
        };
        let mut before = adapters_before(pieces.first().map_or(0, |piece| piece.start));
        for index in 0..pieces.len() {
            let after = adapters_before(pieces.get(index + 1).map_or(usize::MAX, |it| it.start));
            let heads = before.iter().rev().take_while(|it| it.side == Side::Head);
            let tails = after.iter().take_while(|it| it.side == Side::Tail);
            let calls = (
                first_barcode(&mut self.barcodes, heads, read),
                first_barcode(&mut self.barcodes, tails, read),
            );
            pieces[index].barcode = match calls {
                (Some(head), Some(tail)) if head != tail => Barcode::Unclassified,
                (Some(number), _) | (_, Some(number)) => Barcode::Number(number),
                (None, None) => Barcode::Unclassified,
            };
            before = after;
        }
    }
}

fn first_barcode<'a>(
    sets: &mut [Option<BarcodeSet>],
    mut hits: impl Iterator<Item = &'a Hit>,
    read: &[u8],
) -> Option<u32> {
    let hit = hits.find(|hit| sets[hit.pattern].is_some())?;
    sets[hit.pattern].as_mut()?.call(read, hit)
}

impl fmt::Debug for Trimmer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Trimmer").finish_non_exhaustive()
    }
}
