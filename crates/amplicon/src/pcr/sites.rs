//! Finds the sites of both primers on a template.
//!
//! The forward primer is sought everywhere, on both strands at once. The reverse one is sought only
//! where it could make a product with it.

use std::ops::Range;

use strandkit_align::pattern::{Strand, Strands, Tolerance};
use strandkit_pipeline::{Error, Output, Pipeline};

use super::PcrOptions;
use crate::Primer;
use crate::primer::{PrimerSearch, Site};

/// The starts that a thread takes at a time.
const PIECE: usize = if cfg!(test) { 16 } else { 1 << 18 };

/// A primer's sites on each strand, from left to right.
type Sites = [Vec<Site>; 2];

#[derive(Clone, Debug)]
pub(super) struct SiteFinder {
    forward_search: PrimerSearch,
    reverse_search: PrimerSearch,
    forward: Sites,
    reverse: Sites,
    /// The bases around the origin of a ring.
    junction: Vec<u8>,
}

impl SiteFinder {
    pub(super) fn new(forward: &Primer, reverse: &Primer, mismatches: usize) -> Self {
        let search = |primer: &Primer| {
            PrimerSearch::new(
                &primer.pattern,
                Tolerance::Substitutions(mismatches),
                Strands::Both,
            )
        };
        Self {
            forward_search: search(forward),
            reverse_search: search(reverse),
            forward: Sites::default(),
            reverse: Sites::default(),
            junction: Vec::new(),
        }
    }

    /// On a ring, a site starts on the template and may end past it.
    pub(super) fn find(
        &mut self,
        template: &[u8],
        options: &PcrOptions,
        helpers: Option<&Pipeline>,
    ) -> Result<(), Error> {
        let Self {
            forward_search,
            reverse_search,
            forward,
            reverse,
            junction,
        } = self;
        forward.iter_mut().chain(&mut *reverse).for_each(Vec::clear);
        let whole = 0..template.len();
        search(forward_search, template, whole.clone(), helpers, forward)?;
        if !options.is_circular {
            let reach = options.max_length.saturating_add(reverse_search.length());
            for stretch in neighbourhoods(forward, reach, template.len()) {
                search(reverse_search, template, stretch, helpers, reverse)?;
            }
        } else if !template.is_empty() {
            search_origin(forward_search, template, junction, forward);
            if forward.iter().any(|sites| !sites.is_empty()) {
                search(reverse_search, template, whole, helpers, reverse)?;
                search_origin(reverse_search, template, junction, reverse);
            }
        }
        Ok(())
    }

    /// The sites that open a product in this direction, and those that close one.
    pub(super) fn for_direction(&self, direction: Strand) -> (&[Site], &[Site]) {
        let (opening, closing) = match direction {
            Strand::Forward => (&self.forward, &self.reverse),
            Strand::Reverse => (&self.reverse, &self.forward),
        };
        (
            &opening[Strand::Forward as usize],
            &closing[Strand::Reverse as usize],
        )
    }
}

/// Disjoint stretches, from left to right, that hold the `reach` bases on each side of every site.
fn neighbourhoods(
    sites: &Sites,
    reach: usize,
    length: usize,
) -> impl Iterator<Item = Range<usize>> {
    let [mut on_forward, mut on_reverse] = sites.each_ref().map(|sites| sites.iter().peekable());
    let in_order = std::iter::from_fn(move || match (on_forward.peek(), on_reverse.peek()) {
        (Some(first), Some(second)) if second.end < first.end => on_reverse.next(),
        _ => on_forward.next().or_else(|| on_reverse.next()),
    });
    let around = move |site: &Site| {
        (site.start as usize).saturating_sub(reach)..site.end.saturating_add(reach).min(length)
    };
    let mut stretches = in_order.map(around).peekable();
    std::iter::from_fn(move || {
        let mut stretch = stretches.next()?;
        while let Some(next) = stretches.next_if(|next| next.start <= stretch.end) {
            stretch.end = next.end;
        }
        Some(stretch)
    })
}

/// Adds the sites that lie wholly within a stretch. Helpers share a long one, in overlapping pieces.
fn search(
    primer: &mut PrimerSearch,
    template: &[u8],
    stretch: Range<usize>,
    helpers: Option<&Pipeline>,
    sites: &mut Sites,
) -> Result<(), Error> {
    let Some(pipeline) = helpers.filter(|_| stretch.len() > 2 * PIECE) else {
        primer.for_each_site(template, stretch, |strand, site| {
            sites[strand as usize].push(site)
        });
        return Ok(());
    };
    let span = PIECE + primer.length() - 1;
    let mut pieces = stretch
        .clone()
        .step_by(PIECE)
        .map(|start| start..stretch.end.min(start + span));
    pipeline.run(
        |piece: &mut Range<usize>| Ok(pieces.next().map(|next| *piece = next).is_some()),
        || {
            let mut primer = primer.clone();
            move |piece: &mut Range<usize>, found: &mut Output<Sites>| {
                search(&mut primer, template, piece.clone(), None, found)
            }
        },
        |found| {
            sites
                .iter_mut()
                .zip(found)
                .for_each(|(all, new)| all.append(new));
            Ok(())
        },
    )
}

/// Adds the sites that cross the origin of a ring.
fn search_origin(
    primer: &mut PrimerSearch,
    ring: &[u8],
    junction: &mut Vec<u8>,
    sites: &mut Sites,
) {
    let overhang = primer.length() - 1;
    let offset = ring.len().saturating_sub(overhang);
    copy_from_ring(ring, offset..ring.len() + overhang, junction);
    primer.for_each_site(junction, 0..junction.len(), |strand, site| {
        sites[strand as usize].push(site.shifted(offset));
    });
}

/// Replaces `copy` with a stretch of a ring, which is not empty. The stretch may go round and round.
pub(super) fn copy_from_ring(ring: &[u8], stretch: Range<usize>, copy: &mut Vec<u8>) {
    copy.clear();
    let mut rest = &ring[stretch.start % ring.len()..];
    while copy.len() < stretch.len() {
        copy.extend_from_slice(&rest[..rest.len().min(stretch.len() - copy.len())]);
        rest = ring;
    }
}
