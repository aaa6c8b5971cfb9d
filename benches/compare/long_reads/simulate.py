"""Reads whose true pieces are known."""

from dataclasses import dataclass, field
from random import Random

UNCLASSIFIED = "unclassified"


@dataclass(frozen=True)
class Piece:
    start: int
    end: int
    barcode: str = UNCLASSIFIED


@dataclass
class Read:
    bases: str = ""
    pieces: list[Piece] = field(default_factory=list)

    def add_piece(self, bases: str, barcode: str = UNCLASSIFIED) -> None:
        self.pieces.append(Piece(len(self.bases), len(self.bases) + len(bases), barcode))
        self.bases += bases


def fastq(number: int, bases: str) -> str:
    return f"@{number}\n{bases}\n+\n{'5' * len(bases)}\n"


def dna(rng: Random, length: int) -> str:
    return "".join(rng.choices("ACGT", k=length))


def turned(bases: str) -> str:
    return bases.translate(str.maketrans("ACGT", "TGCA"))[::-1]


def noisy(rng: Random, bases: str, rate: float) -> str:
    """Four errors in ten are substitutions, three insertions and three deletions."""
    read = list(bases)
    for position in range(len(bases)):
        if rng.random() < rate:
            base, kind = bases[position], rng.random()
            other, longer = rng.choice("ACGT".replace(base, "")), base + dna(rng, 1)
            read[position] = other if kind < 0.4 else longer if kind < 0.7 else ""
    return "".join(read)


def stretch(rng: Random, genome: str, length: int) -> str:
    start = rng.randrange(len(genome) - length)
    bases = genome[start : start + length].upper()
    return bases if rng.random() < 0.5 else turned(bases)


def plain(rng: Random, genome: str, rate: float, length: int = 4000) -> Read:
    read = Read()
    bases = stretch(rng, genome, length)
    read.add_piece(noisy(rng, bases, rate) if rate else bases)
    return read


def with_adapters(
    rng: Random, genome: str, rate: float, heads: dict[str, str], *, has_tail: bool
) -> Read:
    """One molecule or two. The first head and each tail may have lost their outer bases."""
    read = Read(dna(rng, rng.randint(0, 30)))
    for is_last in [True] if rng.random() < 0.5 else [False, True]:
        barcode, head = rng.choice(list(heads.items()))
        read.bases += noisy(rng, head[0 if read.pieces else rng.randint(0, 6) :], rate)
        read.add_piece(noisy(rng, stretch(rng, genome, rng.randint(500, 2000)), rate), barcode)
        if has_tail and (is_last or rng.random() < 0.5):
            read.bases += noisy(rng, turned(head[rng.randint(0, 12) :]), rate)
    return read


def fold_back(rng: Random, genome: str, rate: float) -> Read:
    """A strand, a loop of up to 100 bases, and 600 bases or more of the other strand."""
    strand, loop = stretch(rng, genome, rng.randint(1200, 6000)), rng.randint(0, 50)
    strands = [strand, turned(strand)[: rng.randint(600, len(strand))]]
    if rng.random() < 0.5:
        strands = [turned(strands[1]), turned(strands[0])]
    read = Read()
    read.add_piece(noisy(rng, strands[0], rate) + dna(rng, loop))
    read.add_piece(dna(rng, loop) + noisy(rng, strands[1], rate))
    return read
