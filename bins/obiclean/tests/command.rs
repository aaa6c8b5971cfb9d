//! Runs `obiclean` as a user does.

use strandkit_harness::{Folder, ids};

const VARIANTS: &str = r#">top {"merged_sample":{"a/1":100,"=b":16}}
acgtacgt
>near {"merged_sample":{"a/1":4,"=b":8}}
acgtacg
>far {"merged_sample":{"a/1":1}}
tcgaacgt
"#;

fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obiclean")).with("in.fasta", VARIANTS)
}

#[test]
fn flags_decide_what_is_kept() {
    let folder = folder();
    for (flags, expected) in [
        ("", "top near far"),
        ("-H", "top far"),
        ("-H -d -1", "top far"),
        ("-H -d 2", "top"),
        ("-H -r 0.1", "top near far"),
        ("-H -s absent", "top near far"),
        ("--min-sample-count 2", "top near"),
    ] {
        assert_eq!(
            ids(&folder.output(&format!("{flags} in.fasta"))),
            expected,
            "{flags}"
        );
    }
    folder.run("-r NaN in.fasta").assert_fails(2, &["--ratio"]);
}

#[test]
fn the_ratios_list_each_link_and_keep_names_as_text() {
    let folder = folder();
    let run = folder.run("--save-ratio ratios.csv --min-eval-rate 20 in.fasta");
    run.assert_fails(0, &["`=b`"]);
    assert_eq!(
        Vec::from_iter(folder.read("ratios.csv").lines().skip(1)),
        [
            "'=b,top,h,t,-,24,8,16,8,7,8,2,2,2,2",
            "a/1,top,h,t,-,104,4,100,4,7,8,2,2,2,2"
        ]
    );
}

#[test]
fn each_sample_gets_a_graph_inside_the_folder() {
    let folder = folder();
    let run = folder.run("-d 2 --save-graph new/graphs --min-eval-rate 100 in.fasta");
    run.assert_fails(0, &["a%2F1"]);
    assert_eq!(
        folder.read("new/graphs/a%2F1.gml"),
        r##"graph [
  comment "Obiclean graph for sample a/1"
  directed 1
  node [ id 0 graphics [ type "rectangle" fill "#00FF00" h 3 w 3 ] weight 1 ]
  node [ id 1 graphics [ type "rectangle" fill "#00FF00" h 6 w 6 ] weight 4 ]
  node [ id 2 graphics [ type "circle" fill "#0000FF" h 30 w 30 ] weight 100 ]
  edge [ source 0 target 2 color "#FF0000" label "2" ]
  edge [ source 1 target 2 color "#00FF00" label "1" ]
]
"##
    );
    assert!(folder.path("new/graphs/=b.gml").exists());
}

#[test]
fn no_output_replaces_another_file_of_the_run() {
    let folder = folder().with("=b.gml", VARIANTS);
    let before = folder.listing();
    for (flags, cause) in [
        (
            "--save-graph in.fasta in.fasta",
            "cannot make the folder in.fasta",
        ),
        ("--save-ratio in.fasta in.fasta", "also the input"),
        ("--save-ratio out -o out in.fasta", "the same file"),
        ("--save-graph . -o out ./=b.gml", "also the input"),
    ] {
        folder.run(flags).assert_fails(1, &[cause]);
    }
    let twins = ">a {\"merged_sample\":{\"x/y\":1,\"x%2Fy\":1}}\nac\n";
    (folder.pipe("--save-graph . -o out", twins)).assert_fails(1, &["x%2Fy.gml"]);
    assert_eq!(folder.listing(), before);
}

#[test]
fn a_taxid_keeps_its_type_in_every_format() {
    let run = folder().pipe("--json-output", ">a taxid=9606;\nac\n");
    assert!(run.stdout.contains("\"taxid\": 9606\n"), "{run:?}");
}

#[test]
fn the_first_file_decides_the_format() {
    let folder = folder().with("more.fastq", "@read\nac\n+\nII\n");
    assert_eq!(
        folder
            .output("more.fastq in.fasta")
            .matches("\n+\n")
            .count(),
        4
    );
    let run = folder.run("in.fasta more.fastq");
    run.assert_fails(0, &["more.fastq", "qualities"]);
    assert_eq!(ids(&run.stdout), "top near far read");
}
