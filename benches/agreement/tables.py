"""Runs generated command lines of the table commands here and in OBITools, and compares every byte.

Exits with status 1 if a difference is not a known departure. The rows of obimatrix may come in
another order.
"""

import argparse
import re
import shlex
import sys
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

from .__main__ import PEER_TRIES, SLICES_OF_EACH_FILE, UNEXPLAINED, existing
from .commands import Command
from .run import Outcome, run
from .samples import cut_slices
from .table_commands import Generator


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python3 -m benches.agreement.tables", description=__doc__
    )
    add = parser.add_argument
    add("files", nargs="+", type=existing, metavar="FILE", help="FASTA or FASTQ, maybe gzipped")
    add("--taxonomy", type=existing, help="for the files whose records have a taxid")
    add("--ours", type=existing, default="target/release", help="the folder of our commands")
    add("--peer", type=existing, required=True, help="the folder of OBITools' commands")
    add("--count", type=int, default=1000, help="the number of command lines")
    add("--seed", type=int, default=1)
    return parser.parse_args()


def outcome(program: Path, command: Command) -> Outcome:
    done = run(program, command)
    if program.name != "obimatrix" or not done.succeeded:
        return done
    lines = done.outputs["-"].splitlines(keepends=True)
    return Outcome(True, {"-": b"".join(lines[:1] + sorted(lines[1:]))})


def without_comment_quotes(done: Outcome) -> Outcome:
    quoted = re.compile(rb'^"(#[^",]*)"', re.MULTILINE)
    return Outcome(True, {name: quoted.sub(rb"\1", text) for name, text in done.outputs.items()})


def judge(command: Command, our_program: Path, peer: Path) -> str:
    ours = outcome(our_program, command)
    for _ in range(PEER_TRIES):
        theirs = outcome(peer, command)
        if not (ours.succeeded and any(ours.outputs.values())):
            continue
        if ours == theirs:
            return "identical"
        if without_comment_quotes(ours) == theirs:
            return "departure: a cell that would begin a comment is quoted"
    return UNEXPLAINED if ours.succeeded or theirs.succeeded else "refused by both"


def main() -> int:
    options = parse_options()
    rng = Random(options.seed)
    verdicts: Counter[tuple[str, str]] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        samples = [
            sample
            for file in options.files
            for sample in cut_slices([file], SLICES_OF_EACH_FILE, rng, Path(folder))
        ]
        for _ in range(options.count):
            generator = Generator(rng, rng.choice(samples), options.taxonomy)
            programs = generator.programs()
            name = rng.choice([*programs, "obiannotate", "obiannotate", "obicsv"])
            programs[name]()
            verdict = judge(generator.command, options.ours / name, options.peer / name)
            verdicts[name, verdict] += 1
            if verdict == UNEXPLAINED:
                print("differs:", name, shlex.join(generator.command.arguments()), flush=True)
    for (name, verdict), count in sorted(verdicts.items()):
        print(f"{count:6}  {name}: {verdict}")
    return int(any(verdict == UNEXPLAINED for _, verdict in verdicts))


if __name__ == "__main__":
    sys.exit(main())
