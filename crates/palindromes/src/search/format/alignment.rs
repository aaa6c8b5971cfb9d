//! Draws a hit as a stem: the left arm above the right one, from the outer ends to the loop.

use std::iter::repeat_n;

use strandkit_align::{Cigar, Operation, Wavefront};
use strandkit_dna::planes::PairRule;
use strandkit_pipeline::{Error, Output};

use super::{Written, flush_if_full};
use crate::Hit;
use crate::search::Search;
use crate::search::pairing::Pairing;
use crate::search::subject::{Subject, round_the_ring};
use crate::search::wfa::align_arms;

/// The columns of the alignment on one line.
const WIDTH: usize = 60;

pub(super) fn draw(
    hit: &Hit,
    search: &Search,
    subject: &Subject,
    wavefront: &mut Wavefront,
    written: &mut Output<Written>,
) -> Result<(), Error> {
    let (left, right) = (hit.left().len(), hit.right().len());
    let (start, end, gap, mismatches) = (hit.start, hit.end - 1, hit.gap(), hit.mismatches);
    let text = &mut written.text;
    text.extend_from_slice(subject.name);
    let figures =
        format!(" {start}..{end}: arms {left} and {right}, gap {gap}, mismatches {mismatches}\n");
    text.extend_from_slice(figures.as_bytes());

    let mut cigar = Cigar::default();
    match search
        .allows_indels()
        .then(|| align(hit, search, subject, wavefront))
    {
        None => cigar.push(Operation::Match, left),
        Some(Ok(aligned)) => cigar = aligned,
        Some(Err(cause)) => {
            text.extend_from_slice(format!("not drawn: {cause}\n\n").as_bytes());
            return Ok(());
        }
    }
    let runs = cigar.runs().iter().rev();
    let mut columns = runs
        .flat_map(|&(operation, len)| repeat_n(operation, len))
        .peekable();
    let mut stem = Stem {
        subject,
        rule: search.settings.pair_rule(),
        left: hit.start,
        right: hit.end,
        margin: end.to_string().len(),
    };
    while columns.peek().is_some() {
        stem.draw_lines(columns.by_ref().take(WIDTH), &mut written.text);
        flush_if_full(written)?;
    }
    Ok(())
}

/// Aligns a copy of the arms, since on a ring they may not lie in one piece of the record.
fn align(
    hit: &Hit,
    search: &Search,
    subject: &Subject,
    wavefront: &mut Wavefront,
) -> Result<Cigar, strandkit_align::Error> {
    let arms = [hit.left(), hit.right()].map(|arm| round_the_ring(subject.masked(), arm));
    let (arms, centre) = (arms.as_flattened().concat(), hit.left().len());
    let closed = Hit::new(0..centre, centre..arms.len(), hit.mismatches);
    align_arms(wavefront, &Pairing::new(search, &arms, None), &closed)
}

/// What is still to be drawn: the bases from `left` up to `right`.
struct Stem<'a> {
    subject: &'a Subject<'a>,
    rule: PairRule,
    left: usize,
    right: usize,
    margin: usize,
}

impl Stem<'_> {
    fn draw_lines(&mut self, columns: impl Iterator<Item = Operation>, text: &mut Vec<u8>) {
        let Self {
            subject,
            rule,
            left: first_above,
            right,
            margin,
        } = *self;
        let (mut above, mut bonds, mut below) = (String::new(), String::new(), String::new());
        for operation in columns {
            let (mut upper, mut lower) = (None, None);
            if operation != Operation::Deletion {
                upper = Some(self.left % subject.bases.len());
                self.left += 1;
            }
            if operation != Operation::Insertion {
                self.right -= 1;
                lower = Some(self.right % subject.bases.len());
            }
            let symbols = |bases: &[u8]| [upper, lower].map(|at| at.map_or(b'-', |at| bases[at]));
            let (shown, searched) = (symbols(subject.bases), symbols(subject.masked()));
            let is_pair = rule.pair(searched[0], searched[1]);
            above.push(shown[0].into());
            bonds.push(if is_pair { '|' } else { ' ' });
            below.push(shown[1].into());
        }
        let (last_above, first_below, last_below) = (self.left - 1, right - 1, self.right);
        let bonds = format!("{:margin$} {bonds}", "");
        let bonds = bonds.trim_end();
        let lines = format!(
            "{first_above:margin$} {above} {last_above}\n{bonds}\n{first_below:margin$} {below} {last_below}\n\n"
        );
        text.extend_from_slice(lines.as_bytes());
    }
}
