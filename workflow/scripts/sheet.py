"""Reads the sheet of samples and their tasks."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from spreadsheet import SheetError, file_in, folder_names, require, rows, words

TASKS = ("filter", "adapters", "trim", "demultiplex", "foldbacks", "wfa", "fixed-mismatch")
REQUIRED = ("sample", "task", "input")
OPTIONAL = ("mates", "options")
WITHOUT_QUALITIES = {
    *(".fasta", ".fa", ".fna", ".fas", ".ffn", ".fsa"),
    *(".gb", ".gbk", ".gbff", ".genbank", ".seq", ".embl", ".dat", ".ecopcr"),
}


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
    for line, cells in rows(path, REQUIRED, OPTIONAL):
        try:
            sample = _sample(cells, path.parent, default_options)
            if samples.setdefault((sample.task, sample.name), sample) is not sample:
                raise SheetError(f"{sample.name!r} has this task twice; rename one of the rows")
        except SheetError as error:
            raise SheetError(f"{path}, line {line}: {error}") from None
    if not samples:
        raise SheetError(f"{path} has no samples; add a row under the header")
    return _with_folders(list(samples.values()))


def _sample(cells: Mapping[str, str], base: Path, default_options: Mapping[str, str]) -> Sample:
    require(cells, REQUIRED)
    name, task = cells["sample"], cells["task"].lower()
    if task not in TASKS:
        raise SheetError(f"{cells['task']!r} is not a task; use one of {', '.join(TASKS)}")
    if cells.get("mates") and task != "filter":
        raise SheetError("only the task 'filter' takes mates; give them a row of their own")
    files = tuple(
        file_in(base, cells[column]) for column in ("input", "mates") if cells.get(column)
    )
    options = words(cells.get("options") or default_options.get(task, ""))
    return Sample(name, task, "", files, options)


def _with_folders(samples: list[Sample]) -> list[Sample]:
    folders = {
        task: iter(folder_names([sample.name for sample in samples if sample.task == task]))
        for task in TASKS
    }
    return [replace(sample, folder=next(folders[sample.task])) for sample in samples]
