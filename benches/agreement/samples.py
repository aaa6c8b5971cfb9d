"""Small slices of the user's files, and what is in them, to draw criteria that select some."""

import gzip
import json
from dataclasses import dataclass
from itertools import islice, pairwise
from pathlib import Path
from random import Random
from typing import Any

# Slices are drawn from this many records at the start of a file.
HEAD_RECORDS = 5000
SLICE_RECORDS = 60


@dataclass(frozen=True)
class Record:
    text: str
    id: str
    annotations: dict[str, Any]
    sequence: str


@dataclass(frozen=True)
class Sample:
    """One slice on disk, with the slice of its mates if it has any."""

    path: Path
    records: list[Record]
    mates: Path | None


def read_records(path: Path) -> list[Record]:
    """Reads the head of a FASTA or four-line FASTQ file with plain or JSON titles."""
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt") as file:
        lines = list(islice(file, 4 * HEAD_RECORDS))
    if lines[0].startswith("@"):
        entries = [lines[start : start + 4] for start in range(0, len(lines), 4)]
        return [parse(entry, entry[1:2]) for entry in entries]
    starts = [number for number, line in enumerate(lines) if line.startswith(">")]
    return [parse(lines[a:b], lines[a + 1 : b]) for a, b in pairwise(starts)]


def parse(entry: list[str], sequence_lines: list[str]) -> Record:
    name, _, rest = entry[0][1:].strip().partition(" ")
    annotations = json.JSONDecoder().raw_decode(rest)[0] if rest.startswith("{") else {}
    sequence = "".join(line.strip() for line in sequence_lines).lower()
    return Record("".join(entry), name, annotations, sequence)


def cut_slices(files: list[Path], count: int, rng: Random, folder: Path) -> list[Sample]:
    """`files` is one file, or the two of a pair."""
    sides = [read_records(file) for file in files]
    samples = []
    for number in range(count):
        total = len(sides[0])
        chosen = sorted(rng.sample(range(total), min(total, SLICE_RECORDS)))
        paths = [
            folder / f"{len(files)}-{number}-{file.name.removesuffix('.gz')}" for file in files
        ]
        for path, records in zip(paths, sides, strict=True):
            path.write_text("".join(records[index].text for index in chosen))
        mates = paths[1] if len(paths) == 2 else None
        samples.append(Sample(paths[0], [sides[0][index] for index in chosen], mates))
    return samples
