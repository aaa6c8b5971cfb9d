"""The rows of obiuniq and obiclean, with their inputs and their checks."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any

from .errors import BenchmarkError
from .inputs import Input, Inputs, Made, Reads, write
from .jobs import READS, Job, Memory, Peer

SPECIES = 60
CHIMERA_RATE = 0.02
# The chance of a first error in a read, and of each further one.
ERROR_RATE = 0.4
READ_LENGTH = 100
# An input for `--quick` is this many times smaller.
QUICK = 500


def simulate_variants(species: list[str], variants: int, samples: int) -> Iterator[bytes]:
    """Dereplicated reads with substitutions, a few indels and chimeras, from unequal species."""
    rng = Random(1)
    pool = rng.choices(species, k=SPECIES)
    seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
    while len(seen) < variants:
        read = pool[int(SPECIES * rng.random() ** 3)]
        if rng.random() < CHIMERA_RATE:
            tail = rng.randrange(10, 50)
            read = read[:-tail] + pool[int(SPECIES * rng.random() ** 3)][-tail:]
        while rng.random() < ERROR_RATE:
            at, kind = rng.randrange(len(read)), rng.random()
            is_deletion, is_insertion = kind < 0.05, kind > 0.95
            letter = "" if is_deletion else rng.choice("acgt")
            read = read[:at] + letter + read[at + (not is_insertion) :]
        seen[read][f"s{int(samples * rng.random())}"] += 1
    for number, (read, counts) in enumerate(seen.items()):
        title = {"count": counts.total(), "merged_sample": counts}
        text = json.dumps(title, separators=(",", ":"), sort_keys=True)
        yield f">v{number} {text}\n{read}\n".encode()


def distinct_reads(count: int) -> Iterator[bytes]:
    """Random reads, which are all different but for a chance of less than one in 10^40."""
    rng = Random(1)
    bases = bytes.maketrans(bytes(range(256)), b"acgt" * 64)
    for start in range(0, count, 10_000):
        numbers = range(start, min(start + 10_000, count))
        text = rng.randbytes(READ_LENGTH * len(numbers)).translate(bases)
        reads = (text[at : at + READ_LENGTH] for at in range(0, len(text), READ_LENGTH))
        yield b"".join([b">r%d\n%s\n" % record for record in zip(numbers, reads, strict=True)])


@dataclass(frozen=True)
class _Variants:
    variants: int
    samples: int

    def __call__(self, inputs: Inputs, stem: Path) -> Input:
        references = _records(b"".join(inputs.lines("wolf_refdb.fasta.gz")).decode())
        species = [bases for _, bases in references if re.fullmatch("[acgt]{50,}", bases)]
        count = self.variants // QUICK if inputs.quick else self.variants
        path = write(stem.with_suffix(".fasta"), simulate_variants(species, count, self.samples))
        return Input(path, f"{count:,} variants in {self.samples} samples")


@dataclass(frozen=True)
class _Distinct:
    reads: int

    def __call__(self, inputs: Inputs, stem: Path) -> Input:
        count = self.reads // QUICK if inputs.quick else self.reads
        path = write(stem.with_suffix(".fasta"), distinct_reads(count))
        return Input(path, f"{count:,} distinct reads")


def _records(fasta: str) -> Iterator[tuple[str, str]]:
    for record in ("\n" + fasta).split("\n>")[1:]:
        title, _, body = record.partition("\n")
        yield title, body.replace("\n", "").lower()


def _annotations(path: Path) -> dict[str, Any]:
    records = _records(path.read_text())
    return {bases: json.loads(title.partition(" ")[2]) for title, bases in records}


def _same(ours: dict[str, Any], peer: dict[str, Any], what: str) -> str:
    if not ours or ours != peer:
        raise BenchmarkError(f"our {len(ours):,} {what} and the peer's {len(peer):,} differ")
    return f"the same {len(ours):,} {what}"


def same_variants(ours: Path, peer: Path) -> str:
    """The same sequences with the same annotations, whatever their ids and order."""
    return _same(_annotations(ours), _annotations(peer), "variants")


def same_counts_as_vsearch(ours: Path, peer: Path) -> str:
    """The same sequences with the same counts."""
    counts = {bases: title["count"] for bases, title in _annotations(ours).items()}
    records = _records(peer.read_text())
    sizes = {bases: int(title.rpartition(";size=")[2]) for title, bases in records}
    return _same(counts, sizes, "counts")


def _against_obitools(
    title: str, command: str, recipe: Reads | Made, target: float, megabytes: float, *others: Peer
) -> Job:
    peers = (Peer("OBITools", command, target, same_variants), *others)
    return Job(title, command, recipe, peers, Memory(megabytes))


_CLEAN = "obiclean -r 0.05 -H {input}"
# The wolf reads have qualities at offset 64, which vsearch refuses unless it is told.
_VSEARCH = "vsearch --quiet --fastx_uniques {input} --fastq_ascii 64 --sizeout --fastaout {output}"

JOBS = {
    "uniq": _against_obitools(
        "obiuniq, reads",
        "obiuniq {input}",
        READS,
        20,
        100,
        Peer("vsearch", _VSEARCH, 3, same_counts_as_vsearch),
    ),
    "uniq-samples": _against_obitools(
        "obiuniq -m sample, annotated reads",
        "obiuniq -m sample {input}",
        Reads("wolf_assigned.fastq.gz", 6),
        30,
        100,
    ),
    "clean": _against_obitools("obiclean -r 0.05 -H", _CLEAN, Made(_Variants(50_000, 4)), 15, 200),
}


def _clean_growth(title: str, command: str) -> tuple[Job, Job]:
    small, large = (Made(_Variants(count, 300)) for count in (100_000, 1_000_000))
    return Job(title, command, small, memory=None), Job(title, command, large, memory=None)


def _bounded_uniq(reads: int) -> Job:
    command = "obiuniq --max-memory 200M"
    limit = Memory((200 + 48) * 2**20 / 1e6)
    return Job(command, command + " {input}", Made(_Distinct(reads)), memory=limit)


GROWTH = {
    "uniq": (_bounded_uniq(3_000_000), _bounded_uniq(30_000_000)),
    "clean": _clean_growth("obiclean -r 0.05 -H", _CLEAN),
    "chimeras": _clean_growth("obiclean -r 0.05 -H --detect-chimera", _CLEAN + " --detect-chimera"),
}
