"""The rows for `palindrome-finder trim` and `foldbacks`."""

import random
from collections.abc import Iterator
from pathlib import Path

from .errors import BenchmarkError
from .inputs import Input, Inputs, Made, Reads, write
from .jobs import Job, Peer
from .long_reads import simulate

# The tools cut by different rules, so they cannot agree on every read.
LEAST_SHARED_READS = 0.8
# Porechop cuts a margin, and may stop short in a worn adapter.
NEAR = 60
FOLDED_READS = 8000


def _starts(path: Path) -> dict[bytes, bytes]:
    """The first bases of each piece."""
    lines = path.read_bytes().splitlines()
    pairs = zip(lines[::4], lines[1::4], strict=True)
    return {title.split()[0]: bases[: 2 * NEAR] for title, bases in pairs}


def _starts_like_porechop(ours: Path, peer: Path) -> str:
    """Most pieces must begin near where the peer's do."""
    starts, peer_starts = _starts(ours), _starts(peer)
    shared = sum(
        bases[: NEAR // 2] in starts[name] or starts[name][: NEAR // 2] in bases
        for name, bases in peer_starts.items()
        if name in starts
    )
    found = f"{shared:,} of the peer's {len(peer_starts):,} pieces start where ours do"
    if shared == 0 or shared < LEAST_SHARED_READS * len(peer_starts):
        raise BenchmarkError(found)
    return found


def _human_reads(inputs: Inputs, stem: Path) -> Input:
    """Reads of a genome that is full of inverted repeats. One in five folds back."""
    genome = b"".join(line.strip() for line in inputs.lines("human_mhc.fasta.gz")[1:]).decode()
    rng = random.Random(1)

    def reads() -> Iterator[str]:
        for number in range(50 if inputs.quick else FOLDED_READS):
            is_folded = number % 5 == 0
            yield (simulate.fold_back if is_folded else simulate.plain)(rng, genome, 0.05).bases

    bases = list(reads())
    records = (simulate.fastq(number, read).encode() for number, read in enumerate(bases))
    return Input(write(stem.with_suffix(".fastq"), records), f"{sum(map(len, bases)) / 1e6:.0f} Mb")


JOBS = {
    "trim": Job(
        "trim, nanopore reads",
        "palindrome-finder trim -i {input}",
        Reads("nanopore.fastq.gz"),
        (Peer("Porechop", "porechop -t 2 -v 0 -i {input}", 100, _starts_like_porechop),),
    ),
    "foldbacks": Job(
        "foldbacks, human reads", "palindrome-finder foldbacks -i {input}", Made(_human_reads)
    ),
}
