"""Counts each sample's results in its own job, and gathers the counts in one table.

usage: summary.py INPUT RESULT_FOLDER THREADS
"""

import csv
import gzip
import json
import re
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from sheet import Sample

FIGURES = "figures.json"
COLUMNS = ("sample", "task", "records", "kept", "hits", "folder")
FORMAT_BY_FIRST_BYTE = {b">": "fasta", b"@": "fastq", b"[": "json"}
# The line that begins each record of JSON output.
JSON_RECORD = b"  {\n"
FORMULA = re.compile(r"'*(?![+-](\d+\.?\d*|\.\d+)([eE][+-]?\d+)?\Z)[=+\-@\t\r].", re.DOTALL)


def write_figures(source: Path, folder: Path, threads: int) -> None:
    """Also gives each file of reads the ending of its format."""
    kept = [_named_by_content(path) for path in sorted(folder.glob("kept*"))]
    figures = {"records": _count_records(source, threads)}
    if (pieces := folder / "pieces.tsv").exists():
        figures["kept"] = _count_rows(pieces)
    elif kept:
        figures["kept"] = _count_records(kept[0], threads)
    if (hits := folder / "hits.tsv").exists():
        figures["hits"] = _count_rows(hits)
    (folder / FIGURES).write_text(json.dumps(figures) + "\n")


def write_summary(samples: Sequence[Sample], folders: Sequence[Path], path: Path) -> None:
    # With a byte-order mark, a spreadsheet shows names outside ASCII as they were typed.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS, delimiter="\t", lineterminator="\n")
        writer.writeheader()
        for sample, folder in zip(samples, folders, strict=True):
            figures = json.loads((folder / FIGURES).read_text())
            if sample.is_interleaved:
                # A pair counts once. Mates from two files are interleaved only in the output.
                figures["records"] //= 2 if len(sample.files) == 1 else 1
                figures["kept"] //= 2
            row = {"sample": as_text(sample.name), "task": sample.task, "folder": folder}
            writer.writerow(row | figures)


def from_text(cell: str) -> str:
    """Takes off the apostrophe that `as_text` and our commands put before a formula."""
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell[1:]) else cell


def as_text(cell: str) -> str:
    """Puts an apostrophe before a cell that a spreadsheet would run as a formula."""
    return f"'{cell}" if FORMULA.match(cell) else cell


def _named_by_content(path: Path) -> Path:
    """The format follows from the input's content and the options, which only the tool knows."""
    with gzip.open(path) as file:
        found = FORMAT_BY_FIRST_BYTE.get(file.read(1))
    if found is None:
        return path
    return path.rename(path.with_suffix("").with_suffix(f".{found}.gz"))


def _count_rows(table: Path) -> int:
    with table.open("rb") as lines:
        return sum(1 for _ in lines) - 1


def _count_records(path: Path, threads: int) -> int:
    """JSON is counted here, since our commands only write it."""
    if path.name.endswith(".json.gz"):
        with gzip.open(path) as file:
            return sum(line == JSON_RECORD for line in file)
    command = ["obicount", "--variants", "--silent-warning", f"--max-cpu={threads}", str(path)]
    counted = subprocess.run(command, stdout=subprocess.PIPE, check=False)
    if counted.returncode != 0:
        sys.exit(f"cannot count the records of {path}")
    return int(counted.stdout.rpartition(b",")[2])


if __name__ == "__main__":
    write_figures(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]))
