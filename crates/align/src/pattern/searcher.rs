//! The questions that can be asked about a pattern and a sequence.

use fearless_simd::Level;

use super::hit::StartFinder;
use super::scan::{Goal, Scan};
use super::{Hit, HitEnd, Pattern, Strands, Tolerance};

/// A search for one [`Pattern`], with the memory that it works in. Give each thread a clone.
///
/// The sequence may be in either case. On the reverse strand, the pattern's reverse complement is
/// sought in the sequence as given, and places are counted there.
#[derive(Clone, Debug)]
pub struct Searcher {
    scan: Scan,
    starts: StartFinder,
}

impl Searcher {
    pub(super) fn new(
        pattern: &Pattern,
        tolerance: Tolerance,
        strands: Strands,
        level: Level,
    ) -> Self {
        Self {
            scan: Scan::new(pattern, tolerance, strands, level),
            starts: StartFinder::new(pattern, tolerance),
        }
    }

    /// Whether the pattern occurs anywhere in `sequence`.
    pub fn is_match(&mut self, sequence: &[u8]) -> bool {
        self.scan.run(sequence, Goal::AnyHit).is_break()
    }

    /// The fewest errors of any hit, on any strand that is searched.
    ///
    /// ```
    /// use strandkit_align::pattern::{Pattern, Strands, Tolerance};
    ///
    /// let primer: Pattern = "ACGGTCA".parse()?;
    /// let mut searcher = primer.searcher(Tolerance::Edits(2), Strands::Forward);
    /// assert_eq!(searcher.fewest_errors(b"ttacgtcatt"), Some(1));
    /// assert_eq!(searcher.fewest_errors(b"tttttttttt"), None);
    /// # Ok::<(), strandkit_align::pattern::PatternError>(())
    /// ```
    pub fn fewest_errors(&mut self, sequence: &[u8]) -> Option<usize> {
        let mut fewest = None;
        self.for_each_end(sequence, |hit| {
            fewest = Some(hit.errors.min(fewest.unwrap_or(usize::MAX)));
        });
        fewest
    }

    /// The best hit. Any on the forward strand beats all on the reverse one. Then the fewest errors
    /// win, then the length nearest to the pattern's, then the leftmost start, then the shortest.
    ///
    /// ```
    /// use strandkit_align::pattern::{Pattern, Strand, Strands, Tolerance};
    ///
    /// let primer: Pattern = "ACGGTCA".parse()?;
    /// let mut searcher = primer.searcher(Tolerance::Edits(1), Strands::Both);
    /// let hit = searcher.best_hit(b"ttttacggatcatttt").unwrap();
    /// assert_eq!((hit.range(), hit.errors, hit.strand), (4..12, 1, Strand::Forward));
    /// # Ok::<(), strandkit_align::pattern::PatternError>(())
    /// ```
    pub fn best_hit(&mut self, sequence: &[u8]) -> Option<Hit> {
        let Self { scan, starts } = self;
        let length = starts.pattern_length();
        let rank = |hit: &Hit| {
            let misfit = hit.range().len().abs_diff(length);
            ((hit.strand, hit.errors, misfit), hit.start, hit.end)
        };
        let mut best: Option<Hit> = None;
        let mut consider = |end: HitEnd| {
            // Ends come from left to right, so a later hit as long as the pattern loses a tie.
            if best.is_none_or(|best| (end.strand, end.errors, 0) < rank(&best).0) {
                let hit = starts.locate(sequence, end);
                best = best.into_iter().chain([hit]).min_by_key(rank);
            }
        };
        let _ = scan.run(sequence, Goal::EveryEnd(&mut consider));
        best
    }

    /// Visits every place where a hit ends, from left to right within each strand.
    ///
    /// With edits, one occurrence usually ends at several neighbouring places, each with its own
    /// count of errors. [`locate`](Self::locate) finds the start.
    ///
    /// ```
    /// use strandkit_align::pattern::{Pattern, Strands, Tolerance};
    ///
    /// let motif: Pattern = "GATC".parse()?;
    /// let mut searcher = motif.searcher(Tolerance::Substitutions(1), Strands::Forward);
    /// let mut ends = Vec::new();
    /// searcher.for_each_end(b"gatcccgttc", |hit| ends.push((hit.end, hit.errors)));
    /// assert_eq!(ends, [(4, 0), (10, 1)]);
    /// # Ok::<(), strandkit_align::pattern::PatternError>(())
    /// ```
    pub fn for_each_end(&mut self, sequence: &[u8], mut visit: impl FnMut(HitEnd)) {
        let _ = self.scan.run(sequence, Goal::EveryEnd(&mut visit));
    }

    /// The whole hit for an end that [`for_each_end`](Self::for_each_end) gave on this `sequence`.
    /// Of the starts with so few errors, it takes the one that brings the hit nearest to the
    /// pattern's length, then the leftmost.
    ///
    /// # Panics
    ///
    /// It may if `end` comes from another search.
    pub fn locate(&mut self, sequence: &[u8], end: HitEnd) -> Hit {
        self.starts.locate(sequence, end)
    }

    /// The most bases that an occurrence can span. To share a sequence between threads, search
    /// pieces that overlap by this much.
    pub fn longest_match(&self) -> usize {
        self.scan.longest_match()
    }
}
