"""Measure what `trim` and `foldbacks` cut, and what they cut in error. Prints Markdown tables.

The reads are seeded, so every run with one seed gives the same shares.
"""

import argparse
import gzip
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from random import Random

from . import simulate, tools
from .simulate import UNCLASSIFIED, Read

KIT_FILE = Path(__file__).parents[3] / "crates/longreads/src/kit/ont_kits.fasta"
GENOMES = ("ecoli536", "human_mhc", "barley")
READS = 2000
# Porechop takes a second for every 40 reads.
PORECHOP_READS = 500
MEASURES = ("Starts", "Ends", "Junctions", "Right barcode", "Wrong barcode", "Nicked", "Split")

Tally = dict[str, list[bool]]


def fasta(text: str) -> dict[str, str]:
    records = (record.partition("\n") for record in text.split(">")[1:])
    return {title: bases.replace("\n", "") for title, _, bases in records}


@cache
def built_in_kits() -> dict[str, str]:
    return fasta(KIT_FILE.read_text())


def kit_read(rng: Random, genome: str, kit: str, rate: float) -> Read:
    """Four reads in five have the kit's adapters, with one of its first 12 barcodes."""
    if rng.random() < 0.2:
        return simulate.plain(rng, genome, rate, 2000)
    records = built_in_kits()
    title = next(title for title in records if title.split()[0] == kit)
    heads = {UNCLASSIFIED: records[title]}
    if prefix := re.search(r"barcodes=(\S+)", title):
        codes = {f"barcode{n:02}": records[f"{prefix[1]}{n:02}"] for n in range(1, 13)}
        heads = {name: re.sub("N+", code, records[title]) for name, code in codes.items()}
    return simulate.with_adapters(rng, genome, rate, heads, has_tail="ends=2" in title)


def score(reads: list[Read], found: tools.Pieces, reach: int = 10) -> Tally:
    tally: Tally = defaultdict(list)
    for read, pieces in zip(reads, found, strict=True):
        starts, ends = [piece.start for piece in pieces], [piece.end for piece in pieces]
        for name, truth, edge, cuts in [
            ("Starts", read.pieces[0].start, 0, starts[:1]),
            ("Ends", read.pieces[-1].end, len(read.bases), ends[-1:]),
        ]:
            if truth == edge:
                tally["Nicked"].append(cuts != [edge])
            else:
                tally[name].append(is_near(truth, cuts, reach))
        for left, right in zip(read.pieces, read.pieces[1:], strict=False):
            is_cut = is_near(left.end, ends, reach) and is_near(right.start, starts, reach)
            tally["Junctions"].append(is_cut)
        if len(read.pieces) == 1:
            tally["Split"].append(len(pieces) > 1)
        for molecule in read.pieces:
            middle = (molecule.start + molecule.end) // 2
            given = {piece.barcode for piece in pieces if piece.start <= middle < piece.end}
            if molecule.barcode != UNCLASSIFIED:
                tally["Right barcode"].append(molecule.barcode in given)
                tally["Wrong barcode"].append(bool(given - {molecule.barcode, UNCLASSIFIED}))
    return tally


def is_near(truth: int, cuts: list[int], reach: int) -> bool:
    return any(abs(cut - truth) <= reach for cut in cuts)


def share(outcomes: list[bool]) -> str:
    return f"{sum(outcomes) / len(outcomes):.1%}" if outcomes else ""


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def header(*names: str) -> None:
    print()
    row(*names)
    print("|---" + "|--:" * (len(names) - 1) + "|")


def bases_of(reads: Iterable[Read]) -> list[str]:
    return [read.bases for read in reads]


def planted_adapters(program: str, rng: Random, genomes: list[str]) -> None:
    header("Kit", "Errors", *MEASURES)
    kits = [("ligation", 0.05), *((kit, 0.1) for kit in ("ligation", "rapid", "native"))]
    for kit, rate in [*kits, ("rapid-barcoding", 0.1)]:
        reads = [kit_read(rng, rng.choice(genomes), kit, rate) for _ in range(READS)]
        tally = score(reads, tools.ours(program, ["trim"], bases_of(reads))[0])
        row(f"`{kit}`", f"{rate:.0%}", *(share(tally[name]) for name in MEASURES))


