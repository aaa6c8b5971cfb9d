"""Finds our binaries and the peers, and asks their versions."""

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .errors import BenchmarkError

OURS = "Strandkit"
_COMMANDS = sorted(folder.name for folder in Path(__file__).parents[2].glob("bins/*"))
_OF_OBITOOLS = tuple(name for name in _COMMANDS if name.startswith("obi"))


@dataclass(frozen=True)
class Suite:
    """A tool, and how to tell it from another program of the same name."""

    programs: tuple[str, ...]
    version_arguments: tuple[str, ...]
    version_pattern: str


SUITES = {
    OURS: Suite(tuple(_COMMANDS), ("--version",), r"(\d[\d.]+)"),
    "OBITools": Suite(_OF_OBITOOLS, ("--version",), r"^OBITools Release (\S+)"),
    "seqkit": Suite(("seqkit",), ("version",), r"seqkit v(\S+)"),
    "seqtk": Suite(("seqtk",), (), r"Version: (\S+)"),
    "iirs": Suite(("iirs",), ("--version",), r"iirs (\S+)"),
    "EMBOSS": Suite(("einverted",), ("--version",), r"EMBOSS:(\S+)"),
    "cutadapt": Suite(("cutadapt",), ("--version",), r"^(\d\S+)"),
    "vsearch": Suite(("vsearch",), ("--version",), r"vsearch v([\d.]+)"),
    "Porechop": Suite(("porechop",), ("--version",), r"^(\d\S+)"),
    "rapidgzip": Suite(("rapidgzip",), ("--version",), r"version (\d[\d.]*\d)"),
    "cat": Suite(("cat",), ("--version",), r"(\d[\d.]+)"),
}


@dataclass(frozen=True)
class Tool:
    version: str
    programs: dict[str, str]


def find_tools(ours: Path, peer_folders: Sequence[Path]) -> dict[str, Tool]:
    """The tools that are installed. Peers are looked for in `peer_folders`, then on PATH."""
    folders = [*peer_folders, *map(Path, os.get_exec_path())]
    found = {
        name: tool
        for name, suite in SUITES.items()
        if (tool := _find(suite, [ours] if name == OURS else folders))
    }
    if OURS not in found:
        raise BenchmarkError(f"{ours} lacks some of our commands; run `make build`")
    return found


def _find(suite: Suite, folders: Sequence[Path]) -> Tool | None:
    for folder in folders:
        programs = {
            name: path for name in suite.programs if (path := shutil.which(name, path=folder))
        }
        if len(programs) < len(suite.programs):
            continue
        answer = subprocess.run(
            [programs[suite.programs[0]], *suite.version_arguments],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        if version := re.search(suite.version_pattern, answer.stdout):
            return Tool(version[1], programs)
    return None
