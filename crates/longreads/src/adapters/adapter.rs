//! A named adapter sequence.

use strandkit_dna::alphabet::base_set;

use super::{Error, built_in};

/// A named adapter sequence. An ambiguous code in it matches each base that it stands for.
///
/// ```
/// use strandkit_longreads::adapters::Adapter;
///
/// assert_eq!(Adapter::new("primer", b"ACTTGCCTGTCGVN")?.name(), "primer");
/// assert!(Adapter::new("gapped", b"ACTT-GCC").is_err());
/// # Ok::<(), strandkit_longreads::adapters::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Adapter {
    name: String,
    sequence: Vec<u8>,
}

impl Adapter {
    /// The most bases that an adapter may have.
    pub const MAX_LEN: usize = 4096;

    /// A named adapter of 1 to [`MAX_LEN`](Self::MAX_LEN) IUPAC codes, in either case.
    pub fn new(name: &str, sequence: &[u8]) -> Result<Self, Error> {
        let name = name.to_owned();
        if name.is_empty() || name.contains(char::is_control) {
            return Err(Error::Name(name));
        }
        let length = sequence.len();
        if !(1..=Self::MAX_LEN).contains(&length) {
            return Err(Error::Length { name, length });
        }
        if let Some(index) = sequence.iter().position(|&symbol| base_set(symbol) == 0) {
            return Err(Error::Symbol {
                name,
                symbol: sequence[index],
                position: index + 1,
            });
        }
        let sequence = sequence.to_vec();
        Ok(Self { name, sequence })
    }

    /// The adapters of Oxford Nanopore's ligation, rapid, PCR, 1D² and cDNA kits, without barcodes.
    ///
    /// ```
    /// use strandkit_longreads::adapters::Adapter;
    ///
    /// assert!(Adapter::nanopore().iter().any(|adapter| adapter.name() == "Rapid_adapter"));
    /// ```
    pub fn nanopore() -> Vec<Self> {
        let adapters = built_in::nanopore().map(|(name, sequence)| Self { name, sequence });
        adapters.collect()
    }

    /// The name that the table gives it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its bases, as given.
    pub fn sequence(&self) -> &[u8] {
        &self.sequence
    }
}