def planted_folds(program: str, rng: Random, genomes: list[str]) -> None:
    header("Errors", "Folds found")
    for rate in (0.05, 0.1, 0.15):
        reads = [simulate.fold_back(rng, rng.choice(genomes), rate) for _ in range(READS // 2)]
        tally = score(reads, tools.ours(program, ["foldbacks"], bases_of(reads))[0], reach=50)
        row(f"{rate:.0%}", share(tally["Junctions"]))


def clean_reads(program: str, rng: Random, genomes: list[str]) -> None:
    kits = ("ligation", "rapid", "native")
    header("Clean reads", "Length", *(f"`{kit}`: nicked, split" for kit in kits), "Folds")
    for name, genome in zip(GENOMES, genomes, strict=True):
        for length, count in [(4000, 2 * READS), (40_000, READS // 2)]:
            reads = [simulate.plain(rng, genome, 0, length) for _ in range(count)]
            commands = [*(["trim", "--kit", kit] for kit in kits), ["foldbacks"]]
            *trims, folds = (
                score(reads, tools.ours(program, it, bases_of(reads))[0]) for it in commands
            )
            cells = (f"{share(tally['Nicked'])}, {share(tally['Split'])}" for tally in trims)
            row(name, f"{length:,}", *cells, share(folds["Split"]))


def beside_porechop(program: str, rng: Random, genomes: list[str], real: Path) -> None:
    measures = [name for name in MEASURES if "barcode" not in name]
    header("`ligation`, 10% errors", *measures, "Seconds")
    reads = [kit_read(rng, rng.choice(genomes), "ligation", 0.1) for _ in range(PORECHOP_READS)]
    for tool, (pieces, seconds) in {
        "`trim`": tools.ours(program, ["trim"], bases_of(reads)),
        "Porechop": tools.porechop(bases_of(reads), sorts=False),
    }.items():
        tally = score(reads, pieces)
        row(tool, *(share(tally[name]) for name in measures), f"{seconds:.2f}")

    header("Real reads", "Lose 50 bases", "Right barcode", "Wrong barcode", "Seconds")
    lines = gzip.decompress(real.read_bytes()).decode().splitlines()
    truths = [f"barcode{int(title.split('truebc=')[1]):02}" for title in lines[::4]]
    for tool, (pieces, seconds) in {
        "`trim`": tools.ours(program, ["trim"], lines[1::4]),
        "Porechop": tools.porechop(lines[1::4], sorts=True),
    }.items():
        given = [own[0].barcode if own else UNCLASSIFIED for own in pieces]
        pairs = list(zip(given, truths, strict=True))
        outcomes = [
            [bool(own) and own[0].start >= 50 for own in pieces],
            [name == truth for name, truth in pairs],
            [name not in (truth, UNCLASSIFIED) for name, truth in pairs],
        ]
        row(tool, *map(share, outcomes), f"{seconds:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of the benchmark's data files")
    parser.add_argument("--program", type=Path, default="target/release/palindrome-finder")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--porechop", action="store_true", help="compare with Porechop instead")
    arguments = parser.parse_args()
    program, rng = str(arguments.program.resolve()), Random(arguments.seed)
    packed = ((arguments.data / f"{name}.fasta.gz").read_bytes() for name in GENOMES)
    genomes = ["".join(fasta(gzip.decompress(text).decode()).values()) for text in packed]
    if arguments.porechop:
        beside_porechop(program, rng, genomes, arguments.data / "nanopore.fastq.gz")
    else:
        for table in (planted_adapters, planted_folds, clean_reads):
            table(program, rng, genomes)


if __name__ == "__main__":
    main()
