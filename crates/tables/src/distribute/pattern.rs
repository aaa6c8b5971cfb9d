//! The names of the files that records are distributed to.

use std::path::{Path, is_separator};
use std::str::FromStr;

/// No file system takes a longer name.
const GREATEST_WIDTH: usize = 255;

/// A path in which `%s` stands for a class.
///
/// As in `printf`, `%3s` pads with spaces on the left, `%03s` with zeros and `%-3s` on the right,
/// and `%%` is a `%`.
///
/// ```
/// use strandkit_tables::NamePattern;
///
/// assert!("parts/run_%03s.fastq".parse::<NamePattern>().is_ok());
/// assert!("parts/all.fastq".parse::<NamePattern>().is_err());
/// ```
#[derive(Clone, Debug)]
pub struct NamePattern {
    before: String,
    padding: Padding,
    width: usize,
    after: String,
}

#[derive(Clone, Copy, Debug)]
enum Padding {
    Spaces,
    Zeros,
    SpacesAfter,
}

/// A text that is no [`NamePattern`].
#[derive(Clone, Debug, thiserror::Error)]
#[error(
    "`{0}` must hold exactly one %s, which stands for the class, as in sample_%s.fasta or \
     part_%03s.fasta; write %% for a % sign"
)]
pub struct NamePatternError(String);

impl NamePattern {
    /// The path for a class that is already escaped. `None` if an empty class would make it lead
    /// elsewhere, as in `%s/reads.fasta`.
    pub(super) fn fill(&self, class: &str) -> Option<String> {
        let width = self.width;
        let class = match self.padding {
            Padding::Spaces => format!("{class:>width$}"),
            Padding::Zeros => format!("{class:0>width$}"),
            Padding::SpacesAfter => format!("{class:<width$}"),
        };
        let start = self.before.rsplit(is_separator).next()?;
        let end = self.after.split(is_separator).next()?;
        let component = [start, &class, end].concat();
        Path::new(&component).file_name()?;
        Some([&*self.before, &class, &self.after].concat())
    }
}

impl FromStr for NamePattern {
    type Err = NamePatternError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        parse(text).ok_or_else(|| NamePatternError(text.to_owned()))
    }
}

fn parse(text: &str) -> Option<NamePattern> {
    let (before, Some(rest)) = up_to_placeholder(text) else {
        return None;
    };
    let (layout, rest) = rest.split_once('s')?;
    let (after, None) = up_to_placeholder(rest) else {
        return None;
    };
    let (padding, digits) = match layout.strip_prefix('-') {
        Some(digits) => (Padding::SpacesAfter, digits),
        None if layout.starts_with('0') => (Padding::Zeros, layout),
        None => (Padding::Spaces, layout),
    };
    let width = format!("0{digits}").parse().ok()?;
    (width <= GREATEST_WIDTH).then_some(NamePattern {
        before,
        padding,
        width,
        after,
    })
}

/// The plain text up to the first `%` that is not doubled, and what follows that `%`.
fn up_to_placeholder(mut text: &str) -> (String, Option<&str>) {
    let mut plain = String::new();
    while let Some((head, rest)) = text.split_once('%') {
        plain.push_str(head);
        let Some(after) = rest.strip_prefix('%') else {
            return (plain, Some(rest));
        };
        plain.push('%');
        text = after;
    }
    (plain + text, None)
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn a_class_takes_the_one_place_for_it() {
        for (pattern, class, name) in [
            ("a/%%s_%03s_%%", "7", Some("a/%s_007_%")),
            ("%3s|", "é", Some("  é|")),
            ("%-3s|", "7", Some("7  |")),
            ("%s.fa", "", Some(".fa")),
            ("%s/a.fa", "", None),
            ("a/..%s/b.fa", "", None),
        ] {
            assert_eq!(parse(pattern).unwrap().fill(class).as_deref(), name);
        }
        for pattern in ["a", "%%s", "%s%s", "%s%", "%d.fasta", "%+3s", "%999s"] {
            assert!(parse(pattern).is_none(), "{pattern}");
        }
    }
}
