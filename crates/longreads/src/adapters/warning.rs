//! Lists and cutoffs that can be searched for, but may not give what was meant.

use std::fmt;

use strandkit_seqio::Place;

use super::{Adapter, Finder, chance};
use crate::DroppedTags;

/// The share of adapter-free reads that may be flagged without a warning.
const TOLERATED_SHARE: f64 = 0.01;

/// A message shows no more names than this.
const SHOWN_NAMES: usize = 5;

/// Something doubtful in a [`Finder`]'s adapters or cutoff, or in the reads that it met.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// Chance alone would flag over 1% of adapter-free 4 kb reads.
    Chance {
        /// About what share, from 0 to 1.
        share: f64,
        /// The lowest cutoff that would not, unless an adapter is too short to reach it.
        safe_cutoff: Option<u32>,
    },
    /// The adapters of these names are shorter than the cutoff, and so are never found.
    OutOfReach(Vec<String>),
    /// Several adapters have each of these names, so the table cannot tell them apart.
    RepeatedNames(Vec<String>),
    /// A read with a middle hit is so long that chance would flag over 1% of such reads.
    LongRead {
        /// The first such read.
        place: Place,
        /// Its length.
        length: usize,
        /// About what share of adapter-free reads of that length would be flagged, from 0 to 1.
        share: f64,
    },
    /// The clean reads lack the `MM` and `ML` tags of a BAM file. This is the first read with them.
    BamModifications(Place),
    /// Some reads that were split lost their base modifications.
    Tags(DroppedTags),
    /// The table has names that a spreadsheet would run as formulas. This is the first.
    Formula(String),
}

impl Finder {
    /// What the user should be told before a search.
    ///
    /// ```
    /// use strandkit_longreads::adapters::{Adapter, Finder, Settings};
    ///
    /// let mut settings = Settings::default();
    /// settings.score_cutoff = Some(11);
    /// let warnings = Finder::new(Adapter::nanopore(), settings)?.warnings();
    /// assert!(warnings[0].to_string().contains("by chance"));
    /// # Ok::<(), strandkit_longreads::adapters::Error>(())
    /// ```
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        let share = self.chance_share();
        if share > TOLERATED_SHARE {
            let safe_cutoff = self.safe_cutoff();
            warnings.push(Warning::Chance { share, safe_cutoff });
        }

        let too_short = (self.adapters().iter().zip(self.cutoffs()))
            .filter(|&(adapter, &cutoff)| adapter.sequence().len() < cutoff as usize);
        let names: Vec<_> = too_short.map(|it| it.0.name().to_owned()).collect();
        if !names.is_empty() {
            warnings.push(Warning::OutOfReach(names));
        }

        let mut names: Vec<_> = self.adapters().iter().map(Adapter::name).collect();
        names.sort_unstable();
        let repeated = names.chunk_by(PartialEq::eq).filter(|same| same.len() > 1);
        let names: Vec<_> = repeated.map(|same| same[0].to_owned()).collect();
        if !names.is_empty() {
            warnings.push(Warning::RepeatedNames(names));
        }
        warnings
    }

    /// Like [`chance_share`](Self::chance_share), for reads of any length.
    pub(super) fn chance_share_at(&self, read_len: usize) -> f64 {
        1.0 - (1.0 - self.chance_share()).powf(read_len as f64 / chance::READ_LEN)
    }

    /// The length past which a read earns a warning of its own. Up to 4 kb, one is given before the
    /// search if it is due.
    pub(super) fn longest_safe_read(&self) -> usize {
        let stretches = (-TOLERATED_SHARE).ln_1p() / (-self.chance_share()).ln_1p();
        (stretches.max(1.0) * chance::READ_LEN) as usize
    }

    fn safe_cutoff(&self) -> Option<u32> {
        let patterns = || self.patterns.iter().map(|pattern| &pattern.bases[..]);
        let shortest = patterns().map(<[u8]>::len).min()?;
        (1..=shortest as u32).find(|&cutoff| {
            chance::flagged_share(patterns().map(|bases| (bases, cutoff as i32))) <= TOLERATED_SHARE
        })
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Chance { share, safe_cutoff } => {
                let percent = 100.0 * share;
                write!(
                    formatter,
                    "an estimated {percent:.0}% of adapter-free 4 kb reads will have a hit by chance; "
                )?;
                match safe_cutoff {
                    Some(cutoff) => write!(formatter, "raise the score cutoff to {cutoff} or more"),
                    None => {
                        formatter.write_str("leave out the shortest or most repetitive adapters")
                    }
                }
            }
            Self::OutOfReach(names) => write!(
                formatter,
                "adapters shorter than the score cutoff are never found ({}); lower it to find them",
                listed(names)
            ),
            Self::RepeatedNames(names) => write!(
                formatter,
                "several adapters have the same name ({}); a name ends at its first space, so make \
                 the first words differ",
                listed(names)
            ),
            Self::LongRead {
                place,
                length,
                share,
            } => write!(
                formatter,
                "{place}: this read has a middle hit, but chance gives one to about {:.0}% of \
                 adapter-free reads of {length} bases; `palindrome-finder trim` raises its cutoff \
                 with a read's length",
                100.0 * share
            ),
            Self::BamModifications(place) => write!(
                formatter,
                "{place}: the clean reads leave out the base modifications (MM and ML) of a BAM \
                 file; `palindrome-finder trim` keeps them"
            ),
            Self::Tags(dropped) => dropped.fmt(formatter),
            Self::Formula(name) => write!(
                formatter,
                "a spreadsheet would run names such as `{}` as formulas; import the table as text",
                name.escape_debug()
            ),
        }
    }
}

fn listed(names: &[String]) -> String {
    match names.split_at_checked(SHOWN_NAMES) {
        Some((shown, rest @ [_, ..])) => format!("{} and {} more", shown.join(", "), rest.len()),
        _ => names.join(", "),
    }
}
