"""The workflow end to end, with the local executor. Snakemake and our binaries must be on PATH."""

import csv
import gzip
import subprocess
from collections.abc import Sequence
from pathlib import Path

WORKFLOW = Path(__file__).parents[1]
ADAPTER = "AATGTACTTCGTTCAGTTACGTATTGCT"
NAMES = [
    "$(touch ran) `touch ran`; touch ran",
    'it\'s "quoted", {wildcard} *',
    "../up/and\\down",
    "-v",
    "Étang 池\ttab\nline",
]


def fastq(*sequences: str) -> str:
    return "".join(f"@r{n}\n{bases}\n+\n{'I' * len(bases)}\n" for n, bases in enumerate(sequences))


def write_sheet(folder: Path, rows: Sequence[Sequence[str]]) -> None:
    with (folder / "samples.csv").open("w", encoding="utf-8-sig", newline="") as file:
        header = ["Sample", "Task", "Input", "Mates", "Options"]
        csv.writer(file, delimiter=";").writerows([["Spring run"], header, *rows])


def snakemake(folder: Path, *options: str) -> subprocess.CompletedProcess[str]:
    command = ["snakemake", "--snakefile", str(WORKFLOW / "Snakefile"), "--cores", "2", *options]
    return subprocess.run(
        command,
        cwd=folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )


def summary(folder: Path, *options: str) -> list[list[str]]:
    """Runs the workflow. Gives the summary's rows, without their folders."""
    run = snakemake(folder, *options)
    assert run.returncode == 0, run.stdout
    with (folder / "results/summary.tsv").open(encoding="utf-8-sig", newline="") as file:
        return [row[:-1] for row in csv.reader(file, delimiter="\t")][1:]


def test_every_task(tmp_path: Path) -> None:
    (tmp_path / "f.fastq").write_text(fastq("ACGTAC", "ACGTAC", "AC"))
    (tmp_path / "r.fastq").write_text(fastq("GGGGGG", "GG", "GGGGGG"))
    (tmp_path / "long.fq").write_text(fastq("C" * 400 + ADAPTER + "C" * 400, "C" * 500))
    (tmp_path / "adapter.fa").write_text(f">top\n{ADAPTER}\n")
    (tmp_path / "genome.fa").write_text(">a\nAAAAGGAATTCCAAAA\n>b\nAAAAAAAA\n")
    (tmp_path / "settings.yaml").write_text("options:\n  filter: -l 5\n")
    write_sheet(
        tmp_path,
        [
            ["single", "filter", "f.fastq"],
            ["paired", "filter", "f.fastq", "r.fastq", "-l 5 --paired-mode and"],
            ["long", "adapters", "long.fq", "", "-a adapter.fa -c 20"],
            ["genome", "wfa", "genome.fa", "", "-l 4 -g 0"],
            ["genome", "fixed-mismatch", "genome.fa", "", "-l 4 -g 0 -m 0"],
        ],
    )
    assert summary(tmp_path, "--configfile", "settings.yaml") == [
        ["single", "filter", "3", "2", ""],
        ["paired", "filter", "3", "1", ""],
        ["long", "adapters", "2", "1", "1"],
        ["genome", "wfa", "2", "", "1"],
        ["genome", "fixed-mismatch", "2", "", "1"],
    ]
    mates = tmp_path / "results/filter/paired/kept_R2.fastq.gz"
    assert gzip.decompress(mates.read_bytes()) == b"@r0 \ngggggg\n+\nIIIIII\n"


def test_long_reads_are_cut_into_pieces(tmp_path: Path) -> None:
    reads = str(WORKFLOW.parent / "fixtures/barcoded.fastq")
    write_sheet(
        tmp_path,
        [
            ["cell", "trim", reads],
            ["cell", "demultiplex", reads],
            ["cell", "foldbacks", reads, "", "--keep longest"],
        ],
    )
    assert summary(tmp_path) == [
        ["cell", "trim", "16", "18", ""],
        ["cell", "demultiplex", "16", "18", ""],
        ["cell", "foldbacks", "16", "16", ""],
    ]
    by_barcode = list((tmp_path / "results/demultiplex/cell").glob("kept_barcode*.fastq.gz"))
    assert len(by_barcode) == 2


def test_interleaved_mates_count_as_one_record(tmp_path: Path) -> None:
    (tmp_path / "both.fa").write_text(">a/1\nACGT\n>a/2\nACGT\n>b/1\nAC\n>b/2\nAC\n")
    (tmp_path / "one.fa").write_text(">a\nACGT\n>b\nAC\n")
    rows = [
        ["one file", "filter", "both.fa", "", "--interleaved -l 3"],
        ["two files", "filter", "one.fa", "one.fa", "--inter -l 3"],
    ]
    write_sheet(tmp_path, rows)
    assert summary(tmp_path) == [[row[0], "filter", "2", "1", ""] for row in rows]


