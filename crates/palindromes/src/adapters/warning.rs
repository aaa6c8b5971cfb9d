//! Lists and cutoffs that can be searched for, but may not give what was meant.

use std::fmt;

use super::{Adapter, Finder, chance};

/// The share of adapter-free reads that may be flagged without a warning.
const TOLERATED_SHARE: f64 = 0.01;

/// A message shows no more names than this.
const SHOWN_NAMES: usize = 5;

/// Something doubtful in a [`Finder`]'s adapters or cutoff.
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
}

impl Finder {
    /// What the user should be told before a search.
    ///
    /// ```
    /// use strandkit_palindromes::adapters::{Adapter, Finder, Settings};
    ///
    /// let mut settings = Settings::default();
    /// settings.score_cutoff = Some(11);
    /// let warnings = Finder::new(Adapter::nanopore(), settings)?.warnings();
    /// assert!(warnings[0].to_string().contains("by chance"));
    /// # Ok::<(), strandkit_palindromes::adapters::Error>(())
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
        }
    }
}

fn listed(names: &[String]) -> String {
    match names.split_at_checked(SHOWN_NAMES) {
        Some((shown, rest @ [_, ..])) => format!("{} and {} more", shown.join(", "), rest.len()),
        _ => names.join(", "),
    }
}
