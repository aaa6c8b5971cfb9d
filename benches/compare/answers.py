"""Checks that our output and a peer's say the same thing, whatever their layout.

Each check takes the two files and returns a few words on what it found, or raises.
"""

import csv
import gzip
import re
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from .errors import BenchmarkError

Check = Callable[[Path, Path], str]

# cutadapt also takes partial adapters at a read's ends, so it flags some reads that we do not.
LEAST_SHARED_READS = 0.8


def same_records(ours: Path, peer: Path) -> str:
    """The same ids, sequences and qualities, in any order and letter case."""
    (count, digest), (peer_count, peer_digest) = _digest(ours), _digest(peer)
    if count == 0 or (count, digest) != (peer_count, peer_digest):
        raise BenchmarkError(f"our {count:,} records and the peer's {peer_count:,} differ")
    return f"the same {count:,} record{'s' * (count > 1)}"


def same_hits_as_iirs(ours: Path, peer: Path) -> str:
    """The same start, end, arm and mismatches for every hit."""
    hits = sorted(
        (int(row["Start"]), int(row["End"]), int(row["Arm-Length"]), int(row["Mismatches"]))
        for row in _rows(ours, "\t")
    )
    peer_hits = sorted(
        (
            int(row["start_n"]) - 1,
            int(row["start_ir"]) - 1,
            len(row["matching"]),
            row["matching"].count("0"),
        )
        for row in _rows(peer, ",")
    )
    if not hits or hits != peer_hits:
        raise BenchmarkError(f"our {len(hits):,} hits and the peer's {len(peer_hits):,} differ")
    return f"the same {len(hits):,} hits"


def related_to_einverted(ours: Path, peer: Path) -> str:
    """The jobs differ, so the answers cannot be equal; but neither may be empty."""
    hits = sum(1 for _ in _rows(ours, "\t"))
    peer_hits = len(re.findall(r": Score \d+:", peer.read_text()))
    if not hits or not peer_hits:
        raise BenchmarkError(f"we found {hits:,} hits and the peer {peer_hits:,}")
    return f"a related job: {hits:,} hits, the peer {peer_hits:,}"


def same_reads_as_cutadapt(ours: Path, peer: Path) -> str:
    """The scoring differs, so most of the peer's flagged reads must be ours too."""
    flagged = {row["Ref name"].encode() for row in _rows(ours, "\t")}
    peer_flagged = {name for name, _, _ in _records(peer)}
    shared = len(flagged & peer_flagged)
    found = f"we flag {len(flagged):,} reads, with {shared:,} of the peer's {len(peer_flagged):,}"
    if shared == 0 or shared < LEAST_SHARED_READS * len(peer_flagged):
        raise BenchmarkError(found)
    return found


def _rows(path: Path, delimiter: str) -> Iterator[dict[str, str]]:
    with path.open(newline="") as file:
        yield from csv.DictReader(file, delimiter=delimiter, quoting=csv.QUOTE_NONE)


@cache
def _digest(path: Path) -> tuple[int, int]:
    hashes = [hash(record) for record in _records(path)]
    return len(hashes), sum(hashes)


def _records(path: Path) -> Iterator[tuple[bytes, bytes, bytes]]:
    """Id, lower-case sequence and qualities, from FASTA or four-line FASTQ."""
    text = path.read_bytes()
    if text.startswith(b"\x1f\x8b"):
        with gzip.open(path) as file:
            text = file.read()
    if text.startswith(b">"):
        for record in text[1:].split(b"\n>"):
            title, _, body = record.partition(b"\n")
            yield title.split()[0], body.replace(b"\n", b"").lower(), b""
    else:
        lines = text.splitlines()
        for title, bases, qualities in zip(lines[::4], lines[1::4], lines[3::4], strict=True):
            yield title[1:].split(maxsplit=1)[0], bases.lower(), qualities
