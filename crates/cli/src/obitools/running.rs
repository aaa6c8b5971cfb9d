use clap::ArgAction;
use strandkit_pipeline::Pipeline;
use strandkit_seqio::ReadOptions;

use super::environment::{fallback, switch};
use crate::threads::parse_count;
use crate::{Failure, ThreadOptions, console, warn};

/// Smaller blocks would save no memory worth having.
const LEAST_BATCH_BYTES: usize = 4 << 10;

/// The flags of every command. The command that flattens them must set `about` in its attribute.
#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(
    next_help_heading = "Running",
    infer_long_args = true,
    args_override_self = true,
    disable_help_flag = true,
    disable_version_flag = true
)]
pub struct RunOptions {
    #[command(flatten)]
    pub(super) threads: ThreadOptions,
    /// Do everything on one thread, as does 1 in --max-cpu or OBIMAXCPU
    #[arg(long)]
    force_one_cpu: bool,
    /// Least records in a batch; batches are sized in bytes, so it has no effect [env: OBIBATCHSIZE]
    #[arg(long, value_name = "N")]
    batch_size: Option<usize>,
    /// Most records in a batch [env: OBIBATCHSIZEMAX]
    #[arg(long, value_name = "N")]
    batch_size_max: Option<usize>,
    /// Most bytes in a batch, such as 128K; 0 sets no bound [env: OBIBATCHMEM]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    batch_mem: Option<usize>,
    /// Print no warnings [env: OBIWARNING]
    #[arg(long)]
    silent_warning: bool,
    /// Print the settings of the run [env: OBIDEBUG]
    #[arg(long)]
    debug: bool,
    /// Accepted for OBITools' sake, with no effect [env: OBIPPROFMUTEX]
    #[arg(long, value_name = "N")]
    pprof_mutex: Option<usize>,
    /// Accepted for OBITools' sake, with no effect [env: OBIPPROFGOROUTINE]
    #[arg(long, value_name = "N")]
    pprof_goroutine: Option<usize>,
    /// Print this help
    #[arg(short, short_alias = '?', long, action = ArgAction::Help)]
    help: Option<bool>,
    /// Print the version
    #[arg(long, action = ArgAction::Version)]
    version: Option<bool>,
}

impl RunOptions {
    /// Silences warnings if asked to, then gives those that these flags earn.
    pub(super) fn start_warnings(&self) -> Result<(), Failure> {
        if self.silent_warning || switch(&["OBIWARNING", "OBIWARNINGS"])? {
            console::silence_warnings();
        }
        for (value, flag, variable) in [
            (self.pprof_mutex, "--pprof-mutex", "OBIPPROFMUTEX"),
            (
                self.pprof_goroutine,
                "--pprof-goroutine",
                "OBIPPROFGOROUTINE",
            ),
        ] {
            if fallback(value, variable, parse_count)?.is_some() {
                warn(format_args!(
                    "{flag} ({variable}) has no effect; --pprof prints the time in each stage"
                ));
            }
        }
        Ok(())
    }

    pub(super) fn is_debugging(&self) -> Result<bool, Failure> {
        Ok(self.debug || switch(&["OBIDEBUG"])?)
    }

    pub(super) fn pipeline(&self) -> Result<Pipeline, Failure> {
        let max_cpu = fallback(self.threads.max_cpu, "OBIMAXCPU", parse_count)?;
        Ok(crate::pipeline(if self.force_one_cpu {
            Some(1)
        } else {
            max_cpu
        }))
    }

    pub(super) fn bound_batches(&self, options: ReadOptions) -> Result<ReadOptions, Failure> {
        fallback(self.batch_size, "OBIBATCHSIZE", parse_count)?;
        let bound = |value: Option<usize>| value.filter(|&most| most > 0).unwrap_or(usize::MAX);
        let records = bound(fallback(
            self.batch_size_max,
            "OBIBATCHSIZEMAX",
            parse_count,
        )?);
        let bytes = bound(fallback(self.batch_mem, "OBIBATCHMEM", parse_size)?);
        Ok(options
            .max_block_records(records)
            .max_block_bytes(bytes.max(LEAST_BATCH_BYTES)))
    }
}

/// Reads a number of bytes such as `128K`, `64M` or `1.5G`, for a flag's `value_parser`.
pub fn parse_size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a size such as 128K, 64M or 1G";
    let text = text.trim().to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit {
        "" | "B" => 0,
        "K" | "KB" | "KIB" => 1,
        "M" | "MB" | "MIB" => 2,
        "G" | "GB" | "GIB" => 3,
        "T" | "TB" | "TIB" => 4,
        _ => return Err(EXPECTED),
    };
    match number.trim().parse::<f64>() {
        Ok(number) if number >= 0.0 => Ok((number * 1024_f64.powi(power)).ceil() as usize),
        _ => Err(EXPECTED),
    }
}

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn sizes_take_binary_units_in_any_case() {
        for (text, bytes) in [
            ("0", 0),
            ("77", 77),
            ("128K", 128 << 10),
            ("1.5mb", 3 << 19),
            ("1G", 1 << 30),
        ] {
            assert_eq!(parse_size(text), Ok(bytes), "{text}");
        }
        for text in ["", "K", "-1K", "12Q", "inf", "1e3"] {
            assert!(parse_size(text).is_err(), "{text}");
        }
    }
}
