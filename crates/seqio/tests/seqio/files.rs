//! Output files appear whole or not at all, and never replace an input.

use std::fs;
use std::path::Path;

use strandkit_seqio::{OutputFile, check_distinct};

fn started(path: &Path) -> OutputFile {
    let mut file = OutputFile::create(path).unwrap();
    file.write_bytes(b"new").unwrap();
    file
}

#[test]
fn an_older_file_survives_until_the_commit() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    fs::write(&path, "old").unwrap();
    drop(started(&path));
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    started(&path).commit().unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"new");
}

#[cfg(target_os = "linux")]
#[test]
fn one_failed_output_withholds_its_partner() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        started(&folder.path().join("out")),
        started(Path::new("/dev/full")),
    ];
    let message = OutputFile::commit_all(files).unwrap_err().to_string();
    assert!(
        message.starts_with("cannot write /dev/full: No space"),
        "{message}"
    );
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through() {
    let folder = tempfile::tempdir().unwrap();
    let (link, real) = (folder.path().join("link"), folder.path().join("store/real"));
    fs::create_dir(folder.path().join("store")).unwrap();
    for destination in [Path::new("store/real"), &real] {
        std::os::unix::fs::symlink(destination, &link).unwrap();
        assert!(check_distinct(&["-"], &[&link, &real]).is_err());
        started(&link).commit().unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&real).unwrap(), b"new");
        [&link, &real]
            .into_iter()
            .try_for_each(fs::remove_file)
            .unwrap();
    }
}

#[test]
fn an_input_is_recognised_under_another_spelling() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("in");
    fs::write(&input, "").unwrap();
    assert!(check_distinct(&[&input], &[folder.path().join("./in")]).is_err());
    assert!(check_distinct(&[&input], &[folder.path().join("out")]).is_ok());
}
