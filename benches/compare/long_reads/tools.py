"""Runs our commands and Porechop, and tells which pieces each made of each read."""

import subprocess
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from .simulate import UNCLASSIFIED, Piece, fastq

Pieces = list[list[Piece]]


def ours(program: str, arguments: list[str], reads: list[str]) -> tuple[Pieces, float]:
    """The pieces, and the seconds that the command took."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        command = [program, *arguments, "-o", "out.fastq", "--report", "report.tsv"]
        seconds = _run(command, reads, folder)
        pieces: Pieces = [[] for _ in reads]
        for row in (folder / "report.tsv").read_text().splitlines()[1:]:
            read, _, start, end, barcode = row.split("\t")
            pieces[int(read)].append(Piece(int(start), int(end), barcode))
    return pieces, seconds


def porechop(reads: list[str], *, sorts: bool) -> tuple[Pieces, float]:
    """Porechop writes no positions, so each piece is looked for in its read."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "out").mkdir()
        output = ["-b", "out"] if sorts else ["-o", "out/none.fastq", "--min_split_read_size", "1"]
        seconds = _run(["porechop", "-t", "2", "-v", "0", *output], reads, folder)
        found = defaultdict(list)
        for path in (folder / "out").iterdir():
            barcode = UNCLASSIFIED if path.stem == "none" else path.stem.replace("BC", "barcode")
            lines = path.read_text().splitlines()
            for title, bases in zip(lines[::4], lines[1::4], strict=True):
                read = int(title[1:].split("_")[0])
                start = reads[read].index(bases)
                found[read].append(Piece(start, start + len(bases), barcode))
    return [found[read] for read in range(len(reads))], seconds


def _run(command: list[str], reads: list[str], folder: Path) -> float:
    (folder / "in.fastq").write_text("".join(fastq(*read) for read in enumerate(reads)))
    started = time.perf_counter()
    done = subprocess.run(
        [*command, "-i", "in.fastq"], cwd=folder, capture_output=True, text=True, check=False
    )
    if done.returncode:
        raise SystemExit(done.stderr)
    return time.perf_counter() - started
