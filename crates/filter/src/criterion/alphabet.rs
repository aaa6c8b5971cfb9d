//! The regular expressions that only ask which letters a sequence has, such as `^[acgt]+$`.
//!
//! Nearly every metabarcoding script has one, and a vector scan answers it far sooner than an
//! automaton.

use strandkit_dna::ByteSet;

#[derive(Clone, Debug)]
pub(super) enum Alphabet {
    /// `^[letters]+$`
    Only(ByteSet),
    /// `[^letters]`
    NotOnly(ByteSet),
}

impl Alphabet {
    pub(super) fn from_regex(regex: &str) -> Option<Self> {
        let letters_between = |opening, closing| {
            let letters = regex.strip_prefix(opening)?.strip_suffix(closing)?;
            let is_plain =
                !letters.is_empty() && letters.bytes().all(|byte| byte.is_ascii_alphabetic());
            is_plain
                .then(|| ByteSet::of((letters.to_lowercase() + &letters.to_uppercase()).as_bytes()))
        };
        letters_between("^[", "]+$")
            .map(Self::Only)
            .or_else(|| letters_between("[^", "]").map(Self::NotOnly))
    }

    #[inline]
    pub(super) fn is_match(&self, sequence: &[u8]) -> bool {
        match self {
            Self::Only(letters) => {
                !sequence.is_empty() && letters.first_outside(sequence).is_none()
            }
            Self::NotOnly(letters) => letters.first_outside(sequence).is_some(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::regexp::{self, Subject};

    #[test]
    fn it_answers_as_the_regex_engine_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for text in ["^[acgt]+$", "^[ACgtN]+$", "[^acgt]", "[^N]"] {
            let alphabet = Alphabet::from_regex(text).unwrap();
            let regex = regexp::compile(text, Subject::Sequence).unwrap();
            for length in 0..200 {
                let mut sequence: Vec<_> =
                    (0..length).map(|_| b"acgtACGT"[rng.usize(..8)]).collect();
                if let Some(symbol) = sequence.get_mut(rng.usize(..=2 * length)) {
                    *symbol = b"nN-."[rng.usize(..4)];
                }
                assert_eq!(
                    alphabet.is_match(&sequence),
                    regex.is_match(&sequence),
                    "{text}"
                );
            }
        }
        for other in [
            "^[a-t]+$",
            "^[^n]+$",
            "^[ac]g[t]+$",
            "[^]",
            "[^a][^c]",
            "^[acgt]*$",
        ] {
            assert!(Alphabet::from_regex(other).is_none(), "{other}");
        }
    }
}