def test_a_search_takes_rings_and_masks(tmp_path: Path) -> None:
    # The one palindrome, GGAATTCC, lies across the origin and is in lower case.
    (tmp_path / "ring.fa").write_text(">plasmid\nttccAAAAAAAAAAAAggaa\n")
    rows = {
        "line": ("", "0"),
        "ring": ("--circular", "1"),
        "mask": ("--circular --mask lower", "0"),
    }
    search = "-l 4 -g 0 -m 0"
    write_sheet(
        tmp_path,
        [
            [name, "fixed-mismatch", "ring.fa", "", f"{search} {row[0]}"]
            for name, row in rows.items()
        ],
    )
    assert [row[-1] for row in summary(tmp_path)] == [row[1] for row in rows.values()]


def test_names_paths_and_options_stay_text(tmp_path: Path) -> None:
    reads = "it's $(touch ran) [x] * é.fastq"
    (tmp_path / reads).write_text(fastq("AAC", "AC"))
    options = "-s 'a{2}|$(touch ran)|`touch ran`|\"'"
    write_sheet(tmp_path, [[name, "filter", reads, "", options] for name in NAMES])
    cells = ["'-v" if name == "-v" else name for name in NAMES]
    assert summary(tmp_path) == [[cell, "filter", "2", "1", ""] for cell in cells]
    assert not list(tmp_path.rglob("ran"))
    assert len(list((tmp_path / "results/filter").iterdir())) == len(NAMES)


def test_an_empty_argument_is_passed_on(tmp_path: Path) -> None:
    (tmp_path / "reads.fq").write_text(fastq("ACGT", "AC"))
    write_sheet(tmp_path, [["pond", "filter", "reads.fq", "", "-D '' -l 3"]])
    assert summary(tmp_path) == [["pond", "filter", "2", "1", ""]]


def test_files_are_named_for_what_they_hold(tmp_path: Path) -> None:
    entry = "LOCUS       X1 4 bp\nORIGIN\n        1 acgt\n//\n"
    (tmp_path / "entries.gbff").write_text(entry * 2)
    (tmp_path / "entries.txt").write_text(entry * 2)
    (tmp_path / "reads.fq").write_text(fastq("ACGT", "AC"))
    rows = {
        "flat": ("entries.gbff", "", "-l 9", "0", ["kept.fasta.gz"]),
        "unnamed": ("entries.txt", "", "", "2", ["kept.fasta.gz"]),
        "json": ("reads.fq", "", "-l 3 --json-output", "1", ["kept.json.gz"]),
        "none": ("reads.fq", "", "-l 9 --json-output", "0", ["kept.json.gz"]),
        "pairs": ("reads.fq", "reads.fq", "--fasta-o", "2", [f"kept_R{n}.fasta.gz" for n in "12"]),
    }
    write_sheet(tmp_path, [[name, "filter", *row[:3]] for name, row in rows.items()])
    assert summary(tmp_path) == [[name, "filter", "2", row[3], ""] for name, row in rows.items()]
    for name, row in rows.items():
        written = (tmp_path / "results/filter" / name).glob("kept*")
        assert sorted(path.name for path in written) == row[4]


def test_a_rerun_does_only_the_sample_that_failed(tmp_path: Path) -> None:
    whole = gzip.compress(fastq("ACGT", "AC").encode())
    (tmp_path / "good.fq.gz").write_bytes(whole)
    (tmp_path / "cut.fq.gz").write_bytes(whole[:-5])
    write_sheet(tmp_path, [[name, "filter", f"{name}.fq.gz"] for name in ("cut", "good")])
    results = tmp_path / "results"

    assert snakemake(tmp_path, "--keep-going").returncode != 0
    assert "cut.fq.gz" in (results / "logs/filter/cut.log").read_text()
    assert not (results / "filter/cut").exists()
    assert not (results / "summary.tsv").exists()
    good = results / "filter/good/kept.fastq.gz"
    written = good.stat().st_mtime_ns

    (tmp_path / "cut.fq.gz").write_bytes(whole)
    assert summary(tmp_path) == [[name, "filter", "2", "2", ""] for name in ("cut", "good")]
    assert good.stat().st_mtime_ns == written


def test_changed_options_run_the_sample_again(tmp_path: Path) -> None:
    (tmp_path / "reads.fq").write_text(fastq("ACGT", "AC"))
    for options, kept in [("-l 2", "2"), ("-l 3", "1")]:
        write_sheet(tmp_path, [["pond", "filter", "reads.fq", "", options]])
        assert summary(tmp_path) == [["pond", "filter", "2", kept, ""]]


def test_the_slurm_profile_plans_the_example(tmp_path: Path) -> None:
    profile, sheet = WORKFLOW / "profiles/slurm", WORKFLOW / "example/samples.csv"
    run = snakemake(tmp_path, "--dry-run", f"--profile={profile}", "--config", f"samples={sheet}")
    assert run.returncode == 0, run.stdout
    assert run.stdout.count("mem_mb=4000") == 2
