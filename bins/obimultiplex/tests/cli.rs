//! The command as a user runs it.

use strandkit_harness::{Folder, ids};

const SHEET: &str = "\
@param,matching,hamming
@param,primer_mismatches,1
experiment,sample,sample_tag,forward_primer,reverse_primer
e,=one,aattaac,TTAGATACCCCACTATGC,TAGAACAGGCTCCTCTAG
e,two,gcctcct,TTAGATACCCCACTATGC,TAGAACAGGCTCCTCTAG
";

const READS: &str = "\
>exact\nAATTAACTTAGATACCCCACTATGCGATTACACTAGAGGAGCCTGTTCTAGTTAATT
>far_tag\nGCCTAATTTAGATACCCCACTATGCGATTACACTAGAGGAGCCTGTTCTAAGGAGGC
>two_errors\nAATTAACTTCGATACCGCACTATGCGATTACACTAGAGGAGCCTGTTCTAGTTAATT
>deletion\nAATTAACTTAGATACCCACTATGCGATTACACTAGAGGAGCCTGTTCTAGTTAATT
";

fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obimultiplex"))
        .with("s.csv", SHEET)
        .with("r.fa", READS)
}

#[test]
fn flags_override_the_sheet() {
    let folder = folder();
    for (flags, expected) in [
        ("", "exact far_tag"),
        ("-e 2", "exact far_tag two_errors"),
        ("--with-indels", "exact far_tag deletion"),
        ("--max-tag-dist 1", "exact"),
        ("--keep-errors", "exact far_tag two_errors deletion"),
    ] {
        let ids = ids(&folder.output(&format!("-s s.csv r.fa {flags}")));
        let reads: Vec<_> = ids
            .split(' ')
            .filter_map(|id| id.split("_sub").next())
            .collect();
        assert_eq!(reads.join(" "), expected, "{flags}");
    }
}

#[test]
fn all_outputs_are_the_same_on_any_number_of_threads() {
    let folder = folder().with("r.fa", READS.repeat(200));
    let outputs = ["--max-cpu 1", "--max-cpu 3 --batch-size-max 7"].map(|threads| {
        let run = folder.run(&format!(
            "-s s.csv --keep-errors -u u.fa --report n.csv r.fa {threads}"
        ));
        assert!(run.status == 0 && run.stderr.contains("=one"), "{run:?}");
        [run.stdout, folder.read("u.fa"), folder.read("n.csv")]
    });
    assert_eq!(outputs[0], outputs[1]);
    let [assigned, unidentified, report] = &outputs[0];
    assert_eq!(
        [assigned, unidentified].map(|fasta| fasta.matches('>').count()),
        [400, 400]
    );
    assert_eq!(
        report,
        "outcome,experiment,sample,records\nassigned,e,'=one,200\nassigned,e,two,200\n\
         unknown_tags,,,0\nno_amplicon,,,0\nno_primer,,,400\n"
    );
}

#[test]
fn an_empty_input_still_gives_every_output() {
    let folder = folder().with("s.csv", SHEET.replace('=', ""));
    assert_eq!(folder.output("-s s.csv -u u.fa --report n.csv"), "");
    assert_eq!(folder.read("u.fa"), "");
    assert!(folder.read("n.csv").contains("assigned,e,two,0\n"));
}

#[test]
fn the_template_is_a_sheet() {
    let folder = folder();
    folder.write("t.csv", folder.output("--template"));
    assert!(
        folder
            .output("-s t.csv r.fa")
            .contains(r#""sample":"13a_F730603""#)
    );
}

#[test]
fn a_failed_run_writes_nothing() {
    let folder = folder()
        .with("bad.csv", SHEET.replace("gcctcct", "gcctcc"))
        .with("cut.fq", "@r\nACGT\n+\nII");
    let before = folder.listing();
    let outputs = "-o o.fa -u u.fa --report n.csv";
    folder
        .run(&format!("-s bad.csv r.fa {outputs}"))
        .assert_fails(1, &["bad.csv, line 5"]);
    folder
        .run(&format!("-s s.csv cut.fq {outputs}"))
        .assert_fails(1, &["cut.fq"]);
    folder
        .run("-s missing.csv r.fa")
        .assert_fails(1, &["missing.csv"]);
    folder.run("r.fa").assert_fails(2, &["--tag-list"]);
    folder.run("-s -").assert_fails(2, &["standard input"]);
    assert_ne!(folder.run("-s s.csv r.fa --report s.csv").status, 0);
    assert_eq!(folder.listing(), before);
}

#[test]
fn an_unknown_setting_is_warned_of() {
    let run = folder()
        .with("s.csv", SHEET.replace("matching", "maching"))
        .run("-s s.csv r.fa");
    assert!(
        run.status == 0 && run.stderr.contains("s.csv, line 1"),
        "{run:?}"
    );
}
