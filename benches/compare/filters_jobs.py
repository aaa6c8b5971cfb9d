"""Filtering by quality and by a list of motifs, and orienting reads.

The quality rows should take at most twice the time of the row `length`, and the motifs ten times.
"""

import random
from pathlib import Path

from .inputs import Input, Inputs, Made, Output, write
from .jobs import PRIMER, READS, Job, Peer

MOTIFS = 10_000

# The reads as sequenced have qualities at offset 64, which not every peer converts.
_PHRED_33 = Output("obigrep --solexa {input}", READS)
_VSEARCH = "vsearch --quiet --fastq_filter {input} --fastqout {output}"


def _motifs(inputs: Inputs, stem: Path) -> Input:
    """Random motifs of 24 bases, and last a primer, so that some reads are kept."""
    generator = random.Random(1)
    count = MOTIFS // 100 if inputs.quick else MOTIFS
    motifs = ["".join(generator.choices("ACGT", k=24)) for _ in range(count - 1)]
    lines = (f"{motif}\n".encode() for motif in [*motifs, PRIMER])
    return Input(write(stem.with_suffix(".txt"), lines), f"{count:,} motifs")


JOBS = {
    "quality": Job(
        "obigrep --min-quality 15.5, reads",
        "obigrep --min-quality 15.5 {input}",
        _PHRED_33,
        (Peer("seqkit", "seqkit seq -Q 15.5 {input}"),),
    ),
    "errors": Job(
        "obigrep --max-ee 1, reads",
        "obigrep --max-ee 1 {input}",
        _PHRED_33,
        (Peer("vsearch", f"{_VSEARCH} --fastq_maxee 1"),),
    ),
    "unknown": Job(
        "obigrep --max-n 0, reads",
        "obigrep --max-n 0 {input}",
        _PHRED_33,
        (Peer("vsearch", f"{_VSEARCH} --fastq_maxns 0"),),
    ),
    "motifs": Job(
        "obigrep --motif-list, 10,000 motifs",
        "obigrep --motif-list {motifs} {input}",
        READS,
        files={"motifs": Made(_motifs)},
    ),
    "orient": Job(
        "obicomplement --orient, reads",
        f"obicomplement --silent-warning --orient {PRIMER} --orient-error 2 {{input}}",
        READS,
        (
            Peer(
                "cutadapt",
                f"cutadapt -j 2 --quiet --rc -g {PRIMER} -e 2 --no-indels -O {len(PRIMER)}"
                " --action none {input}",
            ),
        ),
    ),
}
