//! The flags that put records in classes.

use std::num::NonZeroU32;

use strandkit_cli::{Failure, warn};
use strandkit_tables::Classifier;

/// An empty key or 0, OBITools' defaults, stand for a flag that is not in use.
#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Classes (give one of -c, -n and -H; the first of these wins)")]
pub(crate) struct ClassOptions {
    /// The class is the value of this annotation
    #[arg(short, long, value_name = "KEY")]
    classifier: Option<String>,
    /// With -c, put each file in a folder named after the value of this annotation
    #[arg(short, long, value_name = "KEY")]
    directory: Option<String>,
    /// The value of an annotation that a record lacks
    #[arg(long, value_name = "TEXT", default_value = "NA")]
    na_value: String,
    /// Deal the records out in turn to the classes 1 to N
    #[arg(short = 'n', long, value_name = "N", allow_negative_numbers = true)]
    batches: Option<u32>,
    /// Put equal sequences in the same one of the classes 0 to N - 1
    #[arg(short = 'H', long, value_name = "N", allow_negative_numbers = true)]
    hash: Option<u32>,
}

impl ClassOptions {
    pub(crate) fn classifier(&self) -> Result<Classifier, Failure> {
        if let Some(key) = filled(&self.classifier) {
            return Ok(Classifier::Annotation {
                key,
                folder_key: filled(&self.directory),
                missing: self.na_value.clone(),
            });
        }
        if filled(&self.directory).is_some() {
            warn("--directory has no effect without --classifier");
        }
        let in_turn = self
            .batches
            .and_then(NonZeroU32::new)
            .map(Classifier::InTurn);
        let by_hash = self.hash.and_then(NonZeroU32::new).map(Classifier::Hash);
        in_turn.or(by_hash).ok_or_else(|| {
            Failure::usage(
                "say how to class the records: --classifier KEY, --batches N or --hash N",
            )
        })
    }

    pub(crate) fn names_folders(&self) -> bool {
        filled(&self.classifier)
            .and(filled(&self.directory))
            .is_some()
    }
}

fn filled(key: &Option<String>) -> Option<String> {
    key.clone().filter(|key| !key.is_empty())
}
