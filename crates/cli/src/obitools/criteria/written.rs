//! The criteria that are written out on the command line.

use std::fmt::Display;
use std::ops::Bound::{self, Included, Unbounded};

use strandkit_filter::{Criterion, PatternError, Strands, Tolerance};

use crate::{Failure, warn};

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(super) struct Criteria {
    /// At least N bases
    #[arg(short = 'l', long, value_name = "N", allow_negative_numbers = true)]
    min_length: Option<usize>,
    /// At most N bases
    #[arg(short = 'L', long, value_name = "N", allow_negative_numbers = true)]
    max_length: Option<usize>,
    /// A count of at least N; a record without one counts as 1
    #[arg(short = 'c', long, value_name = "N", allow_negative_numbers = true)]
    min_count: Option<i64>,
    /// A count of at most N
    #[arg(short = 'C', long, value_name = "N", allow_negative_numbers = true)]
    max_count: Option<i64>,
    /// A mean quality of at least Q, from the mean chance of an error
    #[arg(long, value_name = "Q", value_parser = limit, allow_negative_numbers = true)]
    min_quality: Option<f64>,
    /// At most E expected errors
    #[arg(long, value_name = "E", value_parser = limit, allow_negative_numbers = true)]
    max_ee: Option<f64>,
    /// At most X bases that are N; below 1, X is a share of the length
    #[arg(long, value_name = "X", value_parser = limit, allow_negative_numbers = true)]
    max_n: Option<f64>,
    /// The sequence matches, in any case (+)
    #[arg(short, long, value_name = "REGEX")]
    sequence: Vec<String>,
    /// The id matches, in any case (+)
    #[arg(short = 'I', long, value_name = "REGEX")]
    identifier: Vec<String>,
    /// The title's free text matches, in any case (+)
    #[arg(short = 'D', long, value_name = "REGEX")]
    definition: Vec<String>,
    /// There is such an annotation (+)
    #[arg(short = 'A', long, value_name = "KEY")]
    has_attribute: Vec<String>,
    /// The annotation matches; case counts (+)
    #[arg(short, long, value_name = "KEY=REGEX")]
    attribute: Vec<String>,
    /// The expression is true, such as 'count > 10 && gc(sequence) < 0.6' (+)
    #[arg(short, long, value_name = "EXPRESSION")]
    predicate: Vec<String>,
    // Not a doc comment, where the brackets would be a link.
    #[arg(long, value_name = "PATTERN")]
    #[arg(
        help = "Either strand holds it; takes IUPAC codes, [CT], !G (not G), T# (no error here) (+)"
    )]
    approx_pattern: Vec<String>,
    /// Allow N substitutions in each pattern
    #[arg(
        long,
        value_name = "N",
        default_value_t = 0,
        allow_negative_numbers = true
    )]
    pattern_error: usize,
    /// Count insertions and deletions among a pattern's errors too
    #[arg(long)]
    allows_indels: bool,
    /// Look for patterns on the forward strand alone
    #[arg(long)]
    only_forward: bool,
}

impl Criteria {
    pub(super) fn compile(&self) -> Result<Vec<Criterion>, Failure> {
        let mut all = Vec::new();
        all.extend(range("length", self.min_length, self.max_length).map(Criterion::length));
        all.extend(range("count", self.min_count, self.max_count).map(Criterion::count));
        all.extend(self.min_quality.map(Criterion::min_quality));
        all.extend(self.max_ee.map(Criterion::max_expected_errors));
        all.extend(self.max_n.map(Criterion::max_n));
        all.extend(self.has_attribute.iter().map(Criterion::has_annotation));
        all.extend(each("--sequence", &self.sequence, Criterion::sequence)?);
        all.extend(each("--identifier", &self.identifier, Criterion::id)?);
        all.extend(each(
            "--definition",
            &self.definition,
            Criterion::definition,
        )?);
        all.extend(each("--attribute", &self.attribute, attribute)?);
        all.extend(each("--predicate", &self.predicate, Criterion::expression)?);
        all.extend(each("--approx-pattern", &self.approx_pattern, |text| {
            self.pattern(text)
        })?);
        Ok(all)
    }

    fn pattern(&self, text: &str) -> Result<Criterion, String> {
        let pattern = text
            .parse()
            .map_err(|cause: PatternError| format!("in {text:?}, {cause}"))?;
        Ok(Criterion::pattern(
            &pattern,
            self.tolerance(),
            self.strands(),
        ))
    }

    pub(super) fn tolerance(&self) -> Tolerance {
        match self.allows_indels {
            true => Tolerance::Edits(self.pattern_error),
            false => Tolerance::Substitutions(self.pattern_error),
        }
    }

    pub(super) fn strands(&self) -> Strands {
        match self.only_forward {
            true => Strands::Forward,
            false => Strands::Both,
        }
    }
}

fn limit(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite() && *number >= 0.0);
    number.ok_or("expected a number, 0 or more, such as 20 or 0.5")
}

fn attribute(text: &str) -> Result<Criterion, String> {
    let Some((key, regex)) = text.split_once('=') else {
        return Err(format!(
            "{text:?} has no '='; write KEY=REGEX, or test for the key with --has-attribute"
        ));
    };
    Criterion::annotation(key, regex).map_err(|cause| cause.to_string())
}

/// A criterion for each value of a repeated flag.
fn each<E: Display>(
    flag: &str,
    values: &[String],
    compile: impl Fn(&str) -> Result<Criterion, E>,
) -> Result<Vec<Criterion>, Failure> {
    let compiled: Result<_, E> = values.iter().map(|value| compile(value)).collect();
    compiled.map_err(|cause| Failure::usage(format_args!("{flag}: {cause}")))
}

/// `None` if neither `--min-NAME` nor `--max-NAME` is given.
fn range<T: Copy + Ord + Display>(
    name: &str,
    least: Option<T>,
    most: Option<T>,
) -> Option<(Bound<T>, Bound<T>)> {
    if let Some((least, most)) = least.zip(most)
        && least > most
    {
        warn(format_args!(
            "no record can meet both --min-{name} {least} and --max-{name} {most}; swap them"
        ));
    }
    least.or(most)?;
    Some((
        least.map_or(Unbounded, Included),
        most.map_or(Unbounded, Included),
    ))
}
