"""Simulated runs of paired reads, in the shapes that different sequencers and markers give."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

COMPLEMENTS = str.maketrans("ACGTRYKMBDHV", "TGCAYRMKVHDB")
ADAPTER = "AGATCGGAAGAGCACACGTCTGAACTCCAGTCAC"
AMBIGUOUS = "NNNNNRYKMSWBDHV.-"

# A Phred score, for a base that is so far along its read, from 0 to 1.
Profile = Callable[[Random, float], int]
PROFILES: list[Profile] = [
    lambda rng, along: max(2, round(rng.gauss(38 - 24 * along**2, 1 + 6 * along))),
    lambda rng, _: rng.choices([2, 11, 25, 37], [1, 4, 8, 87])[0],
    lambda rng, along: 2 if along > rng.gauss(0.8, 0.05) else rng.randint(28, 40),
    lambda rng, _: rng.randint(0, 93),
    lambda rng, _: rng.randint(60, 93),
    lambda _, __: 30,
]


@dataclass(frozen=True)
class Read:
    bases: str
    qualities: str


Pair = tuple[Read, Read]


@dataclass(frozen=True)
class Sequencer:
    profile: Profile
    # The chances for each base. Substitutions come on top of those that its quality foretells.
    substitution: float
    indel: float
    ambiguity: float

    def read(self, rng: Random, strand: str, length: int) -> Read:
        source = iter(strand + ADAPTER)
        bases, qualities = [], []
        for position in range(length):
            quality = self.profile(rng, position / length)
            if rng.random() < self.indel / 2:
                next(source, None)
            base = rng.choice("ACGT") if rng.random() < self.indel / 2 else next(source, "G")
            if rng.random() < self.substitution + 0.3 * 10 ** (-quality / 10):
                base = rng.choice("ACGT")
            bases.append(rng.choice(AMBIGUOUS) if rng.random() < self.ambiguity else base)
            qualities.append(chr(33 + quality))
        return Read("".join(bases), "".join(qualities))


def simulate(rng: Random, count: int) -> list[Pair]:
    sequencer = Sequencer(
        rng.choice(PROFILES),
        substitution=rng.choice([0, 0.005, 0.03]),
        indel=rng.choice([0, 0.001, 0.01]),
        ambiguity=rng.choice([0, 0, 0.005]),
    )
    cycles = rng.choice([36, 75, 101, 151, 151, 251, 301, 600])
    # The share of a read that trimming may have taken.
    trimmed = rng.choice([0, 0, 0.1, 0.6])
    insert = cycles * rng.choice([0.5, 0.9, 1.2, 1.5, 1.85, 2.2])
    repeats = rng.choice([0, 0.02, 0.2])
    pairs = []
    for _ in range(count):
        strand = _amplicon(rng, round(insert * rng.uniform(0.85, 1.15)), repeats)
        forward, reverse = (
            sequencer.read(rng, side, round(cycles * (1 - trimmed * rng.random())))
            for side in (strand, reverse_complement(strand))
        )
        pairs.append((forward, reverse))
    return pairs


def reverse_complement(bases: str) -> str:
    return bases[::-1].translate(COMPLEMENTS)


def fastq(pairs: list[Pair], mate: int) -> str:
    reads = (pair[mate] for pair in pairs)
    return "".join(f"@p{n}\n{read.bases}\n+\n{read.qualities}\n" for n, read in enumerate(reads))


def _amplicon(rng: Random, length: int, repeats: float) -> str:
    bases = ""
    while len(bases) < length:
        unit = "".join(rng.choices("ACGT", [3, 2, 2, 3], k=rng.randint(1, 4)))
        bases += unit * (rng.randint(3, 10) if rng.random() < repeats else 1)
    return bases[:length]
