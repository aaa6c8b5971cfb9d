"""Runs generated command lines through obigrep and through OBITools, and compares every byte.

Exits with status 1 if a difference is not one of the known departures.
"""

import argparse
import shlex
import sys
import tempfile
from collections import Counter
from dataclasses import replace
from pathlib import Path
from random import Random

from .commands import DISCARDED, Command, Generator
from .departures import DEPARTURES
from .run import Outcome, run
from .samples import Sample, cut_slices

SLICES_OF_EACH_FILE = 5
# OBITools does not always give the same answer twice.
PEER_TRIES = 2
UNEXPLAINED = "UNEXPLAINED"


def existing(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text} does not exist")
    return Path(text).resolve()


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m benches.agreement", description=__doc__)
    add = parser.add_argument
    add("files", nargs="+", type=existing, metavar="FILE", help="FASTA or FASTQ, maybe gzipped")
    add("--pair", nargs=2, type=existing, action="append", default=[], metavar=("R1", "R2"))
    add("--taxonomy", type=existing, help="for the files whose records have a taxid")
    add("--ours", type=existing, default="target/release/obigrep", help="our obigrep")
    add("--peer", type=existing, required=True, help="the obigrep of OBITools")
    add("--count", type=int, default=3000, help="the number of command lines")
    add("--seed", type=int, default=1)
    return parser.parse_args()


def lost_discarded(theirs: Outcome, ours: Outcome) -> bool:
    """Whether only the files of discarded records differ."""
    kept = [name for name in ours.outputs if not name.startswith(DISCARDED)]
    return all(theirs.outputs.get(name) == ours.outputs[name] for name in kept)


def judge(command: Command, our_program: Path, peer: Path) -> str:
    """Says that the programs agree on a command, or why they do not."""

    def agreed(variant: Command) -> bool:
        ours = run(our_program, variant)
        return ours.succeeded and any(run(peer, variant) == ours for _ in range(PEER_TRIES))

    ours, theirs = run(our_program, command), run(peer, command)
    if ours.succeeded and ours == theirs:
        return "identical" if any(ours.outputs.values()) else "identical, nothing kept"
    if ours.succeeded and lost_discarded(theirs, ours) and agreed(command):
        return "departure: discarded records are never lost"
    rewrites = {
        name: step for name, step in DEPARTURES.items() if step(command.options) != command.options
    }
    together = command.options
    for name, rewrite in rewrites.items():
        if agreed(replace(command, options=rewrite(command.options))):
            return f"departure: {name}"
        together = rewrite(together)
    if len(rewrites) > 1 and agreed(replace(command, options=together)):
        return "departure: several at once"
    return UNEXPLAINED


def main() -> int:
    options = parse_options()
    rng = Random(options.seed)
    verdicts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        samples: list[Sample] = []
        for files in [[file] for file in options.files] + options.pair:
            samples += cut_slices(files, SLICES_OF_EACH_FILE, rng, Path(folder))
        for _ in range(options.count):
            command = Generator(rng, rng.choice(samples), options.taxonomy).generate()
            verdict = judge(command, options.ours, options.peer)
            verdicts[verdict] += 1
            if verdict == UNEXPLAINED:
                print("differs:", shlex.join(command.arguments()), flush=True)
    for verdict, count in verdicts.most_common():
        print(f"{count:6}  {verdict}")
    return 1 if verdicts[UNEXPLAINED] else 0


if __name__ == "__main__":
    sys.exit(main())
