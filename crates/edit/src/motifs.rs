//! Counts the exact hits of any number of motifs in one pass.

use std::path::Path;
use std::sync::Arc;

use aho_corasick::Anchored;
use aho_corasick::automaton::Automaton;
use aho_corasick::dfa::DFA;
use strandkit_dna::alphabet::complement;
use strandkit_intake::{Input, Lines};

use crate::Error;

/// The complement of each symbol, in lower case. What is no nucleotide stays.
const COMPLEMENTS: [u8; 256] = {
    let mut table = [0; 256];
    let mut index = 0;
    while index < table.len() {
        let symbol = (index as u8).to_ascii_lowercase();
        table[index] = match complement(symbol) {
            Some(other) => other,
            None => symbol,
        };
        index += 1;
    }
    table
};

/// Motifs that match letter for letter, in any case. A clone shares their memory.
///
/// ```
/// let motifs = strandkit_edit::Motifs::new(["ACG", "tt"])?;
/// assert_eq!(motifs.count(b"tttacgt"), [3, 1]);
/// # Ok::<(), strandkit_edit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Motifs(Arc<DFA>);

impl Motifs {
    /// Empty motifs are left out, and one that is given twice counts twice.
    ///
    /// # Errors
    ///
    /// If the motifs have hundreds of millions of letters.
    pub fn new(motifs: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<Self, Error> {
        let motifs = (motifs.into_iter())
            .map(|motif| motif.as_ref().to_ascii_lowercase())
            .filter(|motif| !motif.is_empty());
        let automaton = DFA::builder().prefilter(false).build(motifs);
        Ok(Self(automaton.map_err(|_| Error::TooManyMotifs)?.into()))
    }

    /// Reads a motif from each line of a file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let mut lines = Lines::new(Input::open(path.as_ref(), 1)?)?;
        let mut motifs = Vec::new();
        while let Some(line) = lines.next_line()? {
            motifs.push(line.text.into_owned());
        }
        Self::new(motifs)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.patterns_len() == 0
    }

    /// The hits on a sequence and on its reverse complement, overlapping ones included.
    pub fn count(&self, sequence: &[u8]) -> [usize; 2] {
        let automaton = &*self.0;
        let start = (automaton.start_state(Anchored::No)).expect("it is built for any start");
        let (mut states, mut hits) = ([start; 2], [0; 2]);
        // The two strands advance together, so that their table look-ups overlap.
        for (front, &back) in sequence.iter().zip(sequence.iter().rev()) {
            let symbols = [front.to_ascii_lowercase(), COMPLEMENTS[usize::from(back)]];
            for ((state, hits), symbol) in states.iter_mut().zip(&mut hits).zip(symbols) {
                *state = automaton.next_state(Anchored::No, *state, symbol);
                if automaton.is_match(*state) {
                    *hits += automaton.match_len(*state);
                }
            }
        }
        hits
    }
}
