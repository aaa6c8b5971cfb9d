"""Checks the settings of a metabarcoding study, and its list of libraries."""

import shlex
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from spreadsheet import SheetError, file_in, folder_names, require, rows, words

COLUMNS = ("library", "forward", "reverse", "sample_sheet")
DEFAULT_OPTIONS = {
    # Without this flag, a chance overlap of four bases beats a true one that has a mismatch.
    "obipairing": "--fast-absolute",
    "obimultiplex": "",
    "obiclean": "--ratio 0.05 --detect-chimera --head",
    "obigrep": "--min-count 2",
    "obitag": "",
}


@dataclass(frozen=True)
class Library:
    name: str
    # Stands for the name in paths.
    folder: str
    forward: Path
    reverse: Path
    sample_sheet: Path


@dataclass(frozen=True)
class Study:
    libraries: list[Library]
    references: Path
    taxonomy: Path
    # Each command's options, quoted for a shell.
    options: dict[str, str]


def read_study(settings: Mapping[str, Any]) -> Study:
    given = settings.get("options") or {}
    for command in given.keys() - DEFAULT_OPTIONS.keys():
        known = ", ".join(DEFAULT_OPTIONS)
        raise SheetError(f"there are options for {command!r}; a study takes them for {known}")
    options = {
        command: shlex.join(words(text or ""))
        for command, text in (DEFAULT_OPTIONS | given).items()
    }
    libraries = _read_libraries(Path(settings["libraries"]))
    return Study(libraries, _path(settings, "references"), _path(settings, "taxonomy"), options)


def _path(settings: Mapping[str, Any], name: str) -> Path:
    if not settings.get(name):
        raise SheetError(f"a study needs its {name}; give them with --config {name}=PATH")
    path = Path(settings[name]).absolute()
    if not path.exists():
        raise SheetError(f"{path} does not exist; correct the setting {name!r}")
    return path


def _read_libraries(path: Path) -> list[Library]:
    found: dict[str, list[Path]] = {}
    reads: set[Path] = set()
    for line, cells in rows(path, COLUMNS):
        try:
            require(cells, COLUMNS)
            files = [file_in(path.parent, cells[column]) for column in COLUMNS[1:]]
            if found.setdefault(cells["library"], files) is not files:
                raise SheetError(f"{cells['library']!r} stands twice; rename one of the rows")
            for file in files[:2]:
                if file.resolve() in reads:
                    raise SheetError(f"{file} stands twice, so its reads would count twice")
                reads.add(file.resolve())
        except SheetError as error:
            raise SheetError(f"{path}, line {line}: {error}") from None
    if not found:
        raise SheetError(f"{path} has no libraries; add a row under the header")
    folders = folder_names(list(found))
    return [
        Library(name, folder, *found[name]) for name, folder in zip(found, folders, strict=True)
    ]
