//! `--orient`, and the warnings about reads that are turned.

use crate::folder;

#[test]
fn only_reads_that_lie_the_wrong_way_are_turned() {
    let reads = ">right\nGATTACAC\n>wrong\nGTGTAATC\n>gapped\nGTGTATC\n>none\nAAC\n".repeat(50);
    for (flags, gapped, unturned) in [
        ("", "gtgtatc", "100 reads"),
        ("--orient-error 1 --allows-indels", "gatacac", "50 reads"),
    ] {
        let run = folder().pipe(
            &format!("--orient GATTACA --batch-size-max 3 {flags}"),
            &reads,
        );
        let expected =
            format!(">right \ngattacac\n>wrong \ngattacac\n>gapped \n{gapped}\n>none \naac\n");
        assert_eq!(run.stdout, expected.repeat(50));
        assert!(
            run.stderr.lines().count() == 1 && run.stderr.contains(unturned),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn mates_change_places_and_are_not_complemented() {
    let oriented = |primer| {
        folder().output(&format!(
            "--orient {primer} --interleaved 1.fa --paired-with 2.fa"
        ))
    };
    assert_eq!(oriented("AAC"), ">a/1 \naac\n>a/2 \nggt\n");
    assert_eq!(oriented("GGT"), ">a/2 \nggt\n>a/1 \naac\n");
}

#[test]
fn stale_methylation_calls_and_rna_earn_a_warning() {
    let called = ">r\tqs:f:9\tMM:Z:C+m?,0;\nACGCC\n";
    for (flags, read, warning) in [
        ("", called, Some("MM tag")),
        ("--orient GGC", called, Some("MM tag")),
        ("--orient GCC", called, None),
        ("", ">r\tRG:Z:MM\nACGCC\n", None),
        ("--orient GCC", ">r\nUGCC\n", Some("--u-to-t")),
        ("--orient GCC --u-to-t", ">r\nUGCC\n", None),
    ] {
        let stderr = folder().pipe(flags, read.repeat(2)).stderr;
        assert_eq!(stderr.lines().count(), warning.iter().count(), "{stderr}");
        assert!(stderr.contains(warning.unwrap_or_default()), "{stderr}");
    }
}
