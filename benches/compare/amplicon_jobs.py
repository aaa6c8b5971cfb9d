"""The jobs of obimultiplex and obipcr."""

from dataclasses import replace
from itertools import islice, product
from pathlib import Path

from . import answers
from .errors import BenchmarkError
from .inputs import Data, Input, Inputs, Made, Output, Reads, write
from .jobs import ECOLI, Job, Memory, Peer

TAG_PAIRS = 4000
_SHEET = "wolf_samples.csv"
_MULTIPLEX = "obimultiplex -s {sheet} {input}"
_PCR = "obipcr --forward GTGCCAGCAGCCGCGGTAA --reverse GGACTACCAGGGTATCTAAT -e 3 -L 400 {input}"
_MERGED = Output(
    "obipairing -F {input} -R {mates}",
    Reads("wolf_F.fastq.gz", 10),
    files=(("mates", Reads("wolf_R.fastq.gz", 10)),),
)


def _large_sheet(inputs: Inputs, stem: Path) -> Input:
    """The wolf study's sheet, filled up with samples whose tags its reads hardly have."""
    rows = inputs.data_file(_SHEET).read_text().splitlines()
    samples = [row.split(",") for row in rows if row.startswith("wolf_diet,")]
    taken = {tag for _, _, tag, _, _ in samples}
    tags = (tag for tag in map("".join, product("acgt", repeat=7)) if tag not in taken)
    primers = ",".join(samples[0][3:])
    rows += [f"more,{tag},{tag},{primers}" for tag in islice(tags, TAG_PAIRS - len(samples))]
    path = write(stem.with_suffix(".csv"), (f"{row}\n".encode() for row in rows))
    return Input(path, f"{TAG_PAIRS:,} tag pairs")


def _genomes(inputs: Inputs, _stem: Path) -> Input:
    """The head of the genome, which a quick run would take, has no 16S gene."""
    return inputs.get(Data(ECOLI.source) if inputs.quick else replace(ECOLI, records=120))


def _same_annotated_records(ours: Path, peer: Path) -> str:
    """The same records, and the same title lines."""
    found = answers.same_records(ours, peer)
    if _line_digest(ours) != _line_digest(peer):
        raise BenchmarkError("our records and the peer's differ in their annotations")
    return f"{found}, annotated alike"


def _line_digest(path: Path) -> int:
    with path.open("rb") as lines:
        return sum(map(hash, lines))


JOBS = {
    "multiplex": Job(
        "obimultiplex, merged pairs",
        _MULTIPLEX,
        _MERGED,
        (Peer("OBITools", _MULTIPLEX, 30, _same_annotated_records),),
        files={"sheet": Data(_SHEET)},
    ),
    "many-tags": Job(
        f"obimultiplex, {TAG_PAIRS:,} tag pairs",
        _MULTIPLEX,
        _MERGED,
        files={"sheet": Made(_large_sheet)},
    ),
    "pcr": Job(
        "obipcr, 120 genomes",
        _PCR,
        Made(_genomes),
        (Peer("OBITools", _PCR, 20, _same_annotated_records),),
        Memory(64),
    ),
}
