"""Runs simulated data through obimultiplex and obipcr, ours and OBITools', and compares every byte.

Exits with status 1 if they differ.
"""

import argparse
import shlex
import sys
from collections import Counter
from pathlib import Path
from random import Random

from .__main__ import existing
from .commands import Command
from .molecules import multiplex_command, pcr_command
from .run import Outcome, run

GENERATORS = {"obimultiplex": multiplex_command, "obipcr": pcr_command}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python3 -m benches.agreement.amplicon", description=__doc__)
    add = parser.add_argument
    add("--ours", type=existing, default="target/release", help="the folder of our commands")
    add("--peer", type=existing, required=True, help="the folder of OBITools' commands")
    add("--count", type=int, default=200, help="the number of command lines for each command")
    add("--seed", type=int, default=1)
    add("--keep", type=Path, help="save the inputs of each difference under this folder")
    return parser.parse_args()


def titles(outcome: Outcome) -> list[bytes]:
    lines = outcome.outputs.get("-", b"").splitlines()
    return [line for line in lines if line.startswith((b">r", b"@r"))]


def save(command: Command, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in command.files.items():
        (folder / name).write_text(text)


def main() -> int:
    options = parse_options()
    differences = 0
    for name, generate in GENERATORS.items():
        counts: Counter[str] = Counter()
        for number in range(options.count):
            command = generate(Random(f"{options.seed} {number}"))
            ours, theirs = run(options.ours / name, command), run(options.peer / name, command)
            if ours.succeeded and ours == theirs:
                counts["identical runs"] += 1
                counts["records in them"] += len(titles(ours))
                counts["with a sample"] += sum(b'"sample":' in title for title in titles(ours))
                continue
            differences += 1
            counts["runs that differ"] += 1
            print(f"{number} differs:", name, shlex.join(command.arguments()), flush=True)
            if options.keep:
                save(command, options.keep / f"{name}{number}")
        print(f"{name}:", ", ".join(f"{count:,} {what}" for what, count in (+counts).items()))
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
