//! The settings of a search, and their checks.

use strandkit_dna::planes::{Ambiguity, PairRule};
use strandkit_dna::simd::Level;

use super::seeds::Wanted;
use super::wfa::Rules;
use super::{Kind, Search};

/// A setting that is out of its range.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{setting} must be {range}, not {value}")]
#[non_exhaustive]
pub struct SettingError {
    /// The setting's name, as the command's flag has it: `length` or `min-gap`, for example.
    pub setting: &'static str,
    /// What it may be, in words.
    pub range: &'static str,
    /// What it was.
    pub value: String,
}

fn check(
    is_valid: bool,
    setting: &'static str,
    range: &'static str,
    value: impl ToString,
) -> Result<(), SettingError> {
    if is_valid {
        return Ok(());
    }
    let value = value.to_string();
    Err(SettingError {
        setting,
        range,
        value,
    })
}

/// The settings that both searches share. [`Search::builder`] makes one.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct SearchBuilder {
    pub(super) min_length: usize,
    pub(super) max_gap: usize,
    pub(super) min_gap: usize,
    pub(super) ambiguity: Ambiguity,
    pub(super) wobble: bool,
    pub(super) circular: bool,
    pub(super) mask_lower_case: bool,
    pub(super) mask_simple_repeats: bool,
}

impl Default for SearchBuilder {
    fn default() -> Self {
        Self {
            min_length: 10,
            max_gap: 3,
            min_gap: 0,
            ambiguity: Ambiguity::NoBase,
            wobble: false,
            circular: false,
            mask_lower_case: false,
            mask_simple_repeats: false,
        }
    }
}

impl SearchBuilder {
    /// The shortest arm, at least 1. The default is 10.
    pub fn min_length(mut self, bases: usize) -> Self {
        self.min_length = bases;
        self
    }

    /// The most bases between the arms. The default is 3.
    pub fn max_gap(mut self, bases: usize) -> Self {
        self.max_gap = bases;
        self
    }

    /// The fewest bases between the arms, at most the [most](Self::max_gap). The default is 0.
    ///
    /// Without indels, a stem that could close further is reported shorter. With them, it is left
    /// out.
    pub fn min_gap(mut self, bases: usize) -> Self {
        self.min_gap = bases;
        self
    }

    /// Whether G also pairs with T and U, as in the stems of RNA. By default it does not.
    ///
    /// ```
    /// let rna = strandkit_palindromes::Search::builder().min_length(5).min_gap(3).wobble(true);
    /// let hits = rna.fixed_mismatch(0)?.find(b"GGGACAAAGUUCC");
    /// assert_eq!((hits[0].left(), hits[0].right()), (0..5, 8..13));
    /// # Ok::<(), strandkit_palindromes::SettingError>(())
    /// ```
    pub fn wobble(mut self, wobble: bool) -> Self {
        self.wobble = wobble;
        self
    }

    /// Whether each sequence is a ring. By default it is a line.
    ///
    /// A hit starts in the sequence and is no longer than it, but may end past its length. Two
    /// arms on a ring have two gaps. If both are allowed, the hit is that with the narrower gap,
    /// or of equals that with the smaller start.
    ///
    /// ```
    /// let rings = strandkit_palindromes::Search::builder().min_length(3).circular(true);
    /// let hits = rings.fixed_mismatch(0)?.find(b"ATTCAAAAAAAAGA");
    /// assert_eq!((hits[0].left(), hits[0].right()), (12..15, 15..18));
    /// # Ok::<(), strandkit_palindromes::SettingError>(())
    /// ```
    pub fn circular(mut self, circular: bool) -> Self {
        self.circular = circular;
        self
    }

    /// Whether bases in lower case pair with nothing. By default case is ignored.
    pub fn mask_lower_case(mut self, mask: bool) -> Self {
        self.mask_lower_case = mask;
        self
    }

    /// Whether the bases of [simple repeats](strandkit_dna::repeats) pair with nothing. By
    /// default they pair like any others.
    ///
    /// ```
    /// let masking = strandkit_palindromes::Search::builder().mask_simple_repeats(true);
    /// assert!(masking.fixed_mismatch(0)?.find(&b"AT".repeat(100)).is_empty());
    /// # Ok::<(), strandkit_palindromes::SettingError>(())
    /// ```
    pub fn mask_simple_repeats(mut self, mask: bool) -> Self {
        self.mask_simple_repeats = mask;
        self
    }

    /// Whether two ambiguous codes pair when some of their bases do. By default they never pair.
    pub fn iupac(mut self, iupac: bool) -> Self {
        self.ambiguity = if iupac {
            Ambiguity::EachBase
        } else {
            Ambiguity::NoBase
        };
        self
    }

