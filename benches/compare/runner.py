"""Runs one command and measures it."""

import os
import shlex
import shutil
import subprocess
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from .errors import BenchmarkError
from .inputs import Inputs
from .jobs import Job
from .tools import Tool

NOWHERE = Path(os.devnull)


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    stderr: str = ""


def best(runs: Sequence[Run]) -> Run:
    """The fastest run, with the highest peak of memory."""
    fastest = min(runs, key=lambda run: run.seconds)
    return Run(fastest.seconds, max(run.megabytes for run in runs), fastest.stderr)


@dataclass(frozen=True)
class Runner:
    tools: Mapping[str, Tool]
    inputs: Inputs
    dump: Path
    scratch: Path
    rounds: int

    def run(self, job: Job, tool: str, command: str, output: Path = NOWHERE, cpus: int = 2) -> Run:
        paths = {name: self.inputs.get(recipe).path for name, recipe in job.files.items()} | {
            "input": self.inputs.get(job.input).path,
            "adapters": self.inputs.data_file("ont_adapters.fasta"),
            "dump": self.dump,
            "output": output,
        }
        program, *arguments = (word.format_map(paths) for word in shlex.split(command))
        words = [self.tools[tool].programs[program], *arguments]
        stdout = NOWHERE if "{output}" in command else output
        peak = self.scratch / "peak"
        # A child of Python would inherit Python's own peak of memory; one of `time` does not.
        timed = [_gnu_time(), "-f", "%M", "-o", str(peak), *words]
        with stdout.open("wb") as sink, _pinned(cpus):
            start = time.perf_counter()
            done = subprocess.run(
                timed, stdin=subprocess.DEVNULL, stdout=sink, stderr=subprocess.PIPE, check=False
            )
            seconds = time.perf_counter() - start
        stderr = done.stderr.decode(errors="replace")
        if done.returncode != 0:
            raise BenchmarkError(f"`{shlex.join(words)}` failed:\n{stderr[-2000:]}")
        return Run(seconds, int(peak.read_text()) * 1024 / 1e6, stderr)

    def timed_output(self, job: Job) -> Path:
        if job.output_ending is None:
            return NOWHERE
        path = self.scratch / f"timed{job.output_ending}"
        path.unlink(missing_ok=True)
        return path


def _gnu_time() -> str:
    path = shutil.which("gtime") or shutil.which("time")
    if path is None:
        raise BenchmarkError("GNU time is missing; install the package `time` or `gnu-time`")
    return path


@contextmanager
def _pinned(cpus: int) -> Iterator[None]:
    """Gives children this many CPUs, where the system can."""
    if not hasattr(os, "sched_setaffinity"):
        yield
        return
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:cpus])
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)
