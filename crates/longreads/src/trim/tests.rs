mod rules;
mod scores;

use crate::kit::from_text;
use crate::{Barcode, Kit, Trimmer};

fn own_kit(fasta: &str) -> Kit {
    Kit {
        heads: from_text(fasta.as_bytes()).unwrap(),
    }
}

/// The start, end and barcode of each piece.
fn cut(trimmer: &mut Trimmer, parts: &[&[u8]]) -> Vec<(usize, usize, Barcode)> {
    let read = parts.concat();
    let pieces = trimmer.cut([&read[..]]).iter();
    pieces.map(|it| (it.start, it.end, it.barcode)).collect()
}

/// A kit's first head as letters, with the barcode of this index in it if it has barcodes.
fn head_of(kit: &Kit, barcode: usize) -> Vec<u8> {
    let mut sets = kit.heads[0].bases.clone();
    if let Some(barcodes) = &kit.heads[0].barcodes {
        sets[barcodes.place.clone()].copy_from_slice(&barcodes.list[barcode].1);
    }
    let letter = |set: &u8| b"ACGT"[set.trailing_zeros() as usize];
    sets.iter().map(letter).collect()
}
