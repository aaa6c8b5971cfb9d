//! What a library kit puts round the insert.

mod error;
mod list;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::path::Path;

use strandkit_seqio::{ReadOptions, Reader};

pub use error::{HeadProblem, KitError};

/// Oxford Nanopore's adapters and barcodes, as the Barbell and Porechop projects list them.
const BUILT_IN: &[u8] = include_bytes!("kit/ont_kits.fasta");

/// The heads to cut off. A *head* is all that a kit puts before the insert, and its reverse
/// complement after the insert is a *tail*. The default kit has none, and so cuts nothing.
///
/// ```
/// use strandkit_longreads::Kit;
///
/// let kit = Kit::named("sqk-nbd114-96")?;
/// assert_eq!(kit.to_string(), "native");
/// assert!(kit.has_barcodes());
/// # Ok::<(), strandkit_longreads::KitError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Kit {
    pub(crate) heads: Vec<Head>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Head {
    pub(crate) name: String,
    /// The product codes of the kits that use it.
    pub(crate) products: Vec<String>,
    /// The [`base_set`](strandkit_dna::alphabet::base_set) of each position.
    pub(crate) bases: Vec<u8>,
    pub(crate) has_tail: bool,
    pub(crate) barcodes: Option<Barcodes>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Barcodes {
    /// The head's run of N, which a barcode fills.
    pub(crate) place: Range<usize>,
    /// Each barcode's number and base sets.
    pub(crate) list: Vec<(u32, Vec<u8>)>,
}

impl Kit {
    /// The most heads in a file.
    pub const MAX_HEADS: usize = 100;
    /// The most bases in a head.
    pub const MAX_HEAD_LEN: usize = 1000;
    /// The most barcodes in a file.
    pub const MAX_BARCODES: usize = 10_000;
    /// The most bases in a barcode.
    pub const MAX_BARCODE_LEN: usize = 64;

    /// A built-in kit, by its head's name or its product code, in any case.
    pub fn named(name: &str) -> Result<Self, KitError> {
        let is_named = |head: &Head| {
            let mut names = head.products.iter().chain([&head.name]);
            names.any(|known| known.eq_ignore_ascii_case(name))
        };
        let head = built_in().into_iter().find(is_named);
        head.map(Self::from)
            .ok_or_else(|| KitError::Unknown(name.to_owned()))
    }

    /// The heads of a FASTA file. After a head's id, `ends=1` says that it has no tail, and
    /// `barcodes=XY` that the records `XY01`, `XY02` and so on fill its run of N.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("heads.fasta");
    /// std::fs::write(&path, ">linker ends=1\nCTACACGACGCTCTTCCGATCT\n")?;
    /// assert_eq!(strandkit_longreads::Kit::read(&path)?.to_string(), "linker");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Self, KitError> {
        let heads = list::read(Reader::open(&path)?)?;
        if heads.is_empty() {
            return Err(KitError::Empty(path.as_ref().to_owned()));
        }
        Ok(Self { heads })
    }

    /// The heads of both kits, as for a primer inside a kit's adapter.
    #[must_use]
    pub fn and(mut self, other: Self) -> Self {
        self.heads.extend(other.heads);
        self
    }

    /// Whether any head has barcodes.
    pub fn has_barcodes(&self) -> bool {
        self.heads.iter().any(|head| head.barcodes.is_some())
    }
}

impl From<Head> for Kit {
    fn from(head: Head) -> Self {
        Self { heads: vec![head] }
    }
}

/// The names of the heads.
impl std::fmt::Display for Kit {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names: Vec<_> = self.heads.iter().map(|head| &*head.name).collect();
        formatter.write_str(&names.join(", "))
    }
}

pub(crate) fn built_in() -> Vec<Head> {
    from_text(BUILT_IN).expect("the built-in list is valid")
}

pub(crate) fn from_text(fasta: &[u8]) -> Result<Vec<Head>, KitError> {
    let text = std::io::Cursor::new(fasta.to_vec());
    list::read(ReadOptions::new().read("heads", text)?)
}
