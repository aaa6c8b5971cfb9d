"""The kinds of measurement: against peers, by threads, by size of input, and alone."""

import re
import tempfile
from pathlib import Path

from .errors import BenchmarkError
from .jobs import Job, Peer
from .results import Bar, Result, seconds, times
from .runner import NOWHERE, Run, Runner, best
from .tools import OURS

# Writing a file adds little to a run this long, so the run that is checked counts as a timed one.
SLOW_SECONDS = 5
MOST_GROWTH = 12
MOST_EXTRA_SIZE = 0.05


def against_peers(runner: Runner, job: Job) -> Result:
    if "{dump}" in job.command and not runner.dump.exists():
        return Result([_own_row(job, "no taxonomy dump", "")])
    ours = Peer(OURS, job.command, check=None)
    peers = [peer for peer in job.peers if peer.tool in runner.tools]
    result = Result()
    first_runs, verdicts = _check_answers(runner, job, ours, peers, result)
    runs = {peer: [run] if run.seconds > SLOW_SECONDS else [] for peer, run in first_runs.items()}
    for done in range(runner.rounds):
        for peer, timed in runs.items():
            if len(timed) == done:
                timed.append(runner.run(job, peer.tool, peer.command, runner.timed_output(job)))

    own = best(runs[ours])
    result.rows.append(_own_row(job, seconds(own.seconds), _memory(runner, job, own, result)))
    for peer in job.peers:
        if peer in peers:
            _add_peer(result, job, peer, best(runs[peer]), own, verdicts[peer])
        else:
            result.rows.append({"Tool": peer.tool, "Seconds": "not installed"})
    return result


def one_thread_and_two(runner: Runner, job: Job) -> Result:
    if "{dump}" in job.command and not runner.dump.exists():
        return Result([{"Job": job.title, "Input": "no taxonomy dump"}])
    runs: dict[int, list[Run]] = {1: [], 2: []}
    for _ in range(runner.rounds):
        for cpus, timed in runs.items():
            command = f"{job.command} --max-cpu {cpus} --pprof"
            timed.append(runner.run(job, OURS, command, runner.timed_output(job), cpus))
    one, two = best(runs[1]), best(runs[2])
    # One thread compresses as it writes, but more threads share that work.
    shared = ("load", "work", "write") if job.output_ending else ("load", "work")
    serial = max(0, 1 - sum(_stage_seconds(one, stage) for stage in shared) / one.seconds)
    gain = one.seconds / two.seconds
    row = {
        "Job": job.title,
        "Input": runner.inputs.get(job.input).size,
        "One thread, s": seconds(one.seconds),
        "Two, s": seconds(two.seconds),
        "Gain": times(gain),
        "Serial share": f"{serial:.0%}",
        "Gain on 32, predicted": times(max(gain, 1 / (serial + (1 - serial) / 32))),
    }
    return Result([row])


def growth(runner: Runner, jobs: tuple[Job, Job]) -> Result:
    rounds = [[runner.run(job, OURS, job.command) for job in jobs] for _ in range(runner.rounds)]
    small, large = (best(runs) for runs in zip(*rounds, strict=True))
    result = Result()
    factor = large.seconds / small.seconds
    check_growth(result, jobs[0].title, factor)
    row = {
        "Job": jobs[0].title,
        "Input at 1×": runner.inputs.get(jobs[0].input).size,
        "Seconds at 1×": seconds(small.seconds),
        "Seconds at 10×": seconds(large.seconds),
        "Growth": times(factor),
        "Peak MB at 1×": _memory(runner, jobs[0], small, result),
        "Peak MB at 10×": _memory(runner, jobs[1], large, result),
    }
    result.rows.append(row)
    return result


def check_growth(result: Result, title: str, factor: float) -> None:
    if factor > MOST_GROWTH:
        excess = f"{factor:.2f} times as long, more than the {MOST_GROWTH} that we allow"
        result.shortfalls.append(f"{title}: ten times the input takes {excess}.")


def once(runner: Runner, job: Job) -> Result:
    run = runner.run(job, OURS, job.command)
    result = Result()
    row = {
        "Search": job.title,
        "Input": runner.inputs.get(job.input).size,
        "Seconds": seconds(run.seconds),
        "Peak MB": _memory(runner, job, run, result),
    }
    result.rows.append(row)
    return result


def _check_answers(
    runner: Runner, job: Job, ours: Peer, peers: list[Peer], result: Result
) -> tuple[dict[Peer, Run], dict[Peer, str]]:
    """Runs every command once, which also warms the cache, and compares the answers."""
    runs, verdicts = {}, {}
    with tempfile.TemporaryDirectory(dir=runner.scratch) as folder:
        ending = job.output_ending or ".txt"
        answer = Path(folder, "ours" + ending)
        runs[ours] = runner.run(job, OURS, ours.command, answer)
        for peer in peers:
            output = Path(folder, peer.tool + ending) if peer.check else NOWHERE
            runs[peer] = runner.run(job, peer.tool, peer.command, output)
            try:
                verdicts[peer] = peer.check(answer, output) if peer.check else "only the bytes"
            except BenchmarkError as error:
                raise BenchmarkError(f"{job.title}, against {peer.tool}: {error}") from None
            if job.output_ending:
                extra = answer.stat().st_size / output.stat().st_size - 1
                verdicts[peer] += f"; our file's size {extra:+.1%}"
                if extra > MOST_EXTRA_SIZE:
                    result.shortfalls.append(f"{job.title}: {peer.tool} writes a smaller file.")
    return runs, verdicts


def _own_row(job: Job, time: str, memory: str) -> dict[str, str]:
    cells = {"Job": job.title, "Tool": f"**{OURS}**", "Seconds": time, "Peak MB": memory}
    return cells | dict.fromkeys(["Ratio", "Target", "Answer"], "")


def _add_peer(result: Result, job: Job, peer: Peer, run: Run, own: Run, verdict: str) -> None:
    ratio = run.seconds / own.seconds
    target = f"{peer.target:g}×" if peer.target else ""
    row = {
        "Tool": peer.tool,
        "Seconds": seconds(run.seconds),
        "Peak MB": f"{run.megabytes:,.0f}",
        "Ratio": times(ratio),
        "Target": target,
        "Answer": verdict,
    }
    result.rows.append(row)
    if peer.check is None:
        return
    result.bars.append(Bar(job.title, peer.tool, ratio, peer.target))
    if ratio < (peer.target or 1):
        aim = f"against a target of {target}" if target else "so the peer wins"
        result.shortfalls.append(f"{job.title}: {times(ratio)} the speed of {peer.tool}, {aim}.")
    if run.megabytes < own.megabytes:
        result.shortfalls.append(f"{job.title}: {peer.tool} needs less memory.")


def _memory(runner: Runner, job: Job, run: Run, result: Result) -> str:
    """The cell for our peak of memory. A peak over the limit joins the result's shortfalls."""
    if job.memory is None:
        return f"{run.megabytes:,.0f}"
    made = runner.inputs.get(job.input)
    limit = job.memory.for_record(made.longest_record)
    if run.megabytes > limit:
        result.shortfalls.append(f"{job.title}, on {made.size}: memory is over its limit.")
    return f"{run.megabytes:,.0f} (limit {limit:,.0f})"


def _stage_seconds(run: Run, stage: str) -> float:
    found = re.search(rf"\b{stage}\D+([\d.]+) ?s", run.stderr)
    if found is None:
        raise BenchmarkError(f"--pprof gave no time for the {stage} stage:\n{run.stderr}")
    return float(found[1])
