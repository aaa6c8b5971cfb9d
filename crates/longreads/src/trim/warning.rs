//! Heads that can be searched for, but will not do all that was meant.

use super::{Cutoffs, Pattern};
use crate::{Kit, Warning};

/// A head should be able to split a read of this length.
const USUAL_READ: usize = 10_000;

impl Kit {
    /// What the user should be told before trimming with these heads.
    pub fn warnings(&self) -> Vec<Warning> {
        let patterns: Vec<_> = self.heads.iter().map(Pattern::new).collect();
        let least = Cutoffs::new(&patterns).in_middle(USUAL_READ);
        (self.heads.iter().zip(&patterns))
            .filter(|(_, pattern)| pattern.perfect < least)
            .map(|(head, _)| Warning::ShortHead(head.name.clone()))
            .collect()
    }
}
