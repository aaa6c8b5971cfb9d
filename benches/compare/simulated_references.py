"""Simulates a reference database that evolved along its taxonomy, and queries for it.

usage: python3 -m benches.compare.simulated_references FOLDER [REFERENCES]
"""

import sys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, count
from pathlib import Path
from random import Random

LENGTH = 300
INDEL_SHARE = 0.05
REFERENCES_OF_A_SPECIES = 5
# For each rank: how many of them a parent has, and the changes on the branch that leads to each.
RANKS = [("order", 10, 20), ("family", 10, 15), ("genus", 10, 12), ("species", 20, 6)]
CLASS_CHANGES = 25
REFERENCE_CHANGES = 2
FULL_SIZE = 500_000
# For each kind of query: the rank of the ancestor that it descends from, by how many changes, and
# for how many references there is one such query.
QUERIES = {
    "known": ("reference", 1, 10),
    "new-species": ("genus", 8, 500),
    "new-family": ("order", 35, 25_000),
}


@dataclass(frozen=True)
class Node:
    taxid: int
    parent: int
    rank: str
    sequence: bytes


class Simulation:
    def __init__(self, seed: int = 1) -> None:
        self._rng = Random(seed)
        self._taxids = count(2)
        # As in a ribosomal barcode, stretches that hardly change lie between ones that do.
        rates = [1 if place // 25 % 3 == 0 else 10 for place in range(LENGTH)]
        self._cumulative_rates = list(accumulate(rates))

    def nodes(self, references: int) -> Iterator[Node]:
        """Taxa and references, each after its parent, until there are enough references."""
        root = Node(1, 1, "no rank", bytes(self._rng.choices(b"acgt", k=LENGTH)))
        yield root
        while references > 0:
            for node in self._clade(self._child(root, "class", CLASS_CHANGES), RANKS):
                yield node
                references -= node.rank == "reference"
                if references == 0:
                    break

    def query(self, ancestors: list[bytes], changes: int) -> bytes:
        return self._mutate(self._rng.choice(ancestors), changes)

    def _clade(self, top: Node, ranks: list[tuple[str, int, int]]) -> Iterator[Node]:
        yield top
        if not ranks:
            for _ in range(REFERENCES_OF_A_SPECIES):
                sequence = self._mutate(top.sequence, REFERENCE_CHANGES)
                yield Node(top.taxid, top.taxid, "reference", sequence)
            return
        rank, children, changes = ranks[0]
        for _ in range(children):
            yield from self._clade(self._child(top, rank, changes), ranks[1:])

    def _child(self, parent: Node, rank: str, changes: int) -> Node:
        return Node(next(self._taxids), parent.taxid, rank, self._mutate(parent.sequence, changes))

    def _mutate(self, sequence: bytes, changes: int) -> bytes:
        rng, copy = self._rng, bytearray(sequence)
        for place in rng.choices(range(LENGTH), cum_weights=self._cumulative_rates, k=changes):
            old = copy[place : place + 1]
            new = bytes([rng.choice(b"acgt".replace(old, b""))])
            is_indel = rng.random() < INDEL_SHARE
            copy[place : place + 1] = rng.choice([b"", new + old]) if is_indel else new
        return bytes(copy)


def write(folder: Path, references: int) -> None:
    """Writes taxonomy.csv, references.fasta, and a FASTA file for each kind of query."""
    folder.mkdir(parents=True, exist_ok=True)
    simulation = Simulation()
    by_rank: dict[str, list[bytes]] = {}
    with (
        (folder / "taxonomy.csv").open("w") as taxonomy,
        (folder / "references.fasta").open("wb") as fasta,
    ):
        taxonomy.write("taxid,parent,taxonomic_rank,scientific_name\n")
        for number, node in enumerate(simulation.nodes(references)):
            by_rank.setdefault(node.rank, []).append(node.sequence)
            if node.rank == "reference":
                fasta.write(b'>r%d {"taxid":%d}\n%s\n' % (number, node.taxid, node.sequence))
            else:
                taxonomy.write(f"{node.taxid},{node.parent},{node.rank},Taxon {node.taxid}\n")
    for kind, (rank, changes, rarity) in QUERIES.items():
        with (folder / f"{kind}.fasta").open("wb") as fasta:
            for number in range(max(1, references // rarity)):
                fasta.write(b">q%d\n%s\n" % (number, simulation.query(by_rank[rank], changes)))


def main() -> None:
    match sys.argv[1:]:
        case [folder]:
            write(Path(folder), FULL_SIZE)
        case [folder, references] if references.isdecimal() and int(references) > 0:
            write(Path(folder), int(references))
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
