"""Reads a sample sheet, as a spreadsheet saves it."""

import codecs
import csv
import hashlib
import io
import re
import shlex
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

TASKS = ("filter", "adapters", "trim", "demultiplex", "foldbacks", "wfa", "fixed-mismatch")
REQUIRED = ("sample", "task", "input")
COLUMNS = (*REQUIRED, "mates", "options")
WITHOUT_QUALITIES = {
    *(".fasta", ".fa", ".fna", ".fas", ".ffn", ".fsa"),
    *(".gb", ".gbk", ".gbff", ".genbank", ".seq", ".embl", ".dat", ".ecopcr"),
}
# What a spreadsheet's autocorrection makes of quotes and of `--`.
TYPOGRAPHY = "‘’“”„«»–—"
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class SheetError(Exception):
    """The sheet cannot be used. The message says where, and what to do."""


@dataclass(frozen=True)
class Sample:
    name: str
    task: str
    # Stands for the name in paths.
    folder: str
    # The input, then its mates if it has any.
    files: tuple[Path, ...]
    options: tuple[str, ...]

    @property
    def format(self) -> str:
        """A guess from the options and the input's name. What is written has the last word."""
        for name in ("json", "fasta", "fastq"):
            if self._has_switch(f"--{name}-output", shortest=f"--{name}-"):
                return name
        endings = {ending.lower() for ending in self.files[0].suffixes[-2:]}
        return "fasta" if endings & WITHOUT_QUALITIES else "fastq"

    @property
    def is_interleaved(self) -> bool:
        return self._has_switch("--interleaved", shortest="--int")

    def _has_switch(self, name: str, shortest: str) -> bool:
        flags = (option.removesuffix("=true") for option in self.options)
        return any(flag.startswith(shortest) and name.startswith(flag) for flag in flags)

    def command(self) -> list[str]:
        """The tool's command line, short of its threads and outputs."""
        first, *mates = map(str, self.files)
        if self.task != "filter":
            subcommand = "trim" if self.task == "demultiplex" else self.task
            return ["palindrome-finder", subcommand, "-i", first, *self.options]
        return ["obigrep", first, *(f"--paired-with={path}" for path in mates), *self.options]


def read_sheet(path: Path, default_options: Mapping[str, str]) -> list[Sample]:
    """The sheet's samples. A row without options takes its task's from `default_options`."""
    for task in default_options.keys() - TASKS:
        raise SheetError(f"there are options for {task!r}; the tasks are {', '.join(TASKS)}")
    samples: dict[tuple[str, str], Sample] = {}
    for line, cells in _rows(path):
        try:
            sample = _sample(cells, path.parent, default_options)
            if samples.setdefault((sample.task, sample.name), sample) is not sample:
                raise SheetError(f"{sample.name!r} has this task twice; rename one of the rows")
        except SheetError as error:
            raise SheetError(f"{path}, line {line}: {error}") from None
    if not samples:
        raise SheetError(f"{path} has no samples; add a row under the header")
    return _with_distinct_folders(list(samples.values()))


def _sample(cells: Mapping[str, str], base: Path, default_options: Mapping[str, str]) -> Sample:
    for column in REQUIRED:
        if not cells.get(column):
            raise SheetError(f"the cell under {column!r} is empty; fill it in")
    name, task = cells["sample"], cells["task"].lower()
    if task not in TASKS:
        raise SheetError(f"{cells['task']!r} is not a task; use one of {', '.join(TASKS)}")
    if cells.get("mates") and task != "filter":
        raise SheetError("only the task 'filter' takes mates; give them a row of their own")
    files = tuple(_file(base, cells[column]) for column in ("input", "mates") if cells.get(column))
    options = _words(cells.get("options") or default_options.get(task, ""))
    is_plain = re.fullmatch(r"[A-Za-z0-9][\w.-]{0,63}", name, re.ASCII)
    return Sample(name, task, name if is_plain else _coded(name), files, options)


def _file(base: Path, cell: str) -> Path:
    path = (base / cell).absolute()
    if not path.is_file():
        raise SheetError(f"{path} is not a file; give its path from the sheet's folder")
    if "{" in str(path):
        raise SheetError(f"Snakemake takes the braces in {path} for a wildcard; rename the file")
    return path


def _words(options: str) -> tuple[str, ...]:
    if found := set(options) & set(TYPOGRAPHY):
        raise SheetError(f"the options hold {min(found)!r}; type plain quotes and hyphens")
    try:
        return tuple(shlex.split(options))
    except ValueError as error:
        raise SheetError(f"cannot split the options ({error}); check their quotes") from None


def _coded(name: str) -> str:
    readable = "_".join(re.findall("[A-Za-z0-9]+", name))[:40] or "sample"
    return f"{readable}-{hashlib.sha256(name.encode()).hexdigest()[:12]}"


def _with_distinct_folders(samples: list[Sample]) -> list[Sample]:
    """Some file systems ignore case, so `A1` and `a1` cannot both name a folder."""
    uses = Counter((sample.task, sample.folder.lower()) for sample in samples)
    return [
        sample
        if uses[sample.task, sample.folder.lower()] == 1
        else replace(sample, folder=_coded(sample.name))
        for sample in samples
    ]


def _rows(path: Path) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row under the header that is not empty: its line, and its cells by column."""
    text = _decode(path)
    for delimiter in ",;\t":
        lines = io.StringIO(text, newline=None)
        for row in (above := csv.reader(lines, delimiter=delimiter)):
            header = [cell.strip().lower() for cell in row]
            if not set(REQUIRED) <= set(header):
                continue
            for column in COLUMNS:
                if header.count(column) > 1:
                    raise SheetError(f"{path} has two columns named {column!r}; remove one")
            yield from _body(path, lines, delimiter, header, above.line_num)
            return
    raise SheetError(f"{path} has no header; it needs the columns {', '.join(REQUIRED)}")


def _body(
    path: Path, lines: Iterator[str], delimiter: str, header: list[str], header_line: int
) -> Iterator[tuple[int, dict[str, str]]]:
    reader = csv.reader(lines, delimiter=delimiter, strict=True)
    line = header_line + 1
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            if any(cells[len(header) :]):
                raise csv.Error("more cells than the header has")
            if any(cells):
                yield line, dict(zip(header, cells, strict=False))
            line = header_line + reader.line_num + 1
    except csv.Error as error:
        raise SheetError(f"{path}, line {line}: {error}; check the row's quotes") from None


def _decode(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        hint = "name the sheet with --config samples=FILE"
        raise SheetError(f"cannot read {path} ({error.strerror}); {hint}") from None
    if data.startswith(WORKBOOKS):
        raise SheetError(f"{path} is a workbook; save it as CSV")
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ["utf-16"] if is_utf16 else ["utf-8-sig", "cp1252"]:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise SheetError(f"{path} is in an unknown encoding; save it as CSV in UTF-8")
