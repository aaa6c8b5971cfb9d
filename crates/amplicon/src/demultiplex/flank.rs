//! Reads the tag that stands beside a primer site.

use std::ops::Range;

use strandkit_align::pattern::Strand;

use crate::letters::spell;
use crate::primer::Site;
use crate::sheet::TagLayout;

impl TagLayout {
    /// Replaces `tag` with the one beside `site`, or with nothing if none can be made out.
    /// `strand` is that on which the primer lies: forward for an opening site.
    pub(super) fn read_tag(&self, read: &[u8], site: Site, strand: Strand, tag: &mut Vec<u8>) {
        let reach = self.reach(strand);
        let flank = match strand {
            Strand::Forward => {
                &read[(site.start as usize).saturating_sub(reach)..site.start as usize]
            }
            Strand::Reverse => &read[site.end..read.len().min(site.end.saturating_add(reach))],
        };
        spell(flank, strand, tag);
        let place = match self.delimiter {
            _ if self.length == 0 => None,
            None => (tag.len() == reach).then_some(0..self.length),
            Some(delimiter) if self.indels == 0 => between_delimiters(tag, delimiter),
            Some(delimiter) => self.by_length_and_delimiters(tag, delimiter),
        };
        let place = place.unwrap_or_default();
        tag.truncate(place.end);
        tag.drain(..place.start);
    }

    /// How many bases beside the primer are looked at.
    fn reach(&self, strand: Strand) -> usize {
        let span = self.spacer.saturating_add(self.length);
        match (self.delimiter, self.indels, strand) {
            (None, ..) => span,
            (Some(_), 0, Strand::Forward) => span.saturating_add(self.spacer).saturating_mul(2),
            (Some(_), ..) => span.saturating_mul(2),
        }
    }

    /// Finds a tag that may have gained or lost bases, delimiters among them. Like the other
    /// searches, it walks from the primer, which follows `flank`, toward the flank's start.
    fn by_length_and_delimiters(&self, flank: &[u8], delimiter: u8) -> Option<Range<usize>> {
        let inner = last_run(flank, delimiter)?;
        if inner.len() + self.indels < self.spacer {
            return None;
        }
        let end = inner.end - inner.len().min(self.spacer);
        let shortest_start = end.checked_sub(self.length - self.indels)?;
        let outer = last_run(&flank[..shortest_start], delimiter).filter(|run| run.start > 0)?;
        let start = outer.start + outer.len().min(self.spacer);
        ((end - start).abs_diff(self.length) <= self.indels).then_some(start..end)
    }
}

/// What lies between the last two runs of the delimiter.
fn between_delimiters(flank: &[u8], delimiter: u8) -> Option<Range<usize>> {
    let end = last_run(flank, delimiter)?.start;
    Some(last_run(&flank[..end], delimiter)?.end..end)
}

fn last_run(flank: &[u8], delimiter: u8) -> Option<Range<usize>> {
    let last = flank.iter().rposition(|&base| base == delimiter)?;
    let before = flank[..last].iter().rposition(|&base| base != delimiter);
    Some(before.map_or(0, |before| before + 1)..last + 1)
}
