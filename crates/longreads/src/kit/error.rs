//! Why a kit's name or a file of heads was refused.

use std::path::PathBuf;

use strandkit_seqio::Place;

use super::{Kit, built_in};

/// Why a kit's name or a file of heads was refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum KitError {
    /// No built-in kit has this name.
    #[error("no kit is called {0:?}; name one of these heads, or a kit that uses it:{list}", list = listing())]
    Unknown(String),
    /// The file is not a readable sequence file.
    #[error(transparent)]
    Read(#[from] strandkit_seqio::Error),
    /// The file has no heads.
    #[error("{} has no heads; give at least one, as a FASTA record", .0.display())]
    Empty(PathBuf),
    /// A record cannot be a head or a barcode.
    #[error("{place}: {problem}")]
    Invalid {
        /// Where.
        place: Box<Place>,
        /// Why.
        problem: HeadProblem,
    },
}

/// What is wrong with a record in a file of heads.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HeadProblem {
    /// The file has more records than a list of heads may.
    #[error(
        "the file has over {} heads or {} barcodes; check that it is not a file of reads, and that \
         a head names its barcodes with barcodes=PREFIX",
        Kit::MAX_HEADS,
        Kit::MAX_BARCODES
    )]
    TooMany,
    /// The record is empty or too long.
    #[error(
        "it has {0} bases; a head must have from 1 to {head}, and a barcode at most {barcode}",
        head = Kit::MAX_HEAD_LEN,
        barcode = Kit::MAX_BARCODE_LEN
    )]
    Length(usize),
    /// A symbol is not a nucleotide code.
    #[error("it has '{}'; write it in IUPAC nucleotide codes alone", .0.escape_ascii())]
    Symbol(u8),
    /// `ends=` has this value.
    #[error("ends={0} is neither ends=1, for a head alone, nor ends=2, for a head and a tail")]
    Ends(String),
    /// No record is named by this prefix and a number.
    #[error("it has barcodes={0}, but no record is named {0}01, {0}02 or the like; add them")]
    NoBarcodes(String),
    /// The head has no run of N of the barcodes' length.
    #[error("its barcodes have {0} bases, but it has no run of exactly {0} N for them to fill")]
    NoPlace(usize),
    /// The barcode's length is not this, that of the first of its set.
    #[error("the first barcode of its set has {0} bases; give them all the same length")]
    Uneven(usize),
    /// The barcode has the number or the bases of the earlier one of this name.
    #[error("it has the same number or the same bases as {0}; remove one of the two")]
    Repeated(String),
}

fn listing() -> String {
    let heads = built_in().into_iter();
    heads
        .map(|head| format!("\n  {}: {}", head.name, head.products.join(", ")))
        .collect()
}
