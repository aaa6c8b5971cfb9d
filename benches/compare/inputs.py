"""Makes the benchmark's inputs by repeating real data."""

import gzip
import os
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .errors import BenchmarkError

LINE = 70
QUICK_LINES = 1000


@dataclass(frozen=True)
class Reads:
    """A file of records, `copies` times over."""

    source: str
    copies: int = 1
    gzipped: bool = False


@dataclass(frozen=True)
class Genome:
    """`records` records, each the source's sequence `copies` times over."""

    source: str
    copies: int = 1
    records: int = 1


@dataclass(frozen=True)
class Ids:
    """A list of `lines` distinct ids, among them every second one of a FASTQ file."""

    source: str
    lines: int


@dataclass(frozen=True)
class Labelled:
    """A small FASTA file whose records belong to a few well-known species."""


Recipe = Reads | Genome | Ids | Labelled


@dataclass(frozen=True)
class Input:
    path: Path
    size: str
    longest_record: int = 0


class Inputs:
    """Makes each input once, in `folder`. With `quick` they are all tiny."""

    def __init__(self, data: Path, folder: Path, *, quick: bool) -> None:
        self._data = data
        self._folder = folder
        self._quick = quick
        self._made: dict[Recipe, Input] = {}

    def data_file(self, name: str) -> Path:
        path = self._data / name
        if not path.is_file():
            raise BenchmarkError(f"{path} is missing; docs/performance.md lists the data files")
        return path

    def get(self, recipe: Recipe) -> Input:
        if recipe not in self._made:
            self._made[recipe] = self._make(recipe, self._folder / f"input{len(self._made)}")
        return self._made[recipe]

    def _make(self, recipe: Recipe, stem: Path) -> Input:
        match recipe:
            case Reads(source, copies, gzipped):
                text = b"".join(self._lines(source))
                path = _write(stem.with_suffix(".fastq"), (text for _ in self._repeat(copies)))
                size = f"{path.stat().st_size / 1e6:,.0f} MB"
                return Input(_gzip(path) if gzipped else path, size)
            case Genome(source, copies, records):
                return self._genome(source, self._repeat(copies), records, stem)
            case Ids(source, lines):
                lines = lines // 1000 if self._quick else lines
                path = _write(stem.with_suffix(".txt"), self._ids(source, lines))
                return Input(path, f"{lines:,} ids")
            case Labelled():
                return Input(_write(stem.with_suffix(".fasta"), _labelled()), "1,000 records")

    def _genome(self, source: str, copies: range, records: int, stem: Path) -> Input:
        bases = b"".join(line.strip() for line in self._lines(source)[1:])
        # Whole lines only, so that copies can be joined as they are.
        lines = [bases[at : at + LINE] + b"\n" for at in range(0, len(bases) - LINE + 1, LINE)]
        body = b"".join(lines)

        def parts() -> Iterator[bytes]:
            for number in range(1, records + 1):
                yield b">chr%d\n" % number
                yield from (body for _ in copies)

        length = len(lines) * LINE * len(copies)
        size = f"{length * records / 1e6:,.1f} Mb"
        return Input(_write(stem.with_suffix(".fasta"), parts()), size, length)

    def _ids(self, source: str, count: int) -> Iterator[bytes]:
        real = [title[1:].split()[0] for title in self._lines(source)[::8]]
        for number in range(count):
            copy, index = divmod(number, len(real))
            yield real[index] + (b":%d\n" % copy if copy else b"\n")

    def _lines(self, source: str) -> list[bytes]:
        lines = gzip.decompress(self.data_file(source).read_bytes()).splitlines(keepends=True)
        return lines[:QUICK_LINES] if self._quick else lines

    def _repeat(self, copies: int) -> range:
        return range(min(copies, 2) if self._quick else copies)


def _labelled() -> Iterator[bytes]:
    human, wolf, red_deer, chicken, e_coli, thale_cress = 9606, 9612, 9860, 9031, 562, 3702
    taxids = [human, chicken, wolf, e_coli, red_deer, thale_cress]
    for number in range(1000):
        yield b'>s%d {"taxid":%d}\n%s\n' % (number, taxids[number % len(taxids)], b"acgt" * 15)


def _write(path: Path, parts: Iterator[bytes]) -> Path:
    with path.open("wb") as file:
        file.writelines(parts)
        file.flush()
        # Or the kernel would still be writing it out while a command is timed.
        os.fsync(file.fileno())
    return path


def _gzip(plain: Path) -> Path:
    path = plain.with_name(plain.name + ".gz")
    with plain.open("rb") as source, gzip.open(path, "wb", compresslevel=6) as packed:
        shutil.copyfileobj(source, packed)
    plain.unlink()
    return path
