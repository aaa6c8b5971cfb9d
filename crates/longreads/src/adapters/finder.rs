//! A list of adapters with their cutoffs, checked and ready to search for.

use std::collections::BTreeMap;

use strandkit_dna::alphabet::{base_set, complement_set};
use strandkit_dna::simd::Level;

use super::pattern::Pattern;
use super::{Adapter, Error, Scanner, Strand, chance};

/// What counts as a hit, and where it is said to lie.
///
/// ```
/// let mut settings = strandkit_longreads::adapters::Settings::default();
/// settings.score_cutoff = Some(20);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The least score. By default each adapter gets one from its length and content, such that the
    /// whole list flags under 1% of adapter-free 4 kb reads.
    pub score_cutoff: Option<u32>,
    /// Whether to leave out the reverse strand.
    pub only_forward: bool,
    /// How many bases count as a read's start, and as its end. The default is 150.
    pub end_size: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            score_cutoff: None,
            only_forward: false,
            end_size: 150,
        }
    }
}

/// A list of adapters with their cutoffs. Threads share one, and each makes its own [`Scanner`].
#[derive(Clone, Debug)]
pub struct Finder {
    adapters: Vec<Adapter>,
    cutoffs: Vec<u32>,
    pub(super) patterns: Vec<Pattern>,
    pub(super) end_size: usize,
}

impl Finder {
    /// The most adapters that a list may have.
    pub const MAX_ADAPTERS: usize = 10_000;

    /// Checks the settings against the adapters, and sets each one's cutoff.
    pub fn new(adapters: Vec<Adapter>, settings: Settings) -> Result<Self, Error> {
        if adapters.len() > Self::MAX_ADAPTERS {
            return Err(Error::TooMany);
        }
        let lengths = adapters.iter().map(|adapter| adapter.sequence().len());
        let best = lengths.max().ok_or(Error::NoAdapters)?;
        if let Some(cutoff) = settings.score_cutoff
            && !(1..=best).contains(&(cutoff as usize))
        {
            return Err(Error::Cutoff { cutoff, best });
        }

        let strands = distinct_strands(&adapters, settings.only_forward);
        let count = strands.len();
        let mut cutoffs = vec![0; adapters.len()];
        let mut patterns = Vec::with_capacity(count);
        for (bases, adapters) in strands {
            let cutoff = match settings.score_cutoff {
                Some(cutoff) => cutoff as i32,
                None => chance::default_cutoff(&bases, count),
            };
            for &(adapter, _) in &adapters {
                cutoffs[adapter] = cutoff as u32;
            }
            if cutoff as usize <= bases.len() {
                patterns.push(Pattern {
                    bases,
                    cutoff,
                    adapters,
                });
            }
        }
        Ok(Self {
            adapters,
            cutoffs,
            patterns,
            end_size: settings.end_size,
        })
    }

    /// The adapters, in the order given.
    pub fn adapters(&self) -> &[Adapter] {
        &self.adapters
    }

    /// Each adapter's least score. One that is over its length can never be met.
    pub fn cutoffs(&self) -> &[u32] {
        &self.cutoffs
    }

    /// About what share of random 4 kb reads would have a hit by chance alone, from 0 to 1.
    ///
    /// ```
    /// use strandkit_longreads::adapters::{Adapter, Finder, Settings};
    ///
    /// let mut settings = Settings::default();
    /// assert!(Finder::new(Adapter::nanopore(), settings)?.chance_share() < 0.01);
    /// settings.score_cutoff = Some(11);
    /// assert!(Finder::new(Adapter::nanopore(), settings)?.chance_share() > 0.5);
    /// # Ok::<(), strandkit_longreads::adapters::Error>(())
    /// ```
    pub fn chance_share(&self) -> f64 {
        chance::flagged_share(self.patterns.iter().map(|it| (&it.bases[..], it.cutoff)))
    }

    /// The buffers that one thread needs to search.
    pub fn scanner(&self) -> Scanner<'_> {
        Scanner::new(self, Level::new())
    }
}

/// Each sequence to search for, as base sets, with the adapters and strands that read so.
fn distinct_strands(
    adapters: &[Adapter],
    only_forward: bool,
) -> BTreeMap<Vec<u8>, Vec<(usize, Strand)>> {
    let mut strands = BTreeMap::<_, Vec<_>>::new();
    for (index, adapter) in adapters.iter().enumerate() {
        let forward = adapter.sequence().iter().map(|&symbol| base_set(symbol));
        let mut add = |bases, strand| strands.entry(bases).or_default().push((index, strand));
        add(forward.clone().collect(), Strand::Forward);
        if !only_forward {
            add(forward.rev().map(complement_set).collect(), Strand::Reverse);
        }
    }
    strands
}