    /// A search without indels, which is complete.
    ///
    /// Around each centre it reports every window with at most `mismatches` unpaired positions
    /// that begins and ends on a pair, and lies inside no other such window around that centre.
    ///
    /// ```
    /// let search = strandkit_palindromes::Search::builder().min_length(5).fixed_mismatch(1)?;
    /// let hits = search.find(b"GGACCTTTGCTCC");
    /// assert_eq!((hits[0].left(), hits[0].right(), hits[0].mismatches()), (0..5, 8..13, 1));
    /// # Ok::<(), strandkit_palindromes::SettingError>(())
    /// ```
    pub fn fixed_mismatch(self, mismatches: usize) -> Result<Search, SettingError> {
        let (length, gap) = (self.min_length, self.max_gap);
        self.build(|| {
            Kind::Fixed(Wanted {
                length,
                min_gap: self.min_gap,
                gap,
                mismatches,
            })
        })
    }

    /// A search that allows indels, by wavefront extension of exact seeds.
    ///
    /// Every exact palindrome lies inside a hit, arm in arm, and no hit inside another. An inexact
    /// one is missed if it has no run of about ten pairs near its loop. In a long tandem repeat,
    /// hits may be [cut short](crate::Warning::CutShort).
    ///
    /// ```
    /// use strandkit_palindromes::{Search, WfaSettings};
    /// let search = Search::builder().wfa(WfaSettings::default())?;
    /// let hits = search.find(b"GATTACAGGCTCAGTCCATGACCTTTGGTCATGGACTAGCCTGTAATC");
    /// assert_eq!((hits[0].left(), hits[0].right(), hits[0].mismatches()), (0..23, 26..48, 1));
    /// # Ok::<(), strandkit_palindromes::SettingError>(())
    /// ```
    pub fn wfa(self, settings: WfaSettings) -> Result<Search, SettingError> {
        let WfaSettings {
            match_bonus,
            mismatch_penalty,
            proportion,
            ..
        } = settings;
        check(match_bonus >= 1, "match-bonus", "at least 1", match_bonus)?;
        check(
            mismatch_penalty >= 1,
            "mismatch-penalty",
            "at least 1",
            mismatch_penalty,
        )?;
        let is_proportion = (0.0..=1.0).contains(&proportion);
        check(
            is_proportion,
            "mismatch-proportion",
            "from 0 to 1",
            proportion,
        )?;
        self.build(|| Kind::Wfa(Rules::new(&self, &settings)))
    }

    pub(super) fn pair_rule(&self) -> PairRule {
        if self.wobble {
            PairRule::with_wobble(self.ambiguity)
        } else {
            PairRule::new(self.ambiguity)
        }
    }

    fn build(self, kind: impl FnOnce() -> Kind) -> Result<Search, SettingError> {
        check(
            self.min_length >= 1,
            "length",
            "at least 1",
            self.min_length,
        )?;
        let is_narrower = self.min_gap <= self.max_gap;
        check(
            is_narrower,
            "min-gap",
            "no more than the widest gap (--gap)",
            self.min_gap,
        )?;
        Ok(Search {
            kind: kind(),
            settings: self,
            level: Level::new(),
        })
    }
}

/// How [`SearchBuilder::wfa`] scores an alignment, and how many edits it allows.
///
/// The scores decide where a hit ends. Whatever they are, an edit is made to cost at least two
/// matches, and never so much that it cuts short a palindrome that the proportion allows.
///
/// ```
/// use strandkit_palindromes::{Search, WfaSettings};
/// let lenient = WfaSettings::default().x_drop(40).mismatch_proportion(0.15);
/// assert!(Search::builder().wfa(lenient).is_ok());
/// assert!(Search::builder().wfa(lenient.mismatch_proportion(15.0)).is_err());
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct WfaSettings {
    pub(super) match_bonus: u32,
    pub(super) mismatch_penalty: u32,
    pub(super) x_drop: u32,
    pub(super) proportion: f64,
}

impl Default for WfaSettings {
    fn default() -> Self {
        Self {
            match_bonus: 1,
            mismatch_penalty: 4,
            x_drop: 20,
            proportion: 0.05,
        }
    }
}

impl WfaSettings {
    /// The score of a pair, at least 1. The default is 1.
    pub fn match_bonus(mut self, score: u32) -> Self {
        self.match_bonus = score;
        self
    }

    /// The cost of an edit, at least 1. The default is 4.
    pub fn mismatch_penalty(mut self, score: u32) -> Self {
        self.mismatch_penalty = score;
        self
    }

    /// How far the score may fall below its best before an extension stops. The default is 20.
    pub fn x_drop(mut self, score: u32) -> Self {
        self.x_drop = score;
        self
    }

    /// The most edits for each base of the longer arm, from 0 to 1. The default is 0.05.
    pub fn mismatch_proportion(mut self, proportion: f64) -> Self {
        self.proportion = proportion;
        self
    }
}
