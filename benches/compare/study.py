"""A whole metabarcoding study, step by step, from raw pairs to a table of species."""

import csv
import tempfile
from dataclasses import replace
from pathlib import Path

from .errors import BenchmarkError
from .inputs import Data, Reads
from .jobs import Job
from .measure import check_growth
from .results import Bar, Result, seconds, times
from .runner import Run, Runner, best
from .tools import OURS

TITLE, COPIES, TARGET = "A whole study", 10, 25
# OBITools breaks some ties at random, and its search for references is not exact.
MOST_DIFFERING = 0.01
# `{previous}` is the output of the step before.
STEPS = [
    "obipairing --min-identity=0.8 --min-overlap=10 -F {input} -R {mates}",
    """obigrep -p 'annotations.mode != "join"' {previous}""",
    "obimultiplex -s {sheet} {previous}",
    "obiuniq -m sample {previous}",
    "obiannotate -k count -k merged_sample {previous}",
    "obiclean -s sample -r 0.05 --detect-chimera -H {previous}",
    "obigrep -l 50 -c 2 -s '^[acgt]+$' {previous}",
    "obitag -t {taxonomy} -R {references} {previous}",
    "obicsv -s -k count -k taxid -k obitag_rank -k obitag_bestid {previous}",
]

Table = set[tuple[tuple[str, str], ...]]


def against_obitools(runner: Runner) -> Result:
    """The peer runs once, since that takes minutes."""
    rounds = [_run(runner, OURS, COPIES) for _ in range(runner.rounds)]
    ours = [best(runs) for runs in zip(*(runs for runs, _ in rounds), strict=True)]
    names = [f"`{step.split()[0]}`" for step in STEPS] + ["**All**"]
    ours.append(_total(ours))
    result = Result(
        [
            {"Step": name, "Seconds": seconds(run.seconds), "Peak MB": f"{run.megabytes:,.0f}"}
            for name, run in zip(names, ours, strict=True)
        ]
    )
    if "OBITools" not in runner.tools:
        return result

    theirs, their_table = _run(runner, "OBITools", COPIES)
    our_table = rounds[0][1]
    differing = max(len(our_table - their_table), len(their_table - our_table))
    if not our_table or differing > MOST_DIFFERING * len(our_table):
        raise BenchmarkError(f"{differing} of the {len(our_table)} barcodes differ from the peer's")
    theirs.append(_total(theirs))
    for row, own, peer in zip(result.rows, ours, theirs, strict=True):
        row["OBITools, s"], row["OBITools, MB"] = seconds(peer.seconds), f"{peer.megabytes:,.0f}"
        row["Ratio"], row["Answer"] = times(peer.seconds / own.seconds), ""
    result.rows[-1]["Answer"] = f"{len(our_table):,} barcodes, of which {differing} differ"
    ratio = theirs[-1].seconds / ours[-1].seconds
    result.bars.append(Bar(TITLE, "OBITools", ratio, TARGET))
    if ratio < TARGET:
        aim = f"against a target of {TARGET}×"
        result.shortfalls.append(f"{TITLE}: {times(ratio)} the speed of OBITools, {aim}.")
    return result


def growth(runner: Runner) -> Result:
    small, large = (_total(_run(runner, OURS, copies)[0]) for copies in (COPIES, 10 * COPIES))
    row = {
        "Job": TITLE,
        "Input at 1×": f"2 × {runner.inputs.get(_job(COPIES).input).size}",
        "Seconds at 1×": seconds(small.seconds),
        "Seconds at 10×": seconds(large.seconds),
        "Growth": times(large.seconds / small.seconds),
        "Peak MB at 1×": f"{small.megabytes:,.0f}",
        "Peak MB at 10×": f"{large.megabytes:,.0f}",
    }
    result = Result([row])
    check_growth(result, TITLE, large.seconds / small.seconds)
    return result


def _job(copies: int) -> Job:
    forward = Reads("wolf_F.fastq.gz", copies, gzipped=True)
    files = {
        "sheet": Data("wolf_samples.csv"),
        "taxonomy": Data("wolf_taxonomy.tar.gz"),
        "references": Data("wolf_refdb.fasta.gz"),
    }
    return Job(
        TITLE, "", forward, files={"mates": replace(forward, source="wolf_R.fastq.gz"), **files}
    )


def _run(runner: Runner, tool: str, copies: int) -> tuple[list[Run], Table]:
    runs = []
    with tempfile.TemporaryDirectory(dir=runner.scratch) as folder:
        previous = Path(folder, "nothing")
        for number, step in enumerate(STEPS):
            output = Path(folder, f"step{number}")
            command = step.replace("{previous}", f"'{previous}'")
            runs.append(runner.run(_job(copies), tool, command, output))
            previous.unlink(missing_ok=True)
            previous = output
        with previous.open(newline="") as table:
            return runs, {tuple(sorted(row.items())) for row in csv.DictReader(table)}


def _total(runs: list[Run]) -> Run:
    return Run(sum(run.seconds for run in runs), max(run.megabytes for run in runs))
