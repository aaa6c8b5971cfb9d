"""The commands that edit, convert, count and tabulate records."""

import filecmp
from pathlib import Path

from .errors import BenchmarkError
from .inputs import Reads
from .jobs import READS, Job, Peer

ANNOTATED = Reads("wolf_assigned.fastq.gz", 6)


def same_bytes(ours: Path, peer: Path) -> str:
    size = ours.stat().st_size
    if size == 0 or not filecmp.cmp(ours, peer, shallow=False):
        raise BenchmarkError(f"our {size:,} bytes and the peer's {peer.stat().st_size:,} differ")
    return f"the same {size:,} bytes"


def _annotated(title: str, command: str, target: float | None = None) -> Job:
    peer = Peer("OBITools", command, target, same_bytes)
    return Job(f"{title}, annotated reads", command, ANNOTATED, (peer,))


def _plain(name: str) -> Job:
    """To be read beside the row of `obigrep -l`, which has the same input."""
    command = f"{name} {{input}}"
    return Job(f"{name}, reads", command, READS, (Peer("OBITools", command, check=same_bytes),))


JOBS = {
    "annotate": _annotated(
        "obiannotate", "obiannotate --length -k sample -k seq_length {input}", 15
    ),
    "csv": _annotated("obicsv", "obicsv -i -s -k sample -k score_norm {input}", 15),
    "summary": _annotated("obisummary", "obisummary {input}"),
    "convert": _plain("obiconvert"),
    "count": _plain("obicount"),
}
