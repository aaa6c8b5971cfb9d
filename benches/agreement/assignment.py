"""Runs our obirefidx and obitag and those of OBITools on slices of real files, and compares bytes.

Each obitag reads the references bare, with our indexes, and with the peer's. Where a record
differs, brute force decides. Exits with status 1 if ours is not the exact answer, or if anything
but the answer differs.
"""

import argparse
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from random import Random

from . import assignment_oracle as oracle
from .__main__ import UNEXPLAINED, existing
from .commands import Command
from .run import run
from .samples import Record, Sample, parse, read_records

REFERENCES = 60
QUERIES = 40
ANSWER_KEYS = {"taxid", "obitag_bestid", "obitag_bestmatch", "obitag_match_count", "obitag_rank"}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python3 -m benches.agreement.assignment", description=__doc__
    )
    add = parser.add_argument
    add("queries", type=existing, help="FASTA or FASTQ, maybe gzipped")
    add("--references", type=existing, required=True, help="FASTA, each record with a taxid")
    add("--taxonomy", type=existing, required=True, help="an NCBI dump, as a .tar.gz")
    add("--ours", type=existing, default="target/release", help="the folder of our commands")
    add("--peer", type=existing, required=True, help="the folder of OBITools' commands")
    add("--count", type=int, default=50, help="the number of slices")
    add("--seed", type=int, default=1)
    return parser.parse_args()


def records_in(fasta: bytes) -> list[Record]:
    lines = fasta.decode().splitlines(keepends=True)
    starts = [number for number, line in enumerate(lines) if line.startswith(">")]
    return [parse(lines[a:b], lines[a + 1 : b]) for a, b in pairwise([*starts, len(lines)])]


def same_but(ours: Record, theirs: Record, keys: set[str]) -> bool:
    def rest(record: Record) -> object:
        annotations = {key: it for key, it in record.annotations.items() if key not in keys}
        return record.id, record.sequence, annotations

    return rest(ours) == rest(theirs)


@dataclass(frozen=True)
class Survey:
    options: argparse.Namespace
    taxonomy: oracle.Taxonomy
    folder: Path

    def verdicts(self, references: list[Record], queries: list[Record]) -> Iterator[str]:
        """One for each record that either command writes."""
        ours, theirs = self._both("obirefidx", references, [])
        for mine, peers in zip(ours, theirs, strict=True):
            yield "obirefidx: " + self._judge_index(mine, peers, references)
        for kind, database in [("no", references), ("our", ours), ("their", theirs)]:
            path = self._save("references.fasta", database)
            tagged = self._both("obitag", queries, [["-R", str(path)], ["--fasta-output"]])
            for mine, peers in zip(*tagged, strict=True):
                yield f"obitag, {kind} indexes: " + self._judge_tag(mine, peers, database)

    def _judge_index(self, ours: Record, theirs: Record, references: list[Record]) -> str:
        if ours.text == theirs.text:
            return "identical"
        exact = oracle.index(ours, references, self.taxonomy)
        if oracle.stored_index(ours) != exact or not same_but(ours, theirs, {oracle.INDEX}):
            return f"{UNEXPLAINED} {ours.id}"
        rootless = {key: taxon for key, taxon in exact.items() if taxon != oracle.ROOT}
        if oracle.stored_index(theirs) == rootless:
            return "departure: the index reaches the root"
        return "departure: the search is exact"

    def _judge_tag(self, ours: Record, theirs: Record, references: list[Record]) -> str:
        if ours.text == theirs.text:
            return "identical"
        exact = oracle.assignment(ours.sequence, references, self.taxonomy)
        found = ours.annotations | {"taxid": oracle.taxid(ours.annotations["taxid"])}
        if found | exact != found or not same_but(ours, theirs, ANSWER_KEYS):
            return f"{UNEXPLAINED} {ours.id}"
        if same_but(ours, theirs, {"obitag_bestmatch"}):
            return "departure: a tie for the best match"
        return "departure: the search is exact"

    def _both(
        self, program: str, records: list[Record], options: list[list[str]]
    ) -> tuple[list[Record], list[Record]]:
        sample = Sample(self._save("input", records), records, None)
        command = Command(sample, [["-t", str(self.options.taxonomy)], *options])

        def output(folder: Path) -> list[Record]:
            outcome = run(folder / program, command)
            written = records_in(outcome.outputs["-"]) if outcome.succeeded else []
            if len(written) != len(records):
                sys.exit(f"{folder / program} failed on the slice that begins with {records[0].id}")
            return written

        return output(self.options.ours), output(self.options.peer)

    def _save(self, name: str, records: list[Record]) -> Path:
        path = self.folder / name
        path.write_text("".join(record.text for record in records))
        return path


def draw_slice(
    references: list[Record], queries: list[Record], rng: Random
) -> tuple[list[Record], list[Record]]:
    """Some queries, and references of which half resemble one of them, so that answers are close."""
    chosen = rng.sample(queries, min(QUERIES, len(queries)))
    model = chosen[0].sequence
    words = {model[start : start + 8] for start in range(len(model) - 7)}
    ranked = sorted(references, key=lambda it: -sum(word in it.sequence for word in words))
    near, far = ranked[: REFERENCES // 2], ranked[REFERENCES // 2 :]
    return near + rng.sample(far, min(REFERENCES // 2, len(far))), chosen


def main() -> int:
    options = parse_options()
    rng = Random(options.seed)
    references, queries = read_records(options.references), read_records(options.queries)
    verdicts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        survey = Survey(options, oracle.Taxonomy(options.taxonomy), Path(folder))
        for _ in range(options.count):
            verdicts.update(survey.verdicts(*draw_slice(references, queries, rng)))
    for verdict, count in sorted(verdicts.items()):
        print(f"{count:6}  {verdict}")
    return int(any(UNEXPLAINED in verdict for verdict in verdicts))


if __name__ == "__main__":
    sys.exit(main())
