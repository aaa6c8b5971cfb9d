"""Runs the criterion benchmark of the parsers, and reads its results."""

import json
import os
import subprocess
from collections import defaultdict
from pathlib import Path

from .errors import BenchmarkError
from .results import Result
from .runner import Runner

PARSERS = ("strandkit", "helicase", "paraseq", "needletail", "noodles", "bio")


def throughputs(runner: Runner) -> Result:
    home = runner.scratch / "criterion"
    command = "cargo bench -q -p strandkit-benches --bench parsers --"
    settings = "--warm-up-time 0.5 --measurement-time 1.5"
    # helicase needs this flag. Its build has a folder of its own, so as not to spoil the usual one.
    native = {
        "RUSTFLAGS": "-C target-cpu=native",
        "CARGO_TARGET_DIR": str(runner.scratch.parent / "native"),
    }
    done = subprocess.run(
        f"{command} {settings}".split(),
        env=os.environ | native | {"CRITERION_HOME": str(home.resolve())},
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode != 0:
        raise BenchmarkError(f"the parsers' benchmark failed:\n{done.stderr[-2000:]}")

    result = Result()
    for workload, speeds in sorted(_read(home).items()):
        cells = {parser: f"{speeds[parser]:.2f}" for parser in PARSERS}
        result.rows.append({"GB/s": workload} | cells)
        fastest = max(speeds, key=speeds.__getitem__)
        if fastest != PARSERS[0]:
            result.shortfalls.append(f"Parsing {workload}: {fastest} is faster.")
    return result


def _read(home: Path) -> dict[str, dict[str, float]]:
    speeds: dict[str, dict[str, float]] = defaultdict(dict)
    for path in home.glob("**/new/benchmark.json"):
        benchmark = json.loads(path.read_text())
        estimates = json.loads(path.with_name("estimates.json").read_text())
        nanoseconds = estimates["median"]["point_estimate"]
        workload = benchmark["group_id"].removeprefix("parsers/")
        speeds[workload][benchmark["function_id"]] = benchmark["throughput"]["Bytes"] / nanoseconds
    return speeds
