//! The command as a user runs it.

use strandkit_harness::{Folder, ids};

const PRIMERS: &str = "--forward ACGTCA --reverse TGGTCA";

fn folder(templates: &str) -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obipcr")).with("t.fa", templates)
}

#[test]
fn flags_choose_and_cut_the_products() {
    let folder =
        folder(">a\nttacgtcagggggtgaccattt\n>worn\nacgacagtgacca\n>ring\nggtgaccatttacgtca\n");
    for (flags, expected) in [
        ("-L 0", "a_sub[9..13]"),
        ("-L 4", ""),
        ("-L 5 -l 5 -D -1 --fragmented", "a_sub[9..13]"),
        ("-L 9 -l 6", ""),
        ("-L 1 -e 1", "worn_sub[7..7]"),
        ("-L 5 -D 0", "a_sub[3..19]"),
        ("-L 5 -D 3", "a_sub[1..22]"),
        ("-L 5 -D 3 --only-complete-flanking", ""),
        ("-L 4 -c", "ring_sub[1..2]"),
    ] {
        assert_eq!(
            ids(&folder.output(&format!("{PRIMERS} {flags} t.fa"))),
            expected,
            "{flags}"
        );
    }
}

#[test]
fn threads_that_share_a_template_find_each_product_once() {
    // The second product's first site lies across the border of two pieces.
    let starts = [0, (1 << 18) - 3, 1 << 19, (1 << 20) + 83];
    let mut bases = vec![b'c'; (1 << 20) + 100];
    for start in starts {
        bases[start..start + 17].copy_from_slice(b"acgtcagggggtgacca");
    }
    let folder = folder(&format!(">t\n{}\n", String::from_utf8(bases).unwrap()));
    let expected = starts.map(|start| format!("t_sub[{}..{}]", start + 7, start + 11));
    let found = folder.output(&format!("{PRIMERS} -L 9 --max-cpu 3 t.fa"));
    assert_eq!(ids(&found), expected.join(" "));
}

#[test]
fn wrong_usage_is_named() {
    let folder = folder("");
    for (flags, phrase) in [
        ("", "--max-length"),
        ("-L -1", "--max-length"),
        ("-L 9 -e -1", "--allowed-mismatches"),
        ("-L 9 -c -D 99999999999", "--delta is at most"),
    ] {
        folder
            .run(&format!("{PRIMERS} {flags} t.fa"))
            .assert_fails(2, &[phrase]);
    }
    folder
        .run("--forward ACZT --reverse ACGT -L 9 t.fa")
        .assert_fails(2, &["'Z' at character 3"]);
}
