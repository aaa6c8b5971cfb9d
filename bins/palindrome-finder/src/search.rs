//! The two searches for palindromes, and the options that they share.

mod fixed_mismatch;
mod wfa;

use clap::ValueEnum;
use strandkit_cli::Failure;
use strandkit_palindromes::{Format, Search, SearchBuilder, SettingError};

pub(crate) use fixed_mismatch::FixedMismatch;
pub(crate) use wfa::Wfa;

use crate::Common;
use crate::range::whole_number;

// These are not global, because other subcommands give the same flags other meanings.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct Options {
    /// The shortest arm [default: 10]
    #[arg(short, long, visible_aliases = ["len", "min-length"], value_name = "BASES")]
    #[arg(value_parser = whole_number(1..=u32::MAX), allow_negative_numbers = true)]
    length: Option<u32>,
    /// The widest gap between the arms [default: 3]
    #[arg(short, long, value_name = "BASES")]
    #[arg(value_parser = whole_number(0..=u32::MAX), allow_negative_numbers = true)]
    gap: Option<u32>,
    /// The narrowest gap between the arms [default: 0]
    #[arg(long, value_name = "BASES")]
    #[arg(value_parser = whole_number(0..=u32::MAX), allow_negative_numbers = true)]
    min_gap: Option<u32>,
    /// Take each record for a ring, so that a hit may cross its origin
    #[arg(long)]
    circular: bool,
    /// Let G pair with T and U too, as in the stems of RNA
    #[arg(long)]
    wobble: bool,
    /// Let these bases pair with nothing; give both as lower,simple
    #[arg(long, value_name = "KIND", value_delimiter = ',', ignore_case = true)]
    mask: Vec<Mask>,
    /// Let two ambiguous codes pair when some of their bases do
    #[arg(long)]
    iupac: bool,
    /// What to write [default: by the output's extension, else tsv]
    #[arg(long, ignore_case = true, help_heading = "Input and output")]
    format: Option<FormatName>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Mask {
    /// Lower case, as repeat maskers write repeats
    Lower,
    /// Repeats of one to three bases, such as (AT)n
    Simple,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum FormatName {
    Tsv,
    #[value(alias = "bed12")]
    Bed,
    #[value(alias = "gff")]
    Gff3,
    Alignment,
}

impl Options {
    /// Fails if any is given, which would otherwise be ignored by a subcommand that is no search.
    pub(crate) fn refuse_any(&self) -> Result<(), Failure> {
        let flags = [
            ("--length", self.length.is_some()),
            ("--gap", self.gap.is_some()),
            ("--min-gap", self.min_gap.is_some()),
            ("--circular", self.circular),
            ("--wobble", self.wobble),
            ("--mask", !self.mask.is_empty()),
            ("--iupac", self.iupac),
            ("--format", self.format.is_some()),
        ];
        match flags.into_iter().find(|&(_, is_given)| is_given) {
            None => Ok(()),
            Some((flag, _)) => Err(Failure::usage(format_args!(
                "{flag} before the subcommand is only for fixed-mismatch and wfa; remove it, or \
                 put it after a subcommand that has such an option"
            ))),
        }
    }

    /// Fills in from those that stood `before` the subcommand.
    fn or(self, before: Self) -> Self {
        Self {
            length: self.length.or(before.length),
            gap: self.gap.or(before.gap),
            min_gap: self.min_gap.or(before.min_gap),
            circular: self.circular || before.circular,
            wobble: self.wobble || before.wobble,
            mask: [before.mask, self.mask].concat(),
            iupac: self.iupac || before.iupac,
            format: self.format.or(before.format),
        }
    }

    fn run(
        self,
        common: &Common,
        build: impl FnOnce(SearchBuilder) -> Result<Search, SettingError>,
    ) -> Result<(), Failure> {
        let mut builder = Search::builder()
            .iupac(self.iupac)
            .wobble(self.wobble)
            .circular(self.circular)
            .min_gap(self.min_gap.unwrap_or(0) as usize)
            .mask_lower_case(self.mask.contains(&Mask::Lower))
            .mask_simple_repeats(self.mask.contains(&Mask::Simple));
        if let Some(length) = self.length {
            builder = builder.min_length(length as usize);
        }
        if let Some(gap) = self.gap {
            builder = builder.max_gap(gap as usize);
        }
        let search = build(builder).map_err(|error| Failure::usage(format_args!("--{error}")))?;
        let format = match self.format {
            None => Format::for_path(common.output_path()),
            Some(FormatName::Tsv) => Format::Tsv,
            Some(FormatName::Bed) => Format::Bed,
            Some(FormatName::Gff3) => Format::Gff3,
            Some(FormatName::Alignment) => Format::Alignment,
        };

        let progress = common.start(&[], &[])?;
        let mut reader = common.read_sequences(&progress)?;
        let mut output = common.create_output()?;
        let warnings =
            search.run_with_warnings(&mut reader, &common.pipeline(), format, &mut output)?;
        warnings.into_iter().for_each(strandkit_cli::warn);
        Ok(output.commit()?)
    }
}
