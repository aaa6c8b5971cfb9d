"""Counts each sample's results in its own job, and gathers the counts in one table.

usage: summary.py INPUT RESULT_FOLDER THREADS
"""

import csv
import json
import subprocess
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from sheet import Sample

FIGURES = "figures.json"
COLUMNS = ("sample", "task", "records", "kept", "hits", "folder")


def write_figures(source: Path, folder: Path, threads: int) -> None:
    figures = {"records": _count_records(source, threads)}
    if kept := sorted(folder.glob("kept*")):
        figures["kept"] = _count_records(kept[0], threads)
    if (table := folder / "hits.tsv").exists():
        with table.open("rb") as lines:
            figures["hits"] = sum(1 for _ in lines) - 1
    (folder / FIGURES).write_text(json.dumps(figures) + "\n")


def write_summary(samples: Sequence[Sample], folders: Sequence[Path], path: Path) -> None:
    # With a byte-order mark, a spreadsheet shows names outside ASCII as they were typed.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS, delimiter="\t", lineterminator="\n")
        writer.writeheader()
        for sample, folder in zip(samples, folders, strict=True):
            figures = json.loads((folder / FIGURES).read_text())
            writer.writerow(
                {"sample": sample.name, "task": sample.task, "folder": folder} | figures
            )


def _count_records(path: Path, threads: int) -> int:
    """Lets obigrep turn any format into FASTA, and counts the lines that begin with `>`."""
    command = ["obigrep", "--fasta-output", "--silent-warning", f"--max-cpu={threads}", str(path)]
    count, last = 0, b"\n"
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        for chunk in iter(partial(process.stdout.read, 1 << 20), b""):
            count += (last + chunk).count(b"\n>")
            last = chunk[-1:]
    if process.returncode != 0:
        sys.exit(f"cannot count the records of {path}")
    return count


if __name__ == "__main__":
    write_figures(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]))
