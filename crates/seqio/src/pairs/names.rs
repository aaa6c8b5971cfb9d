//! How mates are named: their ids and their files.

use std::path::{Path, PathBuf};

/// The files for the first and second mates of an output: `_R1` and `_R2` go before the name's
/// first dot.
///
/// ```
/// use std::path::Path;
///
/// let [first, second] = strandkit_seqio::mate_paths("v1.2/run.a.fastq.gz");
/// assert_eq!(first, Path::new("v1.2/run_R1.a.fastq.gz"));
/// assert_eq!(second, Path::new("v1.2/run_R2.a.fastq.gz"));
/// ```
pub fn mate_paths(path: impl AsRef<Path>) -> [PathBuf; 2] {
    let path = path.as_ref();
    // Extensions come off one at a time, which works on names that are not UTF-8 too.
    let mut stem = Path::new(path.file_name().unwrap_or_default());
    let mut extensions = Vec::new();
    while let (Some(shorter), Some(extension)) = (stem.file_stem(), stem.extension()) {
        stem = Path::new(shorter);
        extensions.push(extension);
    }
    ["_R1", "_R2"].map(|mate| {
        let mut name = stem.as_os_str().to_owned();
        name.push(mate);
        for extension in extensions.iter().rev() {
            name.push(".");
            name.push(extension);
        }
        path.with_file_name(name)
    })
}

/// Whether two ids differ by no more than a final mate number.
pub(super) fn are_mates(first: &[u8], second: &[u8]) -> bool {
    if first == second {
        return true;
    }
    match (without_mate_number(first), without_mate_number(second)) {
        (Some(first), Some(second)) => first == second,
        (Some(first), None) => first == second,
        (None, Some(second)) => first == second,
        (None, None) => false,
    }
}

/// Runs with index reads number their files up to 4.
fn without_mate_number(id: &[u8]) -> Option<&[u8]> {
    match id {
        [stem @ .., b'/', b'1'..=b'4'] | [stem @ .., b'.' | b'_', b'1' | b'2'] => Some(stem),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_final_mate_number_may_differ() {
        for (first, second) in [("a", "a"), ("a/1", "a/2"), ("S.7.1", "S.7.2"), ("a", "a/2")] {
            assert!(
                are_mates(first.as_bytes(), second.as_bytes()),
                "{first} {second}"
            );
        }
        for (first, second) in [
            ("a1", "a2"),
            ("a/1", "b/2"),
            ("S.11", "S.12"),
            ("S.5", "S.6"),
        ] {
            assert!(
                !are_mates(first.as_bytes(), second.as_bytes()),
                "{first} {second}"
            );
        }
    }
}
