use crate::{folder, ids};

#[test]
fn each_flag_selects_its_records() {
    let folder = folder().with("ids.txt", "\u{feff}>dog x\r\n\r\nwolf\r\n");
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
fn qualities_and_motif_lists_select_their_records() {
    let folder = folder()
        .with(
            "in.fastq",
            "@a\nGATTACA\n+\nIIIIIII\n@b\nTGTAATN\n+\nIIIII+#\n@c\nCCGG\n+\n5555\n",
        )
        .with("one.txt", "ATTAC\nCCGG\n")
        .with("two.fasta", ">x\nTRTAA\n");
    for (flags, expected) in [
        ("--min-quality 20", "a c"),
        ("--max-ee 0.01", "a"),
        ("--max-n 0.1 -v", "b"),
        ("--motif-list one.txt", "a b c"),
        ("--motif-list one.txt --only-forward", "a c"),
        ("--motif-list one.txt --motif-list two.fasta", "a b"),
        (
            "--motif-list two.fasta --only-forward --pattern-error 3",
            "a b",
        ),
    ] {
        let kept = folder.output(&format!("{flags} --fasta-output in.fastq"));
        assert_eq!(ids(&kept), expected, "{flags}");
    }
    (folder.run("--max-ee 1 reads.fasta")).assert_fails(1, &["reads.fasta", "no qualities"]);
    (folder.run("--motif-list one.txt in.fastq -o one.txt")).assert_fails(1, &["also the input"]);
}

#[test]
fn each_paired_mode_keeps_its_pairs() {
    let folder = folder()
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
