//! The taxonomy flags that both OBITools commands share.

use crate::{Folder, folder, ids};

/// The folder itself is a dump, in which 7 was merged into 9612.
fn with_dump() -> Folder {
    folder()
        .with(
            "nodes.dmp",
            "1\t|\t1\t|\tno rank\t|\n9612\t|\t1\t|\tspecies\t|\n",
        )
        .with(
            "names.dmp",
            "1\t|\troot\t|\t\t|\tscientific name\t|\n9612\t|\tWolf\t|\t\t|\tscientific name\t|\n",
        )
        .with("merged.dmp", "7\t|\t9612\t|\n")
        .with(
            "new.fasta",
            ">a {\"taxid\":\"taxon:9612 [Old]@name\"}\nac\n",
        )
        .with("old.fasta", ">a {\"taxid\":7}\nac\n")
}

#[test]
fn each_flag_writes_its_form() {
    let folder = with_dump();
    let wolf = "taxon:9612 [Wolf]@species";
    for (arguments, taxid, warning) in [
        ("-t . new.fasta", wolf, ""),
        ("-t . --raw-taxid new.fasta", "9612", ""),
        ("--raw-taxid new.fasta", "9612", ""),
        (
            "-t . old.fasta",
            "7",
            "old.fasta, line 1, record a: taxid 7 has been merged",
        ),
        ("-t . --update-taxid old.fasta", wolf, "has been merged"),
        (
            "--update-taxid old.fasta",
            "7",
            "no effect without --taxonomy",
        ),
    ] {
        let run = folder.run(arguments);
        assert_eq!(
            run.stdout,
            format!(">a {{\"taxid\":\"{taxid}\"}}\nac\n"),
            "{arguments}"
        );
        assert_eq!(run.stderr.is_empty(), warning.is_empty(), "{run:?}");
        assert!(run.status == 0 && run.stderr.contains(warning), "{run:?}");
    }
}

#[test]
fn second_mates_are_checked_too() {
    let run =
        with_dump().run("-t . --fail-on-taxonomy new.fasta --paired-with old.fasta -o out.fa");
    assert!(
        run.status == 1 && run.stderr.contains("old.fasta, line 1"),
        "{run:?}"
    );
}

#[test]
fn leaves_are_taxa_only_when_asked_for() {
    let folder = folder()
        .with(
            "paths.fasta",
            ">ref taxonomic_path=['taxon:1 [root]@no rank'];\nac\n",
        )
        .with("in.fasta", ">a taxid=SEQ0000000001;\nac\n");
    let arguments = "-t paths.fasta -r 1 --silent-warning in.fasta";
    assert_eq!(ids(&folder.output(arguments)), "");
    assert_eq!(
        ids(&folder.output(&format!("{arguments} --with-leaves"))),
        "a"
    );
}

#[test]
fn no_output_replaces_the_taxonomy() {
    let folder = with_dump();
    for (taxonomy, output) in [(".", "merged.dmp"), ("taxa.csv", "taxa.csv")] {
        let before = folder.read(output);
        let run = folder.run(&format!("-t {taxonomy} new.fasta -o {output}"));
        assert!(run.stderr.contains("is also the input"), "{run:?}");
        assert_eq!(folder.read(output), before);
    }
}
