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
#[derive(Clone, Copy, Debug, clap::Args)]
pub(crate) struct Options {
    /// The shortest arm [default: 10]
    #[arg(short, long, visible_aliases = ["len", "min-length"], value_name = "BASES")]
    #[arg(value_parser = whole_number(1..=u32::MAX), allow_negative_numbers = true)]
    length: Option<u32>,
    /// The widest gap between the arms [default: 3]
    #[arg(short, long, value_name = "BASES")]
    #[arg(value_parser = whole_number(0..=u32::MAX), allow_negative_numbers = true)]
    gap: Option<u32>,
    /// Let two ambiguous codes pair when some of their bases do
    #[arg(long)]
    iupac: bool,
    /// What to write [default: by the output's extension, else tsv]
    #[arg(long, ignore_case = true, help_heading = "Input and output")]
    format: Option<FormatName>,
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
            iupac: self.iupac || before.iupac,
            format: self.format.or(before.format),
        }
    }

    fn run(
        self,
        common: &Common,
        build: impl FnOnce(SearchBuilder) -> Result<Search, SettingError>,
    ) -> Result<(), Failure> {
        let mut builder = Search::builder().iupac(self.iupac);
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
        search.run(&mut reader, &common.pipeline(), format, &mut output)?;
        Ok(output.commit()?)
    }
}
