"""Random command lines for the commands that edit, count, tabulate and distribute records.

They keep clear of the departures in each command's manual page, so every difference is a fault.
"""

from collections.abc import Callable
from pathlib import Path
from random import Random

from .commands import RANKS, Command
from .samples import Sample

FORMATS = ["--fasta-output", "--fastq-output"]


class Generator:
    def __init__(self, rng: Random, sample: Sample, taxonomy: Path | None) -> None:
        self.rng = rng
        self.command = Command(sample, [])
        self.records = sample.records
        self.record = rng.choice(sample.records)
        self.keys = sorted({key for record in self.records for key in record.annotations})
        self.taxonomy = taxonomy if self.held_by_all("taxid") else None

    def programs(self) -> dict[str, Callable[[], None]]:
        """The programs that suit the sample, each with what draws its options."""
        programs = {
            "obiannotate": self.annotate,
            "obiconvert": self.convert,
            "obicount": self.count,
            "obicsv": self.csv,
            "obisummary": self.summary,
            "obidistribute": self.distribute,
        }
        return programs | ({"obimatrix": self.matrix} if self.held_by_all("merged_sample") else {})

    def annotate(self) -> None:
        self.sometimes(0.3, "-l", str(len(self.record.sequence)))
        self.some(0.2, "--number", "--length")
        self.sometimes(0.1, "--clear")
        self.sometimes(0.2, "--set-identifier", 'sequence.Id() + "_" + string(sequence.Len())')
        self.sometimes(0.2, "--delete-tag", self.key())
        for _ in range(self.rng.choice([0, 0, 1, 3])):
            self.add("-k", self.key())
        self.sometimes(0.2, "-R", f"renamed={self.key()}")
        values = ["sequence.Len() / 7", "gc(sequence)", "composition(sequence)", "sequence.Count()"]
        self.sometimes(0.3, "-S", f"computed={self.rng.choice(values)}")
        shortest = min(len(record.sequence) for record in self.records)
        start = self.rng.randint(1, max(1, shortest // 2))
        self.sometimes(0.2, f"--cut={start}:{self.rng.choice(['', '-1', str(start + 20)])}")
        if self.rng.random() < 0.2:
            self.command.files["motifs.txt"] = "".join(f"{self.motif(4)}\n" for _ in range(3))
            self.add("--aho-corasick", "motifs.txt")
        if self.rng.random() < 0.2 and all(it.sequence.isalpha() for it in self.records):
            self.add("--pattern", self.motif(12), "--pattern-error", self.rng.choice("012"))
            self.sometimes(0.3, "--pattern-name", "site")
        if self.use_taxonomy():
            self.sometimes(0.5, "--with-taxon-at-rank", self.rng.choice(RANKS))
            self.some(0.3, "--taxonomic-path", "--taxonomic-rank", "--scientific-name")

    def convert(self) -> None:
        self.sometimes(0.7, self.rng.choice([*FORMATS, "--json-output"]))
        self.use_taxonomy()

    def count(self) -> None:
        self.some(0.4, "-v", "-r", "-s")

    def csv(self) -> None:
        self.add(self.rng.choice(["-i", "-s"]))
        self.some(0.3, "-i", "-s", "-q", "-d", "--taxon", "--obipairing", "--na-value=none")
        self.sometimes(0.7, self.rng.choice(["--auto", "--count"]))
        keys = {self.key() for _ in range(3)} - {"definition", "scientific_name", "count"}
        for key in sorted(keys):
            self.sometimes(0 if key.startswith("merged_") else 0.6, "-k", key)
        # With --auto, OBITools no longer shows a merged taxid as its successor.
        if "--auto" not in self.command.arguments():
            self.use_taxonomy()

    def matrix(self) -> None:
        self.add(self.rng.choice(["--transpose=true", "--transpose", "--three-columns"]), "-i")
        self.some(0.3, "-s", "-d", "--count", "--auto", "--map-na-value=.", "--sample-name=pcr")
        maps = [key for key in ("obiclean_weight", "obiclean_status") if self.held_by_all(key)]
        self.add("--map", self.rng.choice(["merged_sample", *maps]))

    def summary(self) -> None:
        self.sometimes(0.5, "--yaml-output")
        self.sometimes(0.5, "--map", self.rng.choice(["merged_sample", "obiclean_weight"]))

    def distribute(self) -> None:
        self.add("-p", self.rng.choice(["part_%s.txt", "%03s"]))
        key = self.rng.choice(["sample", "count", "ali_dir", "obiclean_head"])
        files = str(self.rng.randint(1, 9))
        self.add(*self.rng.choice([("-c", key), ("-n", files), ("-H", files)]))
        self.sometimes(0.3, self.rng.choice(FORMATS))

    def use_taxonomy(self) -> bool:
        if self.taxonomy is None or self.rng.random() < 0.4:
            return False
        self.add("-t", str(self.taxonomy))
        self.some(0.3, "--raw-taxid", "--update-taxid")
        return True

    def held_by_all(self, key: str) -> bool:
        return all(key in record.annotations for record in self.records)

    def key(self) -> str:
        return self.rng.choice([*self.keys, "absent"])

    def motif(self, length: int) -> str:
        bases = "".join(base for base in self.record.sequence if base in "acgt") + "a" * length
        start = self.rng.randint(0, len(bases) - length)
        return bases[start : start + length]

    def add(self, *option: str) -> None:
        self.command.options.append(list(option))

    def sometimes(self, chance: float, *option: str) -> None:
        if self.rng.random() < chance:
            self.add(*option)

    def some(self, chance: float, *flags: str) -> None:
        for flag in flags:
            if [flag] not in self.command.options:
                self.sometimes(chance, flag)
