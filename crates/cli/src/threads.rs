use std::time::Duration;

use strandkit_pipeline::{Pipeline, Stage};

use crate::console;

/// The flags for threads, progress and times, which may stand before or after a subcommand.
#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct ThreadOptions {
    /// Use at most N threads [default: one for each CPU]
    #[arg(long, global = true, value_name = "N", help_heading = "Running")]
    #[arg(value_parser = parse_count, allow_negative_numbers = true)]
    pub(crate) max_cpu: Option<usize>,
    /// Draw no progress bar
    #[arg(long, global = true, help_heading = "Running")]
    no_progressbar: bool,
    /// Print the time spent in each stage
    #[arg(long, global = true, help_heading = "Running")]
    pprof: bool,
}

impl ThreadOptions {
    /// A new [`pipeline`] with the threads of `--max-cpu`.
    pub fn pipeline(&self) -> Pipeline {
        pipeline(self.max_cpu)
    }

    /// Whether a progress bar is allowed.
    pub fn shows_progress(&self) -> bool {
        !self.no_progressbar
    }

    /// Whether the run is to end with [`report_stage_times`].
    pub fn reports_times(&self) -> bool {
        self.pprof
    }
}

pub(crate) fn parse_count(text: &str) -> Result<usize, &'static str> {
    text.parse()
        .map_err(|_| "expected a whole number, 0 or more")
}

/// A pipeline with a thread for each CPU that the process may use, and no more than `max_cpu`.
/// `None` and 0 set no bound.
///
/// ```
/// assert_eq!(strandkit_cli::pipeline(Some(1)).threads(), 1);
/// ```
pub fn pipeline(max_cpu: Option<usize>) -> Pipeline {
    let all = Pipeline::default();
    match max_cpu {
        None | Some(0) => all,
        Some(most) => all.with_threads(most.min(all.threads())),
    }
}

/// Prints the time that a pipeline's threads spent in each stage of a run that took `elapsed`.
pub fn report_stage_times(pipeline: &Pipeline, elapsed: Duration) {
    let report = |name: &str, time: Duration, remark: &str| {
        let seconds = time.as_secs_f64();
        console::say(
            "profile",
            format_args!("{name:<5} {seconds:8.3} s  {remark}"),
        );
    };
    for (stage, remark) in [
        (Stage::Read, "one thread at a time"),
        (Stage::Load, "summed over threads"),
        (Stage::Cut, "one thread at a time"),
        (Stage::Work, "summed over threads"),
        (Stage::Write, "one thread at a time"),
    ] {
        report(&stage.to_string(), pipeline.time_in(stage), remark);
    }
    report("wall", elapsed, &format!("threads: {}", pipeline.threads()));
}
