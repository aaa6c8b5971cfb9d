use crate::{Folder, ids};

#[test]
fn each_flag_selects_its_records() {
    let folder = Folder::new().with("ids.txt", "\u{feff}>dog x\r\n\r\nwolf\r\n");
    for (flags, expected) in [
        ("-l 8", "deer"),
        ("-L 7", "wolf dog other"),
        ("-c 3", "wolf deer"),
        ("-c 2 -C 3", "deer"),
        ("-vc 1", ""),
        ("--min-len=99 --min-len 8", "deer"),
        ("-s GATT -s cc$", "deer"),
        ("-I ^D -I g", "dog"),
        ("-D Grey", "wolf"),
        ("--id-list ids.txt", "wolf dog"),
        ("--id-list= --save-discarded=", "wolf deer dog other"),
        ("-A taxid -A site", "wolf deer"),
        ("-a site=a=b", "deer"),
        ("-a site=^r -a site=b", ""),
        ("-p (count??1)>2 -p len(sequence)<9", "wolf"),
        ("--approx-pattern GATTACA", "wolf dog"),
        ("--approx-pattern GATTACA --only-forward", "wolf"),
        (
            "--approx-pattern GATTACA --pattern-error 1",
            "wolf deer dog",
        ),
        ("--approx-pattern GATTA#CA --pattern-error 1", "wolf dog"),
        (
            "--approx-pattern GATTACA --pattern-error 1 --allows-indels",
            "wolf deer dog other",
        ),
        ("-t taxa.csv -r 9612 -r taxon:9860", "wolf deer"),
        ("-t taxa.csv -r 9611 -i 9612", "dog"),
        ("-t taxa.csv -r want", "wolf"),
        (
            "-t taxa.csv --require-rank genus --require-rank species",
            "wolf",
        ),
        ("-t taxa.csv --valid-taxid -v", "other"),
    ] {
        assert_eq!(
            ids(&folder.output(&format!("{flags} reads.fasta"))),
            expected,
            "{flags}"
        );
    }
}

#[test]
fn each_paired_mode_keeps_its_pairs() {
    let folder = Folder::new()
        .with(
            "R1.fasta",
            ">both\ngg\n>first\ngg\n>second\naa\n>neither\naa\n",
        )
        .with(
            "R2.fasta",
            ">both\ngg\n>first\naa\n>second\ngg\n>neither\naa\n",
        );
    for (mode, expected) in [
        ("forward", "both first"),
        ("reverse", "both second"),
        ("and", "both"),
        ("or", "both first second"),
        ("andnot", "first"),
        ("xor", "first second"),
        ("and -v", "neither"),
    ] {
        folder.output(&format!(
            "-s gg R1.fasta --paired-with R2.fasta -o k.fasta --paired-mode {mode}"
        ));
        for file in ["k_R1.fasta", "k_R2.fasta"] {
            assert_eq!(ids(&folder.read(file)), expected, "{mode}");
        }
    }
}
