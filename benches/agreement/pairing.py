"""Merges simulated runs with obipairing and with OBITools, and compares every record.

Exits with status 1 if a difference is not one of the known departures.
"""

import argparse
import json
import shlex
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from random import Random

from .__main__ import UNEXPLAINED, existing
from .commands import Command
from .pairing_runs import Pair, fastq, reverse_complement, simulate
from .run import run
from .samples import Sample

# Each flag, and the values that it is tried with.
FLAGS = {
    "--min-overlap": ["0", "8", "45"],
    "--min-identity": ["0", "0.5", "0.75", "0.98"],
    "--gap-penalty": ["0.2", "1", "1.5", "6"],
    "--penalty-scale": ["0.25", "0.8", "3"],
    "--delta": ["0", "2", "12", "80"],
}
SWITCHES = ["--fast-absolute", "--exact-mode", "--without-stat"]
# The flags under which every pair is merged, and its record shows the whole alignment.
SHOW_ALL = [["--min-overlap", "0"], ["--min-identity", "0"]]
HIDING = ["--min-overlap", "--min-identity", "--without-stat"]


@dataclass(frozen=True)
class Programs:
    ours: Path
    peer: Path


def merge(program: Path, pairs: list[Pair], options: list[list[str]]) -> list[list[str]] | None:
    """The four lines of each record, or None if the program fails."""
    files = {f"R{mate + 1}.fastq": fastq(pairs, mate) for mate in range(2)}
    # A command line ends in the path of its sample.
    words = [*options, ["-F", "R1.fastq"], ["-R"]]
    outcome = run(program, Command(Sample(Path("R2.fastq"), [], None), words, files))
    lines = outcome.outputs.get("-", b"").decode().splitlines()
    if not outcome.succeeded or len(lines) != 4 * len(pairs):
        return None
    return [lines[start : start + 4] for start in range(0, len(lines), 4)]


def offsets_tie(pair: Pair, *, is_absolute: bool) -> bool:
    """Whether the 4-mers agree best at two opposite offsets."""
    forward, reverse = pair[0].bases, reverse_complement(pair[1].bases)
    a, b = ("".join(s if s in "CGT" else "A" for s in read) for read in (forward, reverse))
    counts = Counter(
        i - j for i in range(len(a) - 3) for j in range(len(b) - 3) if a[i : i + 4] == b[j : j + 4]
    )

    def rank(offset: int) -> tuple[float, int]:
        span = len(a) - offset if offset > 0 else len(b) + offset if offset else min(len(a), len(b))
        return counts[offset] / (1 if is_absolute else span - 3), -abs(offset)

    ranks = sorted(map(rank, counts), reverse=True)
    return len(ranks) > 1 and ranks[0] == ranks[1]


def drops_bases(ours: list[str], theirs: list[str]) -> bool:
    """Whether OBITools found an alignment of the same score, and made a shorter read of it."""
    scores = [json.loads(record[0].partition(" ")[2])["score"] for record in (ours, theirs)]
    return scores[0] == scores[1] and len(theirs[1]) < len(ours[1])


def judge(programs: Programs, pairs: list[Pair], options: list[list[str]]) -> list[str]:
    """Says for each pair that the programs agree, or why they do not."""
    ours, theirs = merge(programs.ours, pairs, options), merge(programs.peer, pairs, options)
    if ours is None:
        return [UNEXPLAINED] * len(pairs)
    if theirs is None:
        if len(pairs) == 1:
            return ["OBITools fails"]
        halves = pairs[: len(pairs) // 2], pairs[len(pairs) // 2 :]
        return [verdict for half in halves for verdict in judge(programs, half, options)]
    verdicts = ["identical"] * len(pairs)
    differing = [index for index in range(len(pairs)) if ours[index] != theirs[index]]
    if not differing:
        return verdicts
    showing = [option for option in options if option[0] not in HIDING] + SHOW_ALL
    doubtful = [pairs[index] for index in differing]
    shown = merge(programs.ours, doubtful, showing), merge(programs.peer, doubtful, showing)
    for place, index in enumerate(differing):
        if ["--exact-mode"] in options:
            verdicts[index] = UNEXPLAINED
        elif offsets_tie(pairs[index], is_absolute=["--fast-absolute"] in options):
            verdicts[index] = "departure: of two opposite offsets, the positive one wins"
        elif shown[0] and shown[1] and drops_bases(shown[0][place], shown[1][place]):
            verdicts[index] = "departure: every base is kept"
        else:
            verdicts[index] = UNEXPLAINED
    return verdicts


def random_options(rng: Random) -> list[list[str]]:
    options = [[flag, rng.choice(values)] for flag, values in FLAGS.items() if rng.random() < 0.3]
    return options + [[switch] for switch in SWITCHES if rng.random() < 0.15]


def main() -> int:
    parser = argparse.ArgumentParser("python3 -m benches.agreement.pairing", description=__doc__)
    add = parser.add_argument
    add("--ours", type=existing, default="target/release/obipairing", help="our obipairing")
    add("--peer", type=existing, required=True, help="the obipairing of OBITools")
    add("--count", type=int, default=100, help="the number of runs")
    add("--pairs", type=int, default=150, help="the number of pairs in each")
    add("--seed", type=int, default=1)
    arguments = parser.parse_args()
    programs, rng = Programs(arguments.ours, arguments.peer), Random(arguments.seed)
    totals: Counter[str] = Counter()
    for _ in range(arguments.count):
        pairs, options = simulate(rng, arguments.pairs), random_options(rng)
        verdicts = judge(programs, pairs, options)
        totals.update(verdicts)
        if UNEXPLAINED in verdicts:
            flags = shlex.join(word for option in options for word in option)
            print(f"differs: {flags} {pairs[verdicts.index(UNEXPLAINED)]}", flush=True)
    for verdict, count in totals.most_common():
        print(f"{count:6}  {verdict}")
    return 1 if totals[UNEXPLAINED] else 0


if __name__ == "__main__":
    sys.exit(main())
