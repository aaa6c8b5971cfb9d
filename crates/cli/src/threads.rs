use std::time::Duration;

use strandkit_pipeline::{Pipeline, Stage};

use crate::console;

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
        (Stage::Cut, "one thread at a time"),
        (Stage::Work, "summed over threads"),
        (Stage::Write, "one thread at a time"),
    ] {
        report(&stage.to_string(), pipeline.time_in(stage), remark);
    }
    report("wall", elapsed, &format!("threads: {}", pipeline.threads()));
}
