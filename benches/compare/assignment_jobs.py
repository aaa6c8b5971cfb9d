"""The jobs of obitag and obirefidx."""

import json
from collections.abc import Callable
from pathlib import Path

from . import simulated_references
from .errors import BenchmarkError
from .inputs import Data, Input, Inputs, Made, Output, sized, write
from .jobs import Job, Memory, Peer

# OBITools ends its search early, so a few of its answers are not the exact ones.
MOST_DIFFERING = 0.03

_TAXONOMY = Data("wolf_taxonomy.tar.gz")
_REFERENCES = Data("wolf_refdb.fasta.gz")


def _nearly_same(key: str) -> Callable[[Path, Path], str]:
    """The same records in the same order, nearly all with the same value of `key`."""

    def values(path: Path) -> dict[str, object]:
        lines = path.read_text().splitlines()
        titles = (line[1:].split(" ", 1) for line in lines if line.startswith(">"))
        return {name: json.loads(annotations)[key] for name, annotations in titles}

    def check(ours: Path, peer: Path) -> str:
        mine, theirs = values(ours), values(peer)
        if not mine or list(mine) != list(theirs):
            raise BenchmarkError(f"our {len(mine):,} records and the peer's {len(theirs):,} differ")
        same = sum(mine[name] == theirs[name] for name in mine)
        found = f"the same {key} on {same:,} of {len(mine):,} records"
        if len(mine) - same > max(1, MOST_DIFFERING * len(mine)):
            raise BenchmarkError(f"only {found}")
        return found

    return check


def _every_nth(source: Data, step: int) -> Made:
    def make(inputs: Inputs, stem: Path) -> Input:
        records = b"".join(inputs.lines(source.name))[1:].split(b"\n>")
        # The lines of a quick run may end inside the last record.
        kept = (records[:-1] if inputs.quick else records)[::step]
        path = write(stem.with_suffix(".fasta"), (b">%s\n" % record.strip() for record in kept))
        return Input(path, f"{len(kept):,} records")

    return Made(make)


def _simulate(inputs: Inputs, stem: Path) -> Input:
    references = 1000 if inputs.quick else simulated_references.FULL_SIZE
    simulated_references.write(stem, references)
    return Input(stem, f"{references:,} references")


def _simulated(name: str) -> Made:
    def make(inputs: Inputs, _stem: Path) -> Input:
        path = inputs.get(Made(_simulate)).path / name
        records = path.read_bytes().count(b">")
        return Input(path, f"{records:,} records") if records else sized(path)

    return Made(make)


_TAG = "obitag -t {taxonomy} -R {references} {input}"
_INDEX = "obirefidx -t {taxonomy} {input}"
_LARGE = {"taxonomy": _simulated("taxonomy.csv"), "references": _simulated("references.fasta")}

JOBS = {
    "tag": Job(
        "obitag, wolf variants",
        _TAG,
        Output("obigrep -c 2 {input}", _every_nth(Data("wolf_clean.fasta.gz"), 1), ".fasta"),
        (Peer("OBITools", _TAG, 40, _nearly_same("taxid")),),
        Memory(100),
        files={"taxonomy": _TAXONOMY, "references": _every_nth(_REFERENCES, 1)},
    ),
    "index": Job(
        "obirefidx, wolf references",
        _INDEX,
        _every_nth(_REFERENCES, 16),
        (Peer("OBITools", _INDEX, 50, _nearly_same("obitag_ref_index")),),
        Memory(100),
        files={"taxonomy": _TAXONOMY},
    ),
    **{
        f"tag-{kind}": Job(
            f"obitag, 500,000 references, {description}",
            _TAG,
            _simulated(f"{kind}.fasta"),
            memory=None,
            files=_LARGE,
        )
        for kind, description in [("known", "known species"), ("new-species", "new species")]
    },
}
