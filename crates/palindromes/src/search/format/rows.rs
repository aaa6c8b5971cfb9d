//! The formats that have one line for each hit.

use strandkit_pipeline::{Error, Output};

use super::number::push_number;
use super::{MOST_TEXT, Written, flush_if_full};
use crate::Hit;
use crate::search::subject::{Subject, round_the_ring};

#[inline]
pub(super) fn tsv(
    hit: &Hit,
    name: &[u8],
    sequence: &[u8],
    written: &mut Output<Written>,
) -> Result<(), Error> {
    let text = &mut written.text;
    let (arm, length) = (hit.left().len(), hit.span().len());
    for figure in [
        hit.start,
        hit.end - 1,
        arm,
        hit.gap(),
        length,
        hit.mismatches,
    ] {
        push_number(figure, b"\t", text);
    }
    text.extend_from_slice(name);
    text.push(b'\t');
    for side in round_the_ring(sequence, hit.span()) {
        for part in side.chunks(MOST_TEXT) {
            flush_if_full(written)?;
            written.text.extend_from_slice(part);
        }
    }
    written.text.push(b'\n');
    Ok(())
}

pub(super) fn bed(hit: &Hit, name: &[u8], text: &mut Vec<u8>) {
    let (left, right) = (hit.left().len(), hit.right().len());
    let longer = left.max(right) as u64;
    let score = 1000 * (longer - hit.mismatches as u64) / longer;
    text.extend_from_slice(name);
    text.push(b'\t');
    push_number(hit.start, b"\t", text);
    push_number(hit.end, b"\tmismatches=", text);
    push_number(hit.mismatches, b"\t", text);
    push_number(score as usize, b"\t.\t", text);
    push_number(hit.start, b"\t", text);
    push_number(hit.end, b"\t0\t2\t", text);
    push_number(left, b",", text);
    push_number(right, b"\t0,", text);
    push_number(hit.right_start - hit.start, b"\n", text);
}

/// States a record's length and whether it is a ring, on which a feature may end past that length.
pub(super) fn gff3_region(subject: &Subject, name: &[u8], text: &mut Vec<u8>) {
    text.extend_from_slice(b"##sequence-region ");
    text.extend_from_slice(name);
    text.extend_from_slice(b" 1 ");
    push_number(subject.bases.len(), b"\n", text);
    if subject.ring.is_some() {
        text.extend_from_slice(name);
        text.extend_from_slice(b"\tpalindrome-finder\tregion\t1\t");
        push_number(subject.bases.len(), b"\t.\t.\t.\tID=", text);
        text.extend_from_slice(name);
        text.extend_from_slice(b";Is_circular=true\n");
    }
}

pub(super) fn gff3(hit: &Hit, name: &[u8], text: &mut Vec<u8>) {
    text.extend_from_slice(name);
    text.extend_from_slice(b"\tpalindrome-finder\tinverted_repeat\t");
    push_number(hit.start + 1, b"\t", text);
    push_number(hit.end, b"\t.\t.\t.\tleft_arm=", text);
    push_number(hit.left().len(), b";gap=", text);
    push_number(hit.gap(), b";right_arm=", text);
    push_number(hit.right().len(), b";mismatches=", text);
    push_number(hit.mismatches, b"\n", text);
}
