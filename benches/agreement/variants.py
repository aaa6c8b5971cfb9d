"""Runs generated command lines through our obiuniq and obiclean and through those of OBITools.

What OBITools leaves to chance is set aside: the order and ids of groups, a chimera's parents, and
the order of samples in the table of ratios. Exits with status 1 if anything else differs.
"""

import argparse
import json
import re
import shlex
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path
from random import Random

from .__main__ import existing
from .commands import Command
from .run import Outcome, run
from .samples import Record, Sample, read_records

SLICE_RECORDS = 400
UNEXPLAINED = "UNEXPLAINED"

Options = list[list[str]]


def parse_options() -> argparse.Namespace:
    prog = "python3 -m benches.agreement.variants"
    parser = argparse.ArgumentParser(prog=prog, description=__doc__)
    add = parser.add_argument
    add("files", nargs="+", type=existing, metavar="FILE", help="reads, best with `sample`")
    add("--ours", type=existing, default="target/release", help="the folder of our commands")
    add("--peer", type=existing, required=True, help="the folder of OBITools' commands")
    add("--count", type=int, default=500, help="the number of command lines for each command")
    add("--seed", type=int, default=1)
    return parser.parse_args()


def some_of(rng: Random, chances: list[tuple[float, list[str]]]) -> Options:
    return [option for chance, option in chances if rng.random() < chance]


def uniq_case(rng: Random, records: list[Record]) -> tuple[str, Options]:
    # Both programs refuse to count by a fraction, and a key of fractions can also hold 1.
    fractions = {
        key for it in records for key, value in it.annotations.items() if type(value) is float
    }
    annotations = {
        key: value for key, value in rng.choice(records).annotations.items() if key not in fractions
    }
    countable = [key for key, value in annotations.items() if isinstance(value, str | int)]
    whole = [key for key, value in annotations.items() if type(value) is int]
    first, second, third = rng.sample([*countable, "absent", "missing", "id"], 3)
    chances = [
        (0.6, ["-m", first]),
        (0.3, ["-m", f"{second}:{rng.choice([*whole, 'absent'])}"]),
        (0.4, ["-c", third]),
        (0.2, ["--na-value", "none"]),
        (0.2, ["--no-singleton"]),
        (0.5, ["--in-memory"]),
    ]
    return "".join(record.text for record in records), some_of(rng, chances)


def clean_case(rng: Random, records: list[Record]) -> tuple[str, Options]:
    """Dereplicates the records, with uneven weights so that links have a direction."""
    variants: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for record in records:
        sample = str(record.annotations.get("sample", "NA"))
        # Ambiguous letters are written otherwise in the ratios, and `v` is read otherwise.
        variants[re.sub("[^acgt]", "a", record.sequence)][sample] += rng.choice([1, 1, 1, 2, 30])
    text = "".join(
        f">v{number} {json.dumps({'count': counts.total(), 'merged_sample': counts})}\n{bases}\n"
        for number, (bases, counts) in enumerate(variants.items())
    )
    chances = [
        (0.2, ["-s", "pooled"]),
        (0.4, ["-d", str(rng.randint(2, 4))]),
        (0.6, ["-r", rng.choice(["0.05", "0.1", "0.25", "0.5"])]),
        (0.5, ["--detect-chimera"]),
        (0.4, ["-H"]),
        (0.2, ["--min-sample-count", "2"]),
        (0.3, ["--save-ratio", "ratios.csv", "--min-eval-rate", str(rng.choice([1, 40]))]),
    ]
    return text, some_of(rng, chances)


def settled_groups(outcome: Outcome) -> object:
    records = (b"\n" + outcome.outputs["-"]).split(b"\n>")[1:]
    return sorted(record.partition(b" ")[2].strip() for record in records)


def settled_variants(outcome: Outcome) -> object:
    records = re.sub(rb"\{v\d+\}/\{(v\d+)?\}", b"PARENTS", outcome.outputs["-"])
    return records, sorted(outcome.outputs.get("ratios.csv", b"").splitlines())


def judge(ours: Outcome, theirs: Outcome, settled: Callable[[Outcome], object]) -> str:
    if not (ours.succeeded and theirs.succeeded):
        return UNEXPLAINED
    if ours == theirs:
        return "identical"
    return "identical but for chance" if settled(ours) == settled(theirs) else UNEXPLAINED


def main() -> int:
    options = parse_options()
    rng = Random(options.seed)
    sources = [read_records(file) for file in options.files]
    kinds = [("obiuniq", uniq_case, settled_groups), ("obiclean", clean_case, settled_variants)]
    verdicts: Counter[tuple[str, str]] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input")
        for name, make_case, settled in kinds * options.count:
            source = rng.choice(sources)
            records = rng.sample(source, min(len(source), SLICE_RECORDS))
            text, flags = make_case(rng, records)
            path.write_text(text)
            command = Command(Sample(path, records, None), flags)
            ours, theirs = (run(side / name, command) for side in (options.ours, options.peer))
            verdict = judge(ours, theirs, settled)
            verdicts[name, verdict] += 1
            if verdict == UNEXPLAINED:
                print("differs:", name, shlex.join(command.arguments()), flush=True)
    for (name, verdict), count in sorted(verdicts.items()):
        print(f"{count:6}  {name}: {verdict}")
    return int(any(verdict == UNEXPLAINED for _, verdict in verdicts))


if __name__ == "__main__":
    sys.exit(main())
