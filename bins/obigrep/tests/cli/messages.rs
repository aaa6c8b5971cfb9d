use crate::{folder, ids};

#[test]
fn the_command_line_is_well_formed() {
    obigrep::command().debug_assert();
}

#[test]
fn a_bad_criterion_is_wrong_usage_and_no_input_is_opened() {
    let folder = folder();
    for (flags, message) in [
        ("-s (ac", "--sequence: \"(ac\" is not a regular expression"),
        ("-a site", "write KEY=REGEX"),
        (
            "-p 1<lenght(a)",
            "did you mean len?\n  1<lenght(a)\n    ^\n",
        ),
        ("--approx-pattern ACZ", "in \"ACZ\", 'Z' at character 3"),
        ("-l ten", "--min-length"),
        ("-L -1", "--max-length"),
        ("--max-ee -1", "0 or more"),
        ("--max-n nan", "0 or more"),
        ("-s (a{1000}){1000}", "use smaller repeat counts"),
        ("-D a)", "unopened group; put \\ before"),
        ("--paired-mode both", "andnot"),
        (
            "-i 9612",
            "--ignore-taxon needs a taxonomy; give --taxonomy",
        ),
        ("-t taxa.csv -r 777", "777"),
        ("-t taxa.csv --require-rank specie", "species"),
    ] {
        let run = folder.run(&format!("{flags} absent.fasta"));
        assert!(
            run.status == 2 && run.stderr.contains(message),
            "{flags}: {run:?}"
        );
    }
}

#[test]
fn a_likely_mistake_earns_one_warning() {
    let folder = folder()
        .with("table.txt", "12 wolf\n")
        .with("empty.txt", "");
    for (flags, warning, kept) in [
        (
            "--id-list table.txt",
            "no record has an id of table.txt, whose first is 12;",
            "",
        ),
        ("--id-list empty.txt", "empty.txt lists no ids", ""),
        (
            "-p count>5 --batch-size-max 1",
            "2 records lacked count",
            "wolf",
        ),
        ("-l 9 -L 5", "both --min-length 9 and --max-length 5", ""),
        ("-v", "no criterion to invert", "wolf deer dog other"),
        (
            "-t taxa.csv -r Canis",
            "the clade Canis is neither a taxid nor",
            "",
        ),
    ] {
        let run = folder.run(&format!("{flags} reads.fasta"));
        assert!(run.stderr.contains(warning), "{run:?}");
        assert_eq!(
            (run.status, run.stderr.lines().count(), &*ids(&run.stdout)),
            (0, 1, kept)
        );
        assert_eq!(
            folder.output(&format!("{flags} --silent-warning reads.fasta")),
            run.stdout
        );
    }
}

#[test]
fn a_missing_id_list_is_a_failure() {
    let run = folder().run("--id-list absent.txt reads.fasta");
    assert!(
        run.status == 1 && run.stderr.contains("absent.txt"),
        "{run:?}"
    );
}
