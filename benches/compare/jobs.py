"""What is measured: the commands, their inputs and their targets.

In a command, {input} and the names in `files` stand for paths. Without {output}, the answer is
what the command prints.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from . import answers
from .inputs import Genome, Labelled, Reads, Recipe


@dataclass(frozen=True)
class Memory:
    """A limit on peak memory: some megabytes, and some bytes a base of the longest record."""

    megabytes: float = 48
    per_base: float = 0

    def for_record(self, bases: int) -> float:
        return self.megabytes + self.per_base * bases / 1e6


@dataclass(frozen=True)
class Peer:
    tool: str
    command: str
    # The least ratio of its time to ours that we aim for.
    target: float | None = None
    # None for a command that only copies or decompresses the bytes.
    check: answers.Check | None = answers.same_records


@dataclass(frozen=True)
class Job:
    title: str
    command: str
    input: Recipe
    peers: tuple[Peer, ...] = ()
    memory: Memory | None = Memory()
    files: Mapping[str, Recipe] = field(default_factory=dict)
    # Where the peers compress only into a named file, all write to one with this ending.
    output_ending: str | None = None


READS = Reads("wolf_F.fastq.gz", 25)
GZIPPED = Reads("wolf_F.fastq.gz", 25, gzipped=True)
ECOLI = Genome("ecoli536.fasta.gz")
CHROMOSOME = Genome("ecoli536.fasta.gz", 40)
SEARCH_MEMORY = Memory(per_base=2)
PRIMER = "TTAGATACCCCACTATGC"
EXPRESSION = """'annotations.score_norm > 0.95 && annotations.sample == "29a_F260619"'"""


def like_obitools(
    title: str,
    command: str,
    recipe: Recipe,
    target: float | None,
    *others: Peer,
    memory: Memory | None = None,
) -> Job:
    peers = (Peer("OBITools", command, target), *others)
    return Job(title, command, recipe, peers, memory or Memory())


def _fixed_mismatch(gap: int, mismatches: int, target: float) -> Job:
    settings = f"fixed-mismatch -l 10 -g {gap} -m {mismatches}"
    iirs = f"iirs -m 10 -g {gap} -x {mismatches} -M 100000 -F csv -q -s chr1"
    peer = Peer("iirs", iirs + " -f {input} -o {output}", target, answers.same_hits_as_iirs)
    return Job(
        settings, f"palindrome-finder {settings} -i {{input}}", ECOLI, (peer,), SEARCH_MEMORY
    )


_COMPRESS = "obicomplement -Z -o {output} {input}"
_CAT = Peer("cat", "cat {input}", check=None)

JOBS = {
    "complement": like_obitools(
        "obicomplement, reads",
        "obicomplement {input}",
        READS,
        15,
        Peer("seqkit", "seqkit seq -rp {input}", 10),
        Peer("seqtk", "seqtk seq -r {input}", 8),
        _CAT,
    ),
    "chromosome": like_obitools(
        "obicomplement, chromosome",
        "obicomplement {input}",
        CHROMOSOME,
        15,
        Peer("seqkit", "seqkit seq -rp {input}", 15),
        Peer("seqtk", "seqtk seq -r {input}", 4),
        _CAT,
        memory=Memory(per_base=1.3),
    ),
    "compress": Job(
        "obicomplement -Z, gzipped reads",
        _COMPRESS,
        GZIPPED,
        (
            Peer("OBITools", _COMPRESS, 2),
            Peer("seqkit", "seqkit seq -rp -o {output} {input}", 1.5),
        ),
        output_ending=".fastq.gz",
    ),
    "length": like_obitools(
        "obigrep -l 100, reads",
        "obigrep -l 100 {input}",
        READS,
        15,
        Peer("seqkit", "seqkit seq -m 100 {input}", 4),
        Peer("seqtk", "seqtk seq -L 100 {input}", 6),
        _CAT,
    ),
    "gzip": like_obitools(
        "obigrep -l 100, gzipped reads",
        "obigrep -l 100 {input}",
        GZIPPED,
        5,
        Peer("seqkit", "seqkit seq -m 100 {input}", 3),
        Peer("seqtk", "seqtk seq -L 100 {input}"),
        Peer("rapidgzip", "rapidgzip -dc -P 2 {input}", check=None),
    ),
    "pattern": like_obitools(
        "obigrep --approx-pattern, reads",
        f"obigrep --approx-pattern {PRIMER} --pattern-error 2 {{input}}",
        READS,
        30,
        Peer("seqkit", f"seqkit grep -s -i -m 2 -p {PRIMER} {{input}}", 300),
    ),
    "expression": like_obitools(
        "obigrep -p, annotated reads",
        f"obigrep -p {EXPRESSION} {{input}}",
        Reads("wolf_assigned.fastq.gz", 6),
        25,
    ),
    "taxonomy": like_obitools(
        "obigrep -r, NCBI taxonomy",
        "obigrep -t {dump} -r 40674 {input}",
        Labelled(),
        25,
        memory=Memory(150),
    ),
    "exact": _fixed_mismatch(gap=5, mismatches=0, target=200),
    "mismatches": _fixed_mismatch(gap=5, mismatches=4, target=60),
    "gap": _fixed_mismatch(gap=100, mismatches=2, target=150),
    "wfa": Job(
        "wfa -l 10 -g 100",
        "palindrome-finder wfa -l 10 -g 100 -i {input}",
        ECOLI,
        (
            Peer(
                "EMBOSS",
                "einverted -auto -sequence {input} -outfile {output} -outseq /dev/null",
                500,
                answers.related_to_einverted,
            ),
        ),
        SEARCH_MEMORY,
    ),
    "adapters": Job(
        "adapters, nanopore reads",
        "palindrome-finder adapters -a {adapters} -i {input}",
        Reads("nanopore.fastq.gz"),
        (
            Peer(
                "cutadapt",
                "cutadapt -j 2 --rc -e 0.2 -O 20 -b file:{adapters} --action none"
                " --discard-untrimmed {input}",
                50,
                answers.same_reads_as_cutadapt,
            ),
        ),
    ),
}
