"""What obitag and obirefidx should answer, by brute force and with none of their code."""

import tarfile
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, reduce
from pathlib import Path

from .samples import Record

_CODES = "a:a c:c g:g t:t u:t r:ag y:ct s:cg w:at k:gt m:ac b:cgt d:agt h:act v:acg n:acgt"
BASES = {code[0]: frozenset(code[2:]) for code in _CODES.split()}
ROOT = 1
INDEX = "obitag_ref_index"
# A match is worth more than any number of mismatches.
MATCH = 1 << 20


def taxid(label: object) -> int:
    """The number in `9606` or in `taxon:9606 [Homo sapiens]@species`."""
    return int(str(label).removeprefix("taxon:").split()[0])


class Taxonomy:
    def __init__(self, archive: Path) -> None:
        self._parents = dict(_columns(archive, "nodes.dmp"))
        self._successors = dict(_columns(archive, "merged.dmp"))

    def common_ancestor(self, taxa: Iterable[int]) -> int:
        def shared(lineage: list[int], other: list[int]) -> list[int]:
            return [taxon for taxon in lineage if taxon in other]

        return reduce(shared, map(self._lineage, taxa))[0]

    def _lineage(self, taxon: int) -> list[int]:
        lineage = [self._successors.get(taxon, taxon)]
        while lineage[-1] != ROOT:
            lineage.append(self._parents[lineage[-1]])
        return lineage


def _columns(archive: Path, name: str) -> Iterator[tuple[int, int]]:
    with tarfile.open(archive) as tar:
        for member in tar:
            if Path(member.name).name == name and (file := tar.extractfile(member)):
                rows = (line.split(b"|") for line in file)
                yield from ((int(row[0]), int(row[1])) for row in rows)


@cache
def compare(first: str, second: str) -> tuple[int, int]:
    """The distance and the matches of the shortest alignment with the most matches."""
    sets = [BASES.get(symbol, frozenset(symbol)) for symbol in second]
    row = [0] * (len(second) + 1)
    for symbol in first:
        bases, above, row = BASES.get(symbol, frozenset(symbol)), row, [0]
        for diagonal, up, other in zip(above, above[1:], sets, strict=False):
            row.append(max(diagonal + (1 if bases.isdisjoint(other) else MATCH), up, row[-1]))
    matches, mismatches = divmod(row[-1], MATCH)
    return len(first) + len(second) - 2 * matches - mismatches, matches


def index(reference: Record, references: list[Record], taxonomy: Taxonomy) -> dict[int, int]:
    others = [
        (compare(reference.sequence, other.sequence)[0], taxid(other.annotations["taxid"]))
        for other in references
    ]
    entries: dict[int, int] = {}
    for reach in sorted({distance for distance, _ in others}):
        taxon = taxonomy.common_ancestor(taxon for distance, taxon in others if distance <= reach)
        if reach < max(1, len(reference.sequence)) and taxon not in entries.values():
            entries[reach] = taxon
    return entries


def stored_index(reference: Record) -> dict[int, int]:
    return {int(key): taxid(label) for key, label in reference.annotations.get(INDEX, {}).items()}


def assignment(query: str, references: list[Record], taxonomy: Taxonomy) -> dict[str, object]:
    if len(query) < 5:
        return _answer(ROOT, 0, "NA", 0)
    least = min(compare(query, reference.sequence)[0] for reference in references)
    best = [it for it in references if compare(query, it.sequence)[0] == least]

    def merit(reference: Record) -> tuple[int, int]:
        shared = _words(query) & _words(reference.sequence)
        return compare(query, reference.sequence)[1], shared.total()

    def taxon_of(reference: Record) -> int:
        entries = stored_index(reference) or index(reference, references, taxonomy)
        return entries[max(key for key in entries if key <= least)]

    match = max(reversed(best), key=merit)
    identity = merit(match)[0] / (merit(match)[0] + least)
    taxon = taxonomy.common_ancestor(map(taxon_of, best)) if identity >= 0.5 else ROOT
    return _answer(taxon, identity, match.id, len(best))


def _answer(taxon: int, identity: float, match: str, count: int) -> dict[str, object]:
    return {
        "taxid": taxon,
        "obitag_bestid": identity,
        "obitag_bestmatch": match,
        "obitag_match_count": count,
    }


def _words(sequence: str) -> Counter[str]:
    plain = "".join(it if it in "cgt" else "a" for it in sequence.replace("u", "t"))
    return Counter(plain[start : start + 4] for start in range(len(plain) - 3))
