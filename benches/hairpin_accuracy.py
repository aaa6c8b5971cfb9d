#!/usr/bin/env python3
"""Measure the share of planted hairpins that `palindrome-finder wfa` and EMBOSS `einverted` find.

A hairpin is found if one hit has all four ends of its arms within 20 bases. Prints a Markdown
table. The sequences are seeded, so every run gives the same figures.
"""

import argparse
import csv
import random
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator

from adapter_accuracy import COMPLEMENT, edited, random_dna

HAIRPINS = 300
ARM_RANGES = ((100, 900), (40, 100))
LONGEST_LOOP = 10
FLANK = 200
TOLERANCE = 20
EDIT_RATES = (0, 0.05, 0.10, 0.15, 0.20)
PROPORTIONS = (0.05, 0.15, 0.25)

# Where the left arm starts and ends, then the right one.
Ends = tuple[int, int, int, int]


def plant(arms: tuple[int, int], rate: float) -> tuple[str, Ends]:
    left, loop = random_dna(random.randint(*arms)), random_dna(random.randint(0, LONGEST_LOOP))
    right = edited(left, rate).translate(COMPLEMENT)[::-1]
    right_start = FLANK + len(left + loop)
    sequence = random_dna(FLANK) + left + loop + right + random_dna(FLANK)
    return sequence, (FLANK, FLANK + len(left), right_start, right_start + len(right))


def output_of(command: list[str], fasta: str) -> str:
    run = subprocess.run(command, input=fasta, capture_output=True, text=True, check=False)
    if run.returncode:
        raise SystemExit(run.stderr)
    return run.stdout


def wfa(program: str, fasta: str, proportion: float) -> Iterator[tuple[str, Ends]]:
    table = output_of(
        [program, "wfa", "-l", "20", "-g", str(LONGEST_LOOP), "-m", str(proportion)], fasta
    )
    for row in csv.DictReader(table.splitlines(), delimiter="\t"):
        left_end = int(row["Start"]) + int(row["Arm-Length"])
        yield (
            row["Seq-name"],
            (int(row["Start"]), left_end, left_end + int(row["Gap"]), int(row["End"]) + 1),
        )


def einverted(fasta: str) -> Iterator[tuple[str, Ends]]:
    """The report draws the left arm above the right one, between positions that count from 1."""
    command = "einverted -auto -sequence fasta::stdin -outfile stdout -outseq /dev/null"
    stem = r"^(\w+): Score.*\n *(\d+) \S+ +(\d+) *\n.*\n *(\d+) \S+ +(\d+)"
    report = output_of(command.split(), fasta)
    for name, start, left_end, end, right_start in re.findall(stem, report, re.MULTILINE):
        yield name, (int(start) - 1, int(left_end), int(right_start) - 1, int(end))


def share_found(hits: Iterable[tuple[str, Ends]], truth: dict[str, Ends]) -> float:
    found = {
        name
        for name, ends in hits
        if all(abs(a - b) <= TOLERANCE for a, b in zip(ends, truth[name], strict=True))
    }
    return len(found) / len(truth)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="target/release/palindrome-finder")
    program = parser.parse_args().program
    peers = {"`einverted`": einverted} if shutil.which("einverted") else {}
    if not peers:
        print("einverted is not on PATH, so its column is left out", file=sys.stderr)
    random.seed(1)

    columns = ["Arms", "Edits", *(f"`wfa -m {proportion}`" for proportion in PROPORTIONS), *peers]
    print("|", " | ".join(columns), "|\n|---" + "|--:" * (len(columns) - 1) + "|")
    for arms in ARM_RANGES:
        for rate in EDIT_RATES:
            planted = {f"h{number}": plant(arms, rate) for number in range(HAIRPINS)}
            fasta = "".join(f">{name}\n{sequence}\n" for name, (sequence, _) in planted.items())
            truth = {name: ends for name, (_, ends) in planted.items()}
            searches = [wfa(program, fasta, proportion) for proportion in PROPORTIONS]
            searches += [peer(fasta) for peer in peers.values()]
            shares = " | ".join(f"{share_found(hits, truth):.1%}" for hits in searches)
            print(f"| {arms[0]}–{arms[1]} | {rate:.0%} | {shares} |", flush=True)


if __name__ == "__main__":
    main()
