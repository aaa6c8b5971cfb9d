use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use strandkit_intake::is_standard;

use crate::{Failure, signals, warn};

static FILES: OnceLock<Vec<PathBuf>> = OnceLock::new();

/// Call this once, before creating any output, with every path that the run reads and writes.
///
/// It refuses an output that is also an input or another output, and sees to it that Ctrl-C
/// leaves no temporary file.
pub fn protect_outputs(
    inputs: &[impl AsRef<Path>],
    outputs: &[impl AsRef<Path>],
) -> Result<(), Failure> {
    let inputs = strandkit_intake::expand_directories(inputs)?;
    strandkit_seqio::check_distinct(&inputs, outputs)?;
    let paths = outputs.iter().map(AsRef::as_ref);
    paths.clone().for_each(warn_of_misleading_name);
    let files: Vec<_> = paths
        .filter(|path| !is_stream(path))
        .map(Path::to_owned)
        .collect();
    if !files.is_empty() && FILES.set(files).is_ok() {
        protect_temporary_files()?;
    }
    Ok(())
}

/// Sees to it that Ctrl-C leaves no temporary file, for outputs that are named during the run.
pub fn protect_temporary_files() -> Result<(), Failure> {
    static IS_DONE: AtomicBool = AtomicBool::new(false);
    if !IS_DONE.swap(true, Relaxed) {
        signals::clean_up_on_interruption()?;
    }
    Ok(())
}

fn warn_of_misleading_name(path: &Path) {
    let ending = path.extension().unwrap_or_default();
    if let Some(format) = ["bam", "bz2", "xz", "zip", "zst"]
        .iter()
        .find(|known| ending.eq_ignore_ascii_case(known))
    {
        warn(format_args!(
            "{} will not be in {format} format; end the name in .gz for gzip, or pipe the output to another tool",
            path.display()
        ));
    }
}

/// Whether the path is standard output, a pipe or a device, which are written directly.
pub(crate) fn is_stream(path: &Path) -> bool {
    is_standard(path)
        || path
            .metadata()
            .is_ok_and(|data| !data.is_file() && !data.is_dir())
}

/// A closed pipe ends the run early, so the files beside it would be incomplete.
pub(crate) fn warn_of_unwritten_files() {
    for file in FILES.get().into_iter().flatten() {
        warn(format_args!(
            "{} was not written, because the pipe closed early; read all of the output to get it",
            file.display()
        ));
    }
}
