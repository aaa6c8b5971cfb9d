//! A list of patterns, of which a record needs any one.

mod exact;
mod read;

use std::path::Path;
use std::sync::Arc;

use strandkit_intake::Input;

pub(crate) use exact::ExactMotifs;
pub use read::MotifListError;

use crate::{Pattern, PatternError, list_cell};

/// Patterns for [`Criterion::any_motif`](crate::Criterion::any_motif).
///
/// ```
/// use strandkit_filter::{Criterion, Filter, MotifList, Strands, Tolerance};
///
/// let motifs = MotifList::new(["GATTACA", "CCGGRG"])?;
/// let exact = Tolerance::Substitutions(0);
/// let mut filter = Filter::new([Criterion::any_motif(&motifs, exact, Strands::Both)]);
/// let mut read = strandkit_seqio::RecordBuf::new("r1", b"aactccggaa", None)?;
/// assert!(filter.keeps(&read.as_record())?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct MotifList {
    /// The patterns that are only A, C, G and T, in lower case, each followed by a newline.
    plain: String,
    others: Vec<Pattern>,
}

impl MotifList {
    /// A list of these patterns.
    ///
    /// # Errors
    ///
    /// If one is not a [`Pattern`].
    pub fn new(patterns: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, PatternError> {
        let mut list = Self::default();
        for pattern in patterns {
            list.push(pattern.as_ref())?;
        }
        Ok(list)
    }

    /// Reads FASTA, or the first word of each line. `#` starts a comment line.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, has a bad pattern, or has none.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, MotifListError> {
        let is_csv = list_cell::is_csv(path.as_ref());
        read::read(Input::open(path, 1)?, is_csv)
    }

    /// The plain patterns, ready to be sought all at once without errors.
    pub(crate) fn exact(&self, both_strands: bool) -> Option<Arc<ExactMotifs>> {
        (!self.plain.is_empty()).then(|| ExactMotifs::new(&self.plain, both_strands).into())
    }

    pub(crate) fn plain(&self) -> impl Iterator<Item = Pattern> {
        let lines = self.plain.lines();
        lines.map(|bases| bases.parse().expect("plain bases are a pattern"))
    }

    pub(crate) fn others(&self) -> &[Pattern] {
        &self.others
    }

    fn push(&mut self, text: &str) -> Result<(), PatternError> {
        let bases = text.chars().map(|symbol| match symbol {
            'U' | 'u' => 't',
            _ => symbol.to_ascii_lowercase(),
        });
        if !text.is_empty() && bases.clone().all(|base| "acgt".contains(base)) {
            self.plain.extend(bases.chain(['\n']));
        } else {
            self.others.push(text.parse()?);
        }
        Ok(())
    }

    fn is_empty(&self) -> bool {
        self.plain.is_empty() && self.others.is_empty()
    }
}
