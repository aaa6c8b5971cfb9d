"""Gathers the jobs of every module named `jobs` or `*_jobs` in this folder.

Such a module may have `JOBS`, measured against their peers and by threads; `GROWTH`, pairs of jobs
whose inputs differ tenfold; and `LONGER`, larger inputs for the measurement by threads.
"""

import importlib
import pkgutil
from pathlib import Path
from typing import Any

from .jobs import Job


def _gather(table: str) -> dict[str, Any]:
    names = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
    found: dict[str, Any] = {}
    for name in ["jobs", *(name for name in names if name.endswith("_jobs"))]:
        for row, job in getattr(
            importlib.import_module(f".{name}", __package__), table, {}
        ).items():
            if found.setdefault(row, job) is not job:
                raise ValueError(f"two rows of {table} are named {row}")
    return found


JOBS: dict[str, Job] = _gather("JOBS")
GROWTH: dict[str, tuple[Job, Job]] = _gather("GROWTH")
THREADS: dict[str, Job] = JOBS | _gather("LONGER")
