#!/usr/bin/env python3
"""Measure what `palindrome-finder adapters` finds, and what it flags in error.

Prints two Markdown tables: the share of planted adapters found, and the share of adapter-free
reads flagged. The reads are seeded, so every run gives the same figures.
"""

import argparse
import csv
import gzip
import random
import subprocess
from collections.abc import Iterator
from pathlib import Path

READ_LENGTH = 4000
PLANTED_READS = 2000
RANDOM_READS = 10_000
MEGABASE_READS = 100
EDIT_RATES = (0.05, 0.10, 0.15)
CUTOFFS = (None, 15, 13, 11)
ADAPTERS = {
    "SQK-NSK007_Y_Bottom": "GCAATACGTAACTGAACGAAGT",
    "SQK-NSK007_Y_Top": "AATGTACTTCGTTCAGTTACGTATTGCT",
    "Rapid_adapter": "GTTTTCGCATTTATCGTGAAACGCTTTCGCGTTTTTCGTGCGCCGCTTCA",
}
COMPLEMENT = str.maketrans("ACGT", "TGCA")


def random_dna(length: int) -> str:
    return "".join(random.choices("ACGT", k=length))


def edited(sequence: str, rate: float) -> str:
    """Edit each base with probability `rate`: four substitutions to one insertion and one deletion."""

    def edit(base: str) -> str:
        other = random.choice("ACGT".replace(base, ""))
        return random.choice([other] * 4 + ["", base + random.choice("ACGT")])

    return "".join(edit(base) if random.random() < rate else base for base in sequence)


def windows(genome: Path) -> Iterator[str]:
    """Cut each record of a FASTA file into reads, leaving out those with an N."""
    data = genome.read_bytes()
    text = (gzip.decompress(data) if genome.suffix == ".gz" else data).decode()
    for record in text.split(">")[1:]:
        bases = "".join(record.splitlines()[1:]).upper()
        for end in range(READ_LENGTH, len(bases) + 1, READ_LENGTH):
            if "N" not in (window := bases[end - READ_LENGTH : end]):
                yield window


def search(program: str, reads: list[str], cutoff: int | None) -> list[dict[str, str]]:
    """The table's rows for the built-in adapters. A read is named by its index."""
    options = ["--score-cutoff", str(cutoff)] if cutoff else []
    fasta = "".join(f">{index}\n{read}\n" for index, read in enumerate(reads))
    run = subprocess.run(
        [program, "adapters", *options], input=fasta, capture_output=True, text=True, check=False
    )
    if run.returncode:
        raise SystemExit(run.stderr)
    return list(csv.DictReader(run.stdout.splitlines(), delimiter="\t"))


def found_shares(program: str, name: str, rate: float) -> Iterator[float]:
    """A planted adapter is found if a hit of that name and strand covers its midpoint."""
    reads, truth = [], []
    for _ in range(PLANTED_READS):
        copy, strand = edited(ADAPTERS[name], rate), random.choice("+-")
        copy = copy if strand == "+" else copy.translate(COMPLEMENT)[::-1]
        start = random.randrange(400, 600)
        reads.append(random_dna(start) + copy + random_dna(400))
        truth.append((strand, start + len(copy) // 2))
    for cutoff in CUTOFFS:
        found = set()
        for row in search(program, reads, cutoff):
            strand, midpoint = truth[int(row["Ref name"])]
            is_there = int(row["Ref start"]) <= midpoint < int(row["Ref index"])
            if is_there and (row["Query name"], row["Strand"]) == (name, strand):
                found.add(row["Ref name"])
        yield len(found) / len(reads)


def flagged_shares(program: str, reads: list[str]) -> Iterator[float]:
    for cutoff in CUTOFFS:
        yield len({row["Ref name"] for row in search(program, reads, cutoff)}) / len(reads)


def print_header(*labels: str) -> None:
    cutoffs = [f"`-c {cutoff}`" if cutoff else "Default" for cutoff in CUTOFFS]
    print("|", " | ".join([*labels, *cutoffs]), "|")
    print("|---" + "|--:" * (len(labels) + len(cutoffs) - 1) + "|")


def print_row(labels: list[str], shares: Iterator[float]) -> None:
    print("|", " | ".join([*labels, *(f"{share:.2%}" for share in shares)]), "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "genomes", nargs="*", type=Path, help="FASTA files to cut into adapter-free reads"
    )
    parser.add_argument("--program", default="target/release/palindrome-finder")
    arguments = parser.parse_args()
    random.seed(1)

    print_header("Planted adapter", "Bases", "Edits")
    for name, bases in ADAPTERS.items():
        for rate in EDIT_RATES:
            print_row(
                [name, str(len(bases)), f"{rate:.0%}"], found_shares(arguments.program, name, rate)
            )

    print()
    print_header("Adapter-free reads", "Reads")
    sources = {genome.name: list(windows(genome)) for genome in arguments.genomes}
    sources["Random DNA"] = [random_dna(READ_LENGTH) for _ in range(RANDOM_READS)]
    sources["Random DNA, in reads of 1 Mb"] = [random_dna(10**6) for _ in range(MEGABASE_READS)]
    for name, reads in sources.items():
        if not reads:
            raise SystemExit(
                f"{name} has no {READ_LENGTH} bases in a row without N; give a longer genome"
            )
        print_row([name, f"{len(reads):,}"], flagged_shares(arguments.program, reads))


if __name__ == "__main__":
    main()
