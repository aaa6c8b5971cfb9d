//! The regular expressions of one expression, each compiled once.

use std::collections::HashMap;

use foldhash::fast::RandomState;
use regex::bytes::Regex;

use crate::regexp::{self, RegexError, Subject};

/// How many patterns that were computed from records are remembered.
const MAX_COMPUTED: usize = 256;

#[derive(Clone, Debug, Default)]
pub(super) struct Regexes {
    written: HashMap<String, Regex, RandomState>,
    computed: HashMap<String, Option<Regex>, RandomState>,
}

impl Regexes {
    /// Compiles a pattern that is written in the expression.
    pub(super) fn keep(&mut self, pattern: &str) -> Result<(), RegexError> {
        self.written
            .insert(pattern.to_owned(), regexp::compile(pattern, Subject::Text)?);
        Ok(())
    }

    /// `None` if the pattern is not valid.
    pub(super) fn get(&mut self, pattern: &str) -> Option<&Regex> {
        if let Some(regex) = self.written.get(pattern) {
            return Some(regex);
        }
        if !self.computed.contains_key(pattern) {
            if self.computed.len() == MAX_COMPUTED {
                self.computed.clear();
            }
            self.computed.insert(
                pattern.to_owned(),
                regexp::compile(pattern, Subject::Text).ok(),
            );
        }
        self.computed[pattern].as_ref()
    }
}
