"""Makes the benchmark's inputs by repeating real data."""

import gzip
import os
import shlex
import shutil
import subprocess
from collections.abc import Callable, Iterator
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


@dataclass(frozen=True)
class Data:
    """A file of the data folder, as it is."""

    name: str


@dataclass(frozen=True)
class Output:
    """What one of our commands prints. `{input}` is `source`, and each name in `files` its file."""

    command: str
    source: "Recipe"
    ending: str = ".fastq"
    files: tuple[tuple[str, "Recipe"], ...] = ()


@dataclass(frozen=True)
class Made:
    """What a function makes. It is given a path without an ending, to name its file by."""

    make: Callable[["Inputs", Path], "Input"]


Recipe = Reads | Genome | Ids | Labelled | Data | Output | Made


@dataclass(frozen=True)
class Input:
    path: Path
    size: str
    longest_record: int = 0


class Inputs:
    """Makes each input once, in `folder`. With `quick` they are all tiny."""

    def __init__(self, data: Path, folder: Path, ours: Path, *, quick: bool) -> None:
        self._data = data
        self._folder = folder
        self._ours = ours
        self.quick = quick
        self._started = 0
        self._made: dict[Recipe, Input] = {}

    def data_file(self, name: str) -> Path:
        path = self._data / name
        if not path.is_file():
            raise BenchmarkError(f"{path} is missing; docs/benchmarking.md lists the data files")
        return path

    def get(self, recipe: Recipe) -> Input:
        if recipe not in self._made:
            self._started += 1
            self._made[recipe] = self._make(recipe, self._folder / f"input{self._started}")
        return self._made[recipe]

    def _make(self, recipe: Recipe, stem: Path) -> Input:
        match recipe:
            case Reads(source, copies, gzipped):
                text = b"".join(self.lines(source))
                path = write(stem.with_suffix(".fastq"), (text for _ in self._repeat(copies)))
                size = f"{path.stat().st_size / 1e6:,.0f} MB"
                return Input(_gzip(path) if gzipped else path, size)
            case Genome(source, copies, records):
                return self._genome(source, self._repeat(copies), records, stem)
            case Ids(source, lines):
                lines = lines // 1000 if self.quick else lines
                path = write(stem.with_suffix(".txt"), self._ids(source, lines))
                return Input(path, f"{lines:,} ids")
            case Labelled():
                return Input(write(stem.with_suffix(".fasta"), _labelled()), "1,000 records")
            case Data(name):
                return sized(self.data_file(name))
            case Output():
                return self._output(recipe, stem)
            case Made(make):
                return make(self, stem)

    def _output(self, recipe: Output, stem: Path) -> Input:
        files = (("input", recipe.source), *recipe.files)
        paths = {name: self.get(source).path for name, source in files}
        program, *arguments = (word.format_map(paths) for word in shlex.split(recipe.command))
        path = stem.with_suffix(recipe.ending)
        with path.open("wb") as file:
            words = [str(self._ours / program), *arguments]
            if subprocess.run(words, stdout=file, check=False).returncode != 0:
                raise BenchmarkError(f"`{recipe.command}` failed to make an input")
            os.fsync(file.fileno())
        return sized(path)

    def _genome(self, source: str, copies: range, records: int, stem: Path) -> Input:
        bases = b"".join(line.strip() for line in self.lines(source)[1:])
        # Whole lines only, so that copies can be joined as they are.
        lines = [bases[at : at + LINE] + b"\n" for at in range(0, len(bases) - LINE + 1, LINE)]
        body = b"".join(lines)

        def parts() -> Iterator[bytes]:
            for number in range(1, records + 1):
                yield b">chr%d\n" % number
                yield from (body for _ in copies)

        length = len(lines) * LINE * len(copies)
        size = f"{length * records / 1e6:,.1f} Mb"
        return Input(write(stem.with_suffix(".fasta"), parts()), size, length)

    def _ids(self, source: str, count: int) -> Iterator[bytes]:
        real = [title[1:].split()[0] for title in self.lines(source)[::8]]
        for number in range(count):
            copy, index = divmod(number, len(real))
            yield real[index] + (b":%d\n" % copy if copy else b"\n")

    def lines(self, source: str) -> list[bytes]:
        lines = gzip.decompress(self.data_file(source).read_bytes()).splitlines(keepends=True)
        return lines[:QUICK_LINES] if self.quick else lines

    def _repeat(self, copies: int) -> range:
        return range(min(copies, 2) if self.quick else copies)


def sized(path: Path) -> Input:
    """A file, described by its size on disk."""
    megabytes = path.stat().st_size / 1e6
    return Input(path, f"{megabytes:,.{int(megabytes < 10)}f} MB")


def _labelled() -> Iterator[bytes]:
    human, wolf, red_deer, chicken, e_coli, thale_cress = 9606, 9612, 9860, 9031, 562, 3702
    taxids = [human, chicken, wolf, e_coli, red_deer, thale_cress]
    for number in range(1000):
        yield b'>s%d {"taxid":%d}\n%s\n' % (number, taxids[number % len(taxids)], b"acgt" * 15)


def write(path: Path, parts: Iterator[bytes]) -> Path:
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
