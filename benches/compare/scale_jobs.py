"""The jobs that measure our tools alone: growth with the input, and a whole genome."""

from dataclasses import replace

from .inputs import Genome, Ids, Output, Reads
from .jobs import CHROMOSOME, JOBS, READS, SEARCH_MEMORY, Job


def tenfold(job: Job) -> tuple[Job, Job]:
    assert isinstance(job.input, Reads | Genome)
    return job, replace(job, input=replace(job.input, copies=job.input.copies * 10))


def _id_list(lines: int) -> Job:
    return Job(
        "obigrep --id-list",
        "obigrep --id-list {input} {reads}",
        Ids("wolf_F.fastq.gz", lines),
        memory=None,
        files={"reads": Reads("wolf_F.fastq.gz")},
    )


_BGZF = Output("obigrep --verbatim -Z {input}", READS, ".fastq.gz")

# Long enough that starting the program is a small part of a search.
_LONG_SEARCHES = {
    name: replace(JOBS[name], input=replace(CHROMOSOME, copies=4))
    for name in ("exact", "mismatches", "gap", "wfa")
}

# Where a file can be read on all threads, and no peer is needed to show it.
LONGER = _LONG_SEARCHES | {
    "bgzf": replace(JOBS["length"], title="obigrep -l 100, BGZF reads", input=_BGZF),
    "pairs": Job(
        "obigrep -l 100, pairs",
        "obigrep -l 100 {input} --paired-with {mates} --interleaved",
        READS,
        files={"mates": Reads("wolf_R.fastq.gz", READS.copies)},
    ),
}

GROWTH = {
    "complement": tenfold(JOBS["complement"]),
    "chromosome": tenfold(JOBS["chromosome"]),
    "ids": (_id_list(1_000_000), _id_list(10_000_000)),
    **{name: tenfold(job) for name, job in _LONG_SEARCHES.items()},
    "adapters": tenfold(JOBS["adapters"]),
}

# Every record is about as long as the longest human chromosome.
_HUMAN = Genome("human_mhc.fasta.gz", copies=107, records=13)

GENOME = {
    search: Job(search, f"palindrome-finder {search} -i {{input}}", _HUMAN, memory=SEARCH_MEMORY)
    for search in ("wfa", "fixed-mismatch")
}
