"""The jobs that measure our tools alone: growth with the input, and a whole genome."""

from dataclasses import replace

from .inputs import Genome, Ids, Reads
from .jobs import CHROMOSOME, JOBS, SEARCH_MEMORY, Job


def _tenfold(job: Job) -> tuple[Job, Job]:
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


# Long enough that starting the program is a small part of a search.
_LONG_SEARCHES = {
    name: replace(JOBS[name], input=replace(CHROMOSOME, copies=4))
    for name in ("exact", "mismatches", "gap", "wfa")
}

THREADS = JOBS | _LONG_SEARCHES

GROWTH = {
    "complement": _tenfold(JOBS["complement"]),
    "chromosome": _tenfold(JOBS["chromosome"]),
    "ids": (_id_list(1_000_000), _id_list(10_000_000)),
    **{name: _tenfold(job) for name, job in _LONG_SEARCHES.items()},
    "adapters": _tenfold(JOBS["adapters"]),
}

# Every record is about as long as the longest human chromosome.
_HUMAN = Genome("human_mhc.fasta.gz", copies=107, records=13)

GENOME = {
    search: Job(search, f"palindrome-finder {search} -i {{input}}", _HUMAN, memory=SEARCH_MEMORY)
    for search in ("wfa", "fixed-mismatch")
}
