use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{fs, io};

use strandkit_intake::{ErrorKind, Input, Table, expand_directories};

#[test]
fn a_directory_stands_for_its_sequence_files_in_name_order() {
    let root = tempfile::tempdir().unwrap();
    let wanted =
        ["A.FASTA", "b/1.fq.gz", "b/2.v1.gb", "c.fastq.zst"].map(|name| root.path().join(name));
    let others = [
        "README",
        "fasta",
        "._A.FASTA",
        "b/notes.txt.gz",
        "b/x.fasta.fai",
    ];
    fs::create_dir(root.path().join("b")).unwrap();
    for path in wanted
        .iter()
        .rev()
        .chain(&others.map(|name| root.path().join(name)))
    {
        fs::write(path, "").unwrap();
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink(root.path(), root.path().join("b/loop")).unwrap();
    assert_eq!(expand_directories([root.path()]).unwrap(), wanted);
}

#[test]
fn a_directory_without_sequence_files_is_an_error() {
    let root = tempfile::tempdir().unwrap();
    let error = expand_directories([root.path()]).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::NoSequenceFiles));
}

#[test]
fn progress_adds_up_to_the_size_on_disk() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let packed = zstd::encode_all(">a\r\nACGT\r\n".repeat(9000).as_bytes(), 1).unwrap();
    fs::write(&file, &packed).unwrap();
    let counter = Arc::new(AtomicU64::new(5));
    let mut input = Input::open(&file, 2).unwrap();
    input.report_progress_to(Arc::clone(&counter));
    assert_eq!(io::copy(&mut input, &mut io::sink()).unwrap(), 8 * 9000);
    assert_eq!(input.raw_len(), Some(packed.len() as u64));
    assert_eq!(counter.load(Ordering::Relaxed), 5 + packed.len() as u64);
}

#[test]
fn a_missing_file_is_named() {
    let error = Input::open("no/such.fastq", 1).unwrap_err();
    assert!(error.to_string().starts_with("no/such.fastq: "));
    assert!(matches!(
        Input::open("file://such.fastq", 1).unwrap_err().kind(),
        ErrorKind::Url
    ));
}

#[test]
fn long_rows_within_the_limit_are_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let cell = "x".repeat(17 << 20);
    fs::write(&file, format!("id,note\n\n'=a,\"\n{cell}\"\nb,c\n")).unwrap();
    let mut table = Table::new(Input::open(&file, 1).unwrap(), &["id"]).unwrap();
    for expected in [(3, "=a", cell.len()), (5, "b", 1)] {
        let row = table.next_row().unwrap().unwrap();
        assert_eq!((row.line(), &*row.get(0), row.get(1).len()), expected);
    }
}
