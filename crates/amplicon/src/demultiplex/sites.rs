//! Finds the primer sites of all markers in a read, and pairs them into amplicons.

use std::ops::Range;

use strandkit_align::pattern::{Strand, Strands, Tolerance};

use super::refit::Refit;
use crate::primer::{PrimerSearch, Site, by_primer};
use crate::sheet::{Marker, Side};

/// The bases between two sites of one marker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Amplicon {
    pub(super) marker: usize,
    /// The strand on which the forward primer lies.
    pub(super) direction: Strand,
    pub(super) opening: Site,
    pub(super) closing: Site,
}

#[derive(Clone, Debug)]
pub(super) struct AmpliconFinder {
    /// For each marker, forward and then reverse. Ties go to the first.
    searches: Vec<MarkerSearch>,
    sites: Vec<Found>,
    /// A copy of a read that has gaps, with A in their place.
    filled: Vec<u8>,
}

/// The search for one marker in one direction.
#[derive(Clone, Debug)]
struct MarkerSearch {
    marker: usize,
    direction: Strand,
    opening: SiteSearch,
    closing: SiteSearch,
}

#[derive(Clone, Debug)]
struct SiteSearch {
    search: PrimerSearch,
    refit: Option<Refit>,
    most_errors: usize,
}

#[derive(Clone, Copy, Debug)]
struct Found {
    site: Site,
    is_opening: bool,
    /// The index of the search that found it.
    search: usize,
}

impl Amplicon {
    pub(super) fn range(&self) -> Range<usize> {
        self.opening.end..self.closing.start as usize
    }

    pub(super) fn sites(&self) -> [(Site, Strand); 2] {
        by_primer(self.direction, self.opening, self.closing)
    }
}

impl AmpliconFinder {
    pub(super) fn new(markers: &[Marker]) -> Self {
        let searches = markers
            .iter()
            .enumerate()
            .flat_map(|(marker, Marker { sides, .. })| {
                let [forward, reverse] = sides;
                [
                    (Strand::Forward, forward, reverse),
                    (Strand::Reverse, reverse, forward),
                ]
                .map(|(direction, opening, closing)| MarkerSearch {
                    marker,
                    direction,
                    opening: SiteSearch::new(opening, Strand::Forward),
                    closing: SiteSearch::new(closing, Strand::Reverse),
                })
            });
        Self {
            searches: searches.collect(),
            sites: Vec::new(),
            filled: Vec::new(),
        }
    }

    /// Replaces `amplicons` with those of `read`, from left to right. Tells whether any primer has
    /// an opening site.
    pub(super) fn find(&mut self, read: &[u8], amplicons: &mut Vec<Amplicon>) -> bool {
        self.find_sites(read);
        // Sites with one start share a place, and the closing ones come first.
        let place = |found: &Found| (found.site.start, found.is_opening);
        self.sites
            .sort_unstable_by_key(|found| (place(found), found.search, found.site.end));
        let places = self.sites.chunk_by(|a, b| place(a) == place(b));
        let neighbours = places.clone().zip(places.skip(1));
        amplicons.clear();
        amplicons.extend(neighbours.filter_map(|(first, second)| self.best_fit(first, second)));
        !self.sites.is_empty()
    }

    fn find_sites(&mut self, read: &[u8]) {
        let Self {
            searches,
            sites,
            filled,
        } = self;
        let text = fill_gaps(read, filled);
        sites.clear();
        for (
            search,
            MarkerSearch {
                opening, closing, ..
            },
        ) in searches.iter_mut().enumerate()
        {
            let first = sites.len();
            let found = |site, is_opening| Found {
                site,
                is_opening,
                search,
            };
            opening.for_each_site(read, text, 0, |site| sites.push(found(site, true)));
            if let Some(first) = sites.get(first) {
                let from = ((first.site.start + 1).max(0) as usize).min(read.len());
                closing.for_each_site(read, text, from, |site| sites.push(found(site, false)));
            }
        }
    }

    /// The amplicon between two neighbouring places, if one search has a site in both.
    fn best_fit(&self, first: &[Found], second: &[Found]) -> Option<Amplicon> {
        if !first[0].is_opening || second[0].is_opening || first[0].site.start < 0 {
            return None;
        }
        let fits = first.iter().flat_map(|opening| {
            let closings = second.iter().filter(|closing| {
                closing.search == opening.search && closing.site.start > opening.site.end as isize
            });
            closings.map(move |closing| (opening, closing))
        });
        let (opening, closing) =
            fits.min_by_key(|(opening, closing)| opening.site.errors + closing.site.errors)?;
        let MarkerSearch {
            marker, direction, ..
        } = self.searches[opening.search];
        Some(Amplicon {
            marker,
            direction,
            opening: opening.site,
            closing: closing.site,
        })
    }
}

/// OBITools takes `.` and `-` for A, and results must stay comparable with its own.
fn fill_gaps<'a>(read: &'a [u8], filled: &'a mut Vec<u8>) -> &'a [u8] {
    if memchr::memchr2(b'.', b'-', read).is_none() {
        return read;
    }
    filled.clear();
    filled.extend(read.iter().map(|&symbol| {
        if matches!(symbol, b'.' | b'-') {
            b'a'
        } else {
            symbol
        }
    }));
    filled
}

impl SiteSearch {
    fn new(side: &Side, strand: Strand) -> Self {
        let pattern = side.primer.pattern.clone().bases_only();
        let pattern = match strand {
            Strand::Forward => pattern,
            Strand::Reverse => pattern.reverse_complement(),
        };
        let tolerance = if side.has_indels {
            Tolerance::Edits(side.mismatches)
        } else {
            Tolerance::Substitutions(side.mismatches)
        };
        Self {
            search: PrimerSearch::new(&pattern, tolerance, Strands::Forward),
            refit: side.has_indels.then(|| Refit::new(&side.primer, strand)),
            most_errors: side.mismatches,
        }
    }

    /// Visits the best of each run of overlapping hits in `text[from..]`, which is `read` without gaps.
    fn for_each_site(
        &mut self,
        read: &[u8],
        text: &[u8],
        from: usize,
        mut visit: impl FnMut(Site),
    ) {
        let Self {
            search,
            refit,
            most_errors,
        } = self;
        let mut accept = |site: Site| {
            let site = match refit {
                Some(refit) if site.errors > 0 => refit.apply(read, site),
                _ => site,
            };
            if site.errors <= *most_errors {
                visit(site);
            }
        };
        let mut held: Option<Site> = None;
        search.for_each_site(text, from..text.len(), |_, hit| match held {
            Some(best) if hit.start < (best.end + best.errors + hit.errors) as isize => {
                if hit.errors < best.errors {
                    held = Some(hit);
                }
            }
            _ => held.replace(hit).into_iter().for_each(&mut accept),
        });
        held.into_iter().for_each(accept);
    }
}
