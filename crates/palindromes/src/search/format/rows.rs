//! The formats that have one line for each hit.

use strandkit_pipeline::{Error, Output};

use super::number::push_number;
use super::{MOST_TEXT, flush_if_full};
use crate::Hit;

/// BED and GFF3 have no way to leave the sequence's name out.
const NO_NAME: &[u8] = b"unnamed";

#[inline]
pub(super) fn tsv(
    hit: &Hit,
    name: &[u8],
    sequence: &[u8],
    text: &mut Output<Vec<u8>>,
) -> Result<(), Error> {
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
    push_cell(name, text);
    text.push(b'\t');
    for part in sequence[hit.span()].chunks(MOST_TEXT) {
        flush_if_full(text)?;
        text.extend_from_slice(part);
    }
    text.push(b'\n');
    Ok(())
}

/// Readers of tables take a leading quote for the start of a quoted cell, so it has to be one.
#[inline]
fn push_cell(name: &[u8], text: &mut Vec<u8>) {
    if !name.starts_with(b"\"") {
        return text.extend_from_slice(name);
    }
    text.push(b'"');
    for &byte in name {
        text.extend((byte == b'"').then_some(byte));
        text.push(byte);
    }
    text.push(b'"');
}

pub(super) fn bed(hit: &Hit, name: &[u8], text: &mut Vec<u8>) {
    let (left, right) = (hit.left().len(), hit.right().len());
    let longer = left.max(right) as u64;
    let score = 1000 * (longer - hit.mismatches as u64) / longer;
    text.extend_from_slice(if name.is_empty() { NO_NAME } else { name });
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

pub(super) fn gff3(hit: &Hit, name: &[u8], text: &mut Vec<u8>) {
    push_seqid(if name.is_empty() { NO_NAME } else { name }, text);
    text.extend_from_slice(b"\tpalindrome-finder\tinverted_repeat\t");
    push_number(hit.start + 1, b"\t", text);
    push_number(hit.end, b"\t.\t.\t.\tleft_arm=", text);
    push_number(hit.left().len(), b";gap=", text);
    push_number(hit.gap(), b";right_arm=", text);
    push_number(hit.right().len(), b";mismatches=", text);
    push_number(hit.mismatches, b"\n", text);
}

/// Escapes all but the bytes that GFF3 allows in its first column.
fn push_seqid(name: &[u8], text: &mut Vec<u8>) {
    for &byte in name {
        if byte.is_ascii_alphanumeric() || b".:^*$@!+_?-|".contains(&byte) {
            text.push(byte);
        } else {
            let digit = |bits: u8| b"0123456789ABCDEF"[usize::from(bits)];
            text.extend([b'%', digit(byte >> 4), digit(byte & 15)]);
        }
    }
}
