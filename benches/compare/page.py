"""Writes the results into the marked places of docs/performance.md and docs/benchmarking.md."""

import os
import platform
import re
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from . import chart
from .catalogue import JOBS
from .errors import BenchmarkError
from .results import Result, table
from .tools import OURS, Tool


def write(page: Path, results: Mapping[str, Result], tools: Mapping[str, Tool]) -> None:
    """`results` has one entry for each row, named `table/row`."""
    rows: dict[str, list[dict[str, str]]] = defaultdict(list)
    for name, result in results.items():
        rows[name.partition("/")[0]] += result.rows
    shortfalls = [line for result in results.values() for line in result.shortfalls]
    sections = {name: table(section) for name, section in rows.items()} | {
        "shortfalls": "".join(f"- {line}\n" for line in shortfalls) or "Nowhere.\n",
        "machine": _machine(tools),
    }
    _fill(page, sections)
    _fill(page.with_name("benchmarking.md"), {"commands": _commands()})

    image = page.parent / "images" / "performance.svg"
    image.parent.mkdir(exist_ok=True)
    bars = [bar for result in results.values() for bar in result.bars]
    image.write_text(chart.draw(bars), encoding="utf-8")


def _fill(page: Path, sections: Mapping[str, str]) -> None:
    text = page.read_text(encoding="utf-8")
    for name, section in sections.items():
        text = _replace(text, name, section)
    page.write_text(text, encoding="utf-8")


def _replace(text: str, name: str, section: str) -> str:
    start, end = f"<!-- make compare: {name} -->\n", "<!-- end -->"
    before, _, rest = text.partition(start)
    _, found, after = rest.partition(end)
    if not found:
        raise BenchmarkError(f"the page has no place marked {start.strip()}")
    return f"{before}{start}{section}{end}{after}"


def _machine(tools: Mapping[str, Tool]) -> str:
    cpu = platform.machine()
    info = Path("/proc/cpuinfo")
    text = info.read_text() if info.exists() else ""
    if model := re.search(r"model name\s*: (.*)", text):
        cpu = f"{model[1]}, {cpu}"
    vectors = next((f" with {name}" for name in ("avx512bw", "avx2") if name in text), "")
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    versions = ", ".join(f"{name} {tool.version}" for name, tool in tools.items())
    return (
        f"- Machine: {cpu}{vectors}; {os.cpu_count()} CPUs, {memory:.0f} GiB; {platform.system()}.\n"
        f"- Versions: {versions}.\n"
    )


def _commands() -> str:
    rows = []
    for name, job in JOBS.items():
        rows.append({"Row": f"`{name}`", "Tool": OURS, "Command": f"`{job.command}`"})
        rows += [
            {"Tool": peer.tool, "Command": f"`{peer.command}`"}
            for peer in job.peers
            if peer.command != job.command
        ]
    return table(rows)
