//! Runs `obiuniq` as a user does.

use strandkit_harness::{Folder, ids};

const READS: &str = "\
@a {\"run\":1,\"sample\":\"lake\"}\nACGT\n+\nIIII
@b {\"sample\":\"lake\"}\ntt\n+\nII
@c {\"count\":2,\"run\":1}\nacgt\n+\nIIII
";

fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obiuniq")).with("reads.fastq", READS)
}

/// More distinct reads than fit in the least memory.
fn many_reads() -> String {
    let read = |number: u32| {
        let bits = format!("{:060b}", number % 7000);
        format!(">r{number}\n{}\n", bits.replace('0', "a").replace('1', "c"))
    };
    (0..8000).map(read).collect()
}

#[test]
fn flags_shape_the_groups() {
    let folder = folder();
    assert_eq!(
        folder.output("-m sample --na-value none --no-singleton --chunk-count 3 reads.fastq"),
        ">a {\"count\":3,\"merged_sample\":{\"lake\":1,\"none\":2},\"run\":1}\nacgt\n"
    );
    assert_eq!(ids(&folder.output("-c sample reads.fastq")), "c a b");
    assert_eq!(ids(&folder.output("-c id reads.fastq")), "a b");
    assert!(
        folder
            .output("--fastq-output reads.fastq")
            .starts_with("@a ")
    );
    assert_eq!(folder.pipe("", "").stdout, "");
}

#[test]
fn a_shortened_flag_keeps_its_meaning_in_obitools() {
    let folder = folder();
    assert_eq!(ids(&folder.output("--max 1 reads.fastq")), "a b");
}

#[test]
fn a_taxid_from_a_legacy_title_is_labelled_like_one_from_json() {
    let taxonomy = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n";
    let input = ">a taxid=1;\nac\n>b {\"taxid\":\"1\"}\nac\n";
    let run = folder()
        .with("taxa.csv", taxonomy)
        .pipe("-t taxa.csv", input);
    assert_eq!(
        run.stdout,
        ">a {\"count\":2,\"taxid\":\"taxon:1 [root]@no rank\"}\nac\n"
    );
}

#[test]
fn the_temporary_folder_is_used_only_when_needed_and_stays_empty() {
    let (folder, reads) = (folder(), many_reads());
    folder.write("spill/keep", "");
    let expected = folder.pipe("--temp-dir nowhere", &reads).stdout;
    assert_eq!(expected.lines().count(), 2 * 7000);
    for flags in ["--temp-dir spill", "--temp-dir nowhere --in-memory"] {
        assert!(
            folder
                .pipe(&format!("--max-memory 1M {flags}"), &reads)
                .stdout
                == expected
        );
    }
    assert_eq!(folder.path("spill").read_dir().unwrap().count(), 1);

    let run = folder.pipe("--max-memory 1M --temp-dir nowhere -o out.fasta", &reads);
    run.assert_fails(1, &["temporary file in nowhere"]);
    assert!(!folder.path("out.fasta").exists());
}

/// A limit on the size of files makes writes fail as they do on a full disk.
#[cfg(unix)]
#[test]
fn a_full_temporary_folder_is_an_error_that_names_it() {
    let folder = folder()
        .with("many.fasta", many_reads())
        .with("spill/keep", "");
    let script =
        "trap '' XFSZ; ulimit -f 64; exec \"$0\" --max-memory 1M --temp-dir spill many.fasta";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_obiuniq")]);
    let run = strandkit_harness::Run::of(shell.current_dir(folder.root()), b"");
    run.assert_fails(1, &["temporary file in spill", "room"]);
    assert_eq!(run.stdout, "");
    assert_eq!(folder.path("spill").read_dir().unwrap().count(), 1);
}

#[test]
fn too_little_memory_is_wrong_usage() {
    folder()
        .run("--max-memory 200 reads.fastq")
        .assert_fails(2, &["1M"]);
}
