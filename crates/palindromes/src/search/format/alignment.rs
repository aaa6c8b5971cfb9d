//! Draws a hit as a stem: the left arm above the right one, from the outer ends to the loop.

use std::iter::repeat_n;

use strandkit_align::{Cigar, Operation, Wavefront};
use strandkit_pipeline::{Error, Output};

use super::flush_if_full;
use crate::Hit;
use crate::search::pairing::Pairing;
use crate::search::wfa::align_arms;

/// The columns of the alignment on one line.
const WIDTH: usize = 60;

/// With a `wavefront`, the arms are aligned with indels.
pub(super) fn draw(
    hit: &Hit,
    name: &[u8],
    pairing: &Pairing,
    wavefront: Option<&mut Wavefront>,
    text: &mut Output<Vec<u8>>,
) -> Result<(), Error> {
    let (left, right) = (hit.left().len(), hit.right().len());
    let (start, end, gap, mismatches) = (hit.start, hit.end - 1, hit.gap(), hit.mismatches);
    text.extend_from_slice(name);
    let figures =
        format!(" {start}..{end}: arms {left} and {right}, gap {gap}, mismatches {mismatches}\n");
    text.extend_from_slice(figures.as_bytes());

    let mut cigar = Cigar::default();
    match wavefront.map(|wavefront| align_arms(wavefront, pairing, hit)) {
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
        pairing,
        left: hit.start,
        right: hit.end,
        margin: end.to_string().len(),
    };
    while columns.peek().is_some() {
        stem.draw_lines(columns.by_ref().take(WIDTH), text);
        flush_if_full(text)?;
    }
    Ok(())
}

/// What is still to be drawn: the bases from `left` up to `right`.
struct Stem<'a> {
    pairing: &'a Pairing<'a>,
    left: usize,
    right: usize,
    margin: usize,
}

impl Stem<'_> {
    fn draw_lines(&mut self, columns: impl Iterator<Item = Operation>, text: &mut Vec<u8>) {
        let Self {
            pairing,
            left: first_above,
            right,
            margin,
        } = *self;
        let (mut above, mut bonds, mut below) = (String::new(), String::new(), String::new());
        for operation in columns {
            let (mut upper, mut lower) = (b'-', b'-');
            if operation != Operation::Deletion {
                upper = pairing.sequence[self.left];
                self.left += 1;
            }
            if operation != Operation::Insertion {
                self.right -= 1;
                lower = pairing.sequence[self.right];
            }
            above.push(upper.into());
            bonds.push(if pairing.ambiguity.pair(upper, lower) {
                '|'
            } else {
                ' '
            });
            below.push(lower.into());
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
