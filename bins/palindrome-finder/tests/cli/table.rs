use strandkit_harness::Folder;

use crate::{messages, with_files};

const HEADER: &str = "Start\tEnd\tArm-Length\tGap\tLength\tMismatches\tSeq-name\tSequence\n";
const ROWS: [&str; 3] = [
    "0\t5\t3\t0\t6\t0\ta\tgaaTTC\n",
    "2\t11\t4\t2\t10\t1\ta\taTTCAAGGAT\n",
    "0\t5\t3\t0\t6\t0\tb\tGAATTC\n",
];

fn with_table() -> Folder {
    with_files(&[("hits.tsv", &table(&[0, 1, 2])), ("none.tsv", HEADER)])
}

fn table(rows: &[usize]) -> String {
    rows.iter()
        .fold(HEADER.to_owned(), |table, &row| table + ROWS[row])
}

#[test]
fn stats_prints_bare_figures_or_a_summary() {
    let scratch = with_table();
    assert_eq!(
        scratch.output("stats -i hits.tsv --max --numbp --num"),
        "3\n18\n10\ta\t2\t11\n"
    );
    assert_eq!(
        scratch.output("stats -i none.tsv --max --numbp --num"),
        "0\n0\n0\n"
    );
    let summary = "\
Hits           3
Sequences hit  2
Bases covered  18
Longest hit    10 bases, in a from 2 to 11
Arm length     3 to 4, median 3, mean 3.3
Gap            0 to 2, median 0, mean 0.7
Mismatches     0 to 1, median 0, mean 0.3
";
    assert_eq!(scratch.output("-i hits.tsv stats"), summary);
}

#[test]
fn a_hit_dropped_as_a_repeat_shuts_out_no_other() {
    let scratch = with_table();
    let kept = |rules| scratch.output(&format!("filter -i hits.tsv -r 0.5 {rules}"));
    assert_eq!(kept("--repeats"), table(&[1, 2]));
    assert_eq!(kept("--overlap"), table(&[0, 2]));
    assert_eq!(kept("--overlap --repeats"), table(&[1, 2]));
}

#[test]
fn any_name_survives_the_way_from_search_to_filter() {
    let names = [
        "\"open", "\"both\"", "in\"side", "a,b;c", "Seq-name", "#1", "Linné",
    ];
    let fasta = names.map(|name| format!(">{name}\nGAATTC\n")).concat();
    let scratch = with_files(&[("in.fa", &fasta)]);
    scratch.output("fixed-mismatch -i in.fa -l 3 -g 0 -m 0 -o hits.tsv");
    assert_eq!(scratch.output("stats -i hits.tsv --num"), "7\n");
    assert_eq!(
        scratch.output("filter -i hits.tsv --overlap -r 0"),
        scratch.read("hits.tsv")
    );
}

#[test]
fn a_plot_is_named_after_its_input_and_its_kind() {
    let scratch = with_table();
    scratch.output("filter -i hits.tsv --overlap -r 1 -o all.v2.tsv.gz");
    assert_eq!(scratch.output("plot -i all.v2.tsv.gz"), "all.v2.svg\n");
    assert!(
        scratch
            .read("all.v2.svg")
            .contains("3 palindromes in all.v2.tsv.gz")
    );
    assert_eq!(scratch.output("plot -i hits.tsv --gap"), "hits.gap.svg\n");
    assert_eq!(
        scratch.output("plot -i hits.tsv --gap -o -"),
        scratch.read("hits.gap.svg")
    );
    assert_eq!(scratch.output("plot -i none.tsv --gap -o gap.PNG"), "");
    assert!(
        std::fs::read(scratch.path("gap.PNG"))
            .unwrap()
            .starts_with(b"\x89PNG")
    );
}

#[test]
fn wrong_usage_says_what_to_change() {
    for (arguments, advice) in [
        ("filter --overlap", "--ratio"),
        ("filter -r 0.5", "--repeats"),
        ("filter --repeats -r 50", "from 0 to 1"),
        ("filter --repeats -r 0.5 -o kept.bed", ".tsv"),
        ("plot -o hits.pdf", ".svg or .png"),
    ] {
        let message = messages(&with_table(), &format!("{arguments} -i hits.tsv"), 2);
        assert!(message.contains(advice), "{message}");
    }
}

#[test]
fn a_bad_table_leaves_no_output() {
    let whole = table(&[0, 1, 2]);
    let bare = "Start\tEnd\tArm-Length\tGap\tSeq-name\n0\t5\t3\t0\ta\n";
    let scratch = with_files(&[("cut.tsv", &whole[..whole.len() - 3]), ("bare.tsv", bare)]);
    for (arguments, cause) in [
        ("stats -i cut.tsv", "cut.tsv, line 4"),
        ("plot -i cut.tsv", "cut.tsv, line 4"),
        ("filter -i cut.tsv --overlap -r 0", "cut.tsv, line 4"),
        ("filter -i bare.tsv --repeats -r 0", "no Sequence column"),
    ] {
        let message = messages(&scratch, &format!("{arguments} -o out"), 1);
        assert!(
            message.contains(cause) && !scratch.path("out").exists(),
            "{message}"
        );
    }
}

#[test]
fn hits_go_round_the_origin_of_a_ring() {
    let table = "Start\tEnd\tArm-Length\tGap\tSeq-name\n0\t5\t3\t0\tp\n16\t23\t4\t0\tp\n";
    let scratch = with_files(&[
        ("t.tsv", table),
        ("p.fa", &format!(">p\n{}\n", "A".repeat(20))),
        ("short.fa", ">p\nAAAAAAAAAA\n"),
        ("q.fa", ">q\nA\n"),
    ]);
    assert_eq!(scratch.output("stats -i t.tsv --numbp"), "14\n");
    assert_eq!(
        scratch.output("stats -i t.tsv --numbp --rings p.fa"),
        "10\n"
    );
    let kept = scratch.output("filter -i t.tsv --overlap -r 0.5 --rings p.fa");
    assert_eq!(kept.lines().count(), 2);
    let plot = "plot -i t.tsv --distr -o -";
    assert_ne!(
        scratch.output(plot),
        scratch.output(&format!("{plot} --rings p.fa"))
    );
    for (rings, cause) in [
        (
            "short.fa",
            "line 3: the hit does not fit its ring of 10 bases",
        ),
        ("q.fa", "line 2: \"p\" is not among the rings"),
    ] {
        let message = messages(&scratch, &format!("stats -i t.tsv --rings {rings}"), 1);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_name_that_reads_as_a_formula_is_guarded_once() {
    let table = "Start\tEnd\tArm-Length\tGap\tSeq-name\n0\t5\t3\t0\t=a\n2\t7\t3\t0\t'=a\n";
    let scratch = with_files(&[("t.tsv", table)]);
    assert_eq!(
        scratch.output("stats -i t.tsv --numbp --max"),
        "8\n6\t'=a\t0\t5\n"
    );
    assert_eq!(
        scratch.output("filter -i t.tsv --overlap -r 1"),
        table.replace("\t=", "\t'=")
    );
}
