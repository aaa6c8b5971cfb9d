use strandkit_merge::{Search, Settings};

/// How mates are aligned and merged.
#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Merging")]
pub(crate) struct MergingOptions {
    /// Merge only if the overlap has at least this many columns
    #[arg(long, value_name = "N", default_value_t = 20)]
    #[arg(allow_negative_numbers = true)]
    min_overlap: isize,
    /// Merge only if at least this share of them match, from 0 to 1
    #[arg(short = 'X', long, value_name = "SHARE", default_value_t = 0.9, value_parser = share)]
    #[arg(allow_negative_numbers = true)]
    min_identity: f64,
    /// Make a gap cost as much as this many mismatches at quality 40
    #[arg(short = 'G', long, value_name = "X", default_value_t = 2.0, value_parser = number)]
    #[arg(allow_negative_numbers = true)]
    gap_penalty: f64,
    /// Multiply the cost of mismatches and gaps by this
    #[arg(long, value_name = "X", default_value_t = 1.0, value_parser = number)]
    #[arg(allow_negative_numbers = true)]
    penalty_scale: f64,
    /// Align this many bases beyond the overlap that shared 4-mers suggest
    #[arg(short = 'D', long, value_name = "N", default_value_t = 5, value_parser = count)]
    #[arg(allow_negative_numbers = true)]
    delta: usize,
    /// Take the overlap with the most shared 4-mers, not with the greatest share of them
    #[arg(long)]
    fast_absolute: bool,
    /// Align the whole reads, without looking at 4-mers (slower)
    #[arg(long)]
    exact_mode: bool,
    /// Leave out the annotations that describe the alignment
    #[arg(short = 'S', long)]
    without_stat: bool,
    /// Cut off the adapter that mates read beyond the ends of a short amplicon
    #[arg(long)]
    trim_overhangs: bool,
}

impl MergingOptions {
    pub(crate) fn settings(&self) -> Settings {
        if self.min_identity > 1.0 {
            strandkit_cli::warn(format_args!(
                "no pair can be merged: --min-identity is a share from 0 to 1, and {} is more",
                self.min_identity
            ));
        }
        let search = match (self.exact_mode, self.fast_absolute) {
            (true, _) => Search::Exact,
            (false, true) => Search::Absolute,
            (false, false) => Search::Relative,
        };
        Settings::new()
            .min_overlap(self.min_overlap.max(0).unsigned_abs())
            .min_identity(self.min_identity.max(0.0))
            .gap_penalty(self.gap_penalty)
            .penalty_scale(self.penalty_scale)
            .delta(self.delta)
            .search(search)
            .statistics(!self.without_stat)
            .trim_overhangs(self.trim_overhangs)
    }
}

fn count(text: &str) -> Result<usize, &'static str> {
    text.parse().or(Err("expected a whole number of 0 or more"))
}

/// Like `--min-overlap`, it may be negative, as in OBITools. That asks for nothing.
fn share(text: &str) -> Result<f64, &'static str> {
    let share = text.parse().ok();
    (share.filter(|share: &f64| share.is_finite()))
        .ok_or("expected a share from 0 to 1, such as 0.8")
}

fn number(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok();
    (number.filter(|number: &f64| number.is_finite() && *number >= 0.0))
        .ok_or("expected a number of 0 or more, such as 1.5")
}
