//! A record's id, spelled so that the readers of each format take it for a name and nothing else.

use super::Format;
use crate::search::warning::{Warning, shown};

/// BED and GFF3 have no way to leave the sequence's name out.
const NO_NAME: &[u8] = b"unnamed";

/// Readers of BED skip the lines that start like this.
const BED_HEADERS: [&[u8]; 3] = [b"#", b"track", b"browser"];

/// Appends the name. A change that the format's readers will not undo gives a warning.
pub(super) fn spell(name: &[u8], format: Format, text: &mut Vec<u8>) -> Option<Warning> {
    match format {
        Format::Tsv => return push_cell(name, text),
        Format::Bed | Format::Gff3 if name.is_empty() => text.extend_from_slice(NO_NAME),
        Format::Bed if BED_HEADERS.iter().any(|header| name.starts_with(header)) => {
            push_escaped(name[0], text);
            text.extend_from_slice(&name[1..]);
            return Some(Warning::BedName(shown(name)));
        }
        Format::Gff3 => push_seqid(name, text),
        Format::Bed | Format::Alignment => text.extend_from_slice(name),
    }
    None
}

/// Guards a formula with an apostrophe. Readers of tables take a leading quote for the start of a
/// quoted cell, so it has to be one.
fn push_cell(name: &[u8], text: &mut Vec<u8>) -> Option<Warning> {
    if name.starts_with(b"\"") {
        text.push(b'"');
        for &byte in name {
            text.extend((byte == b'"').then_some(byte));
            text.push(byte);
        }
        text.push(b'"');
        return None;
    }
    let is_formula = strandkit_intake::is_formula(&String::from_utf8_lossy(name));
    text.extend(is_formula.then_some(b'\''));
    text.extend_from_slice(name);
    is_formula.then(|| Warning::Table(strandkit_tables::Warning::Formula(shown(name))))
}

/// Escapes all but the bytes that GFF3 allows in its first column.
fn push_seqid(name: &[u8], text: &mut Vec<u8>) {
    for &byte in name {
        if byte.is_ascii_alphanumeric() || b".:^*$@!+_?-|".contains(&byte) {
            text.push(byte);
        } else {
            push_escaped(byte, text);
        }
    }
}

fn push_escaped(byte: u8, text: &mut Vec<u8>) {
    let digit = |bits: u8| b"0123456789ABCDEF"[usize::from(bits)];
    text.extend([b'%', digit(byte >> 4), digit(byte & 15)]);
}
