"""Measures Strandkit beside its peers, and rewrites the figures of docs/performance.md.

Each row's result is kept in the work folder, and the page is rewritten whenever every row has one.
So a row can be measured again by itself.
"""

import argparse
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from . import measure, page, parsers, study
from .catalogue import GROWTH, JOBS, THREADS
from .errors import BenchmarkError
from .inputs import Inputs
from .results import Result, table
from .runner import Runner
from .scale_jobs import GENOME
from .tools import SUITES, find_tools

PAGE = Path("docs/performance.md")

ROWS: dict[str, Callable[[Runner], Result]] = {
    "study/all": study.against_obitools,
    **{f"peers/{name}": partial(measure.against_peers, job=job) for name, job in JOBS.items()},
    **{f"threads/{n}": partial(measure.one_thread_and_two, job=job) for n, job in THREADS.items()},
    **{f"growth/{name}": partial(measure.growth, jobs=jobs) for name, jobs in GROWTH.items()},
    "growth/study": study.growth,
    **{f"genome/{name}": partial(measure.once, job=job) for name, job in GENOME.items()},
    "parsers/all": parsers.throughputs,
}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python3 -m benches.compare", description=__doc__, epilog="Rows: " + ", ".join(ROWS)
    )
    add = parser.add_argument
    add("words", nargs="*", metavar="WORD", help="run only the rows whose name holds a WORD")
    add("--data", type=Path, required=True, help="the folder of real data")
    add("--bin", type=Path, default="target/release", help="the folder of our binaries")
    add("--peers", type=Path, action="append", default=[], help="look here before PATH")
    add("--without", choices=list(SUITES)[1:], action="append", default=[], help="skip a peer")
    add("--dump", type=Path, default="/usr/share/EMBOSS/data/TAXONOMY", help="the NCBI taxonomy")
    add("--work", type=Path, default="target/compare", help="the folder for inputs and results")
    add("--rounds", type=int, default=3, help="take the best of this many runs (3)")
    add("--quick", action="store_true", help="try the benchmark on tiny inputs; keep nothing")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be 1 or more")
    for word in options.words:
        if not any(word in name for name in ROWS):
            parser.error(f"no row's name holds {word!r}; --help lists the rows")
    return options


def compare(options: argparse.Namespace) -> None:
    tools = find_tools(options.bin, options.peers)
    tools = {name: tool for name, tool in tools.items() if name not in options.without}
    for name in SUITES:
        print(f"{name:10} {tools[name].version if name in tools else 'missing'}")

    saved = {name: options.work / "results" / f"{name}.json" for name in ROWS}
    failed = []
    options.work.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=options.work) as scratch:
        inputs = Inputs(options.data, Path(scratch), options.bin, quick=options.quick)
        runner = Runner(tools, inputs, options.dump, Path(scratch), options.rounds)
        for name, measurement in ROWS.items():
            if options.words and not any(word in name for word in options.words):
                continue
            print(f"\n{name}", flush=True)
            try:
                result = measurement(runner)
            except BenchmarkError as error:
                print(error, file=sys.stderr)
                failed.append(name)
                continue
            print(table(result.rows) + "".join(f"! {line}\n" for line in result.shortfalls), end="")
            if not options.quick:
                result.save(saved[name])

    if failed:
        raise BenchmarkError(f"these rows failed, so the page is unchanged: {' '.join(failed)}")
    if not options.quick and all(path.exists() for path in saved.values()):
        page.write(PAGE, {name: Result.load(path) for name, path in saved.items()}, tools)
        print(f"\nRewrote {PAGE}")


if __name__ == "__main__":
    try:
        compare(parse_options())
    except BenchmarkError as error:
        sys.exit(f"compare: {error}")
