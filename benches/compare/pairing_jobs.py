"""The jobs of obipairing."""

from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from .errors import BenchmarkError
from .inputs import Reads
from .jobs import Job, Peer

# OBITools breaks some ties at random: for 2 of the 45,276 wolf pairs.
MOST_DIFFERING = 1e-4
# vsearch allows no gaps, and decides by other rules which pairs to merge.
LEAST_SHARED = 0.9


def same_merges(ours: Path, peer: Path) -> str:
    """The same bytes in the same order, but for a rare tie."""
    count = differing = 0
    for record, peer_record in zip_longest(_records(ours), _records(peer)):
        count += 1
        differing += record != peer_record
    if count == 0 or differing > MOST_DIFFERING * count:
        raise BenchmarkError(f"{differing:,} of {count:,} records differ from the peer's")
    return f"the same bytes for {count - differing:,} of {count:,} pairs"


def merges_like_vsearch(ours: Path, peer: Path) -> str:
    """Most pairs that the peer merges, we merge into a read of the same length."""
    merged = {
        (title.split()[0], len(bases))
        for title, bases, _, _ in _records(ours)
        if b'"mode":"alignment"' in title
    }
    alike = [(title.split()[0], len(bases)) in merged for title, bases, _, _ in _records(peer)]
    found = f"a related job: the same length for {sum(alike):,} of the peer's {len(alike):,} merges"
    if not alike or sum(alike) < LEAST_SHARED * len(alike):
        raise BenchmarkError(found)
    return found


def _records(path: Path) -> Iterator[tuple[bytes, bytes, bytes, bytes]]:
    with path.open("rb") as lines:
        yield from zip(lines, lines, lines, lines, strict=True)


def _pairing(copies: int) -> Job:
    command = "obipairing -F {input} -R {mates}"
    vsearch = (
        "vsearch --fastq_mergepairs {input} --reverse {mates} --fastqout {output} --fastq_ascii 64"
        " --fastq_allowmergestagger --fastq_minovlen 20 --threads 2 --quiet"
    )
    return Job(
        "obipairing, gzipped pairs",
        command,
        Reads("wolf_F.fastq.gz", copies, gzipped=True),
        (
            Peer("OBITools", command, 15, same_merges),
            Peer("vsearch", vsearch, 1, merges_like_vsearch),
        ),
        files={"mates": Reads("wolf_R.fastq.gz", copies, gzipped=True)},
    )


JOBS = {"pairing": _pairing(10)}
GROWTH = {"pairing": (_pairing(2), _pairing(20))}
