"""Random command lines."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from . import patterns
from .expressions import Expressions
from .samples import Record, Sample

DISCARDED = "rest"
PAIRED_MODES = ["forward", "reverse", "and", "or", "andnot", "xor"]
RANKS = ["species", "genus", "family", "order", "class"]


@dataclass
class Command:
    sample: Sample
    # Each criterion or option with its values.
    options: list[list[str]]
    files: dict[str, str] = field(default_factory=dict)

    def arguments(self) -> list[str]:
        return [word for option in self.options for word in option] + [str(self.sample.path)]


class Generator:
    def __init__(self, rng: Random, sample: Sample, taxonomy: Path | None) -> None:
        self.rng = rng
        self.command = Command(sample, [])
        self.taxonomy = taxonomy if "taxid" in sample.records[0].annotations else None

    def generate(self) -> Command:
        kinds: list[Callable[[Record], None]] = [self.length, self.count, self.sequence]
        kinds += [self.identifier, self.definition, self.id_list, self.has_attribute]
        kinds += [self.attribute] + [self.pattern] * 3 + [self.expression] * 6
        kinds += [self.taxon] * 6 if self.taxonomy else []
        for kind in self.rng.choices(kinds, k=self.rng.choice([1, 1, 1, 2, 2, 3])):
            kind(self.rng.choice(self.command.sample.records))
        self.sometimes(0.2, "-v")
        self.sometimes(0.15, "--save-discarded", f"{DISCARDED}.txt")
        self.sometimes(0.15, self.rng.choice(["--fasta-output", "--fastq-output", "--json-output"]))
        if mates := self.command.sample.mates:
            self.add("--paired-with", str(mates), "-o", "kept.txt")
            self.sometimes(0.9, "--paired-mode", self.rng.choice(PAIRED_MODES))
        return self.command

    def length(self, record: Record) -> None:
        self.add(self.rng.choice(["-l", "-L"]), str(len(record.sequence) + self.rng.randint(-1, 1)))

    def count(self, record: Record) -> None:
        count = record.annotations.get("count", 1) + self.rng.randint(0, 1)
        self.add(self.rng.choice(["-c", "-C"]), str(count))

    def sequence(self, record: Record) -> None:
        self.add_regex("--sequence", record.sequence)

    def identifier(self, record: Record) -> None:
        self.add_regex("--identifier", record.id)

    def definition(self, record: Record) -> None:
        self.add_regex("--definition", record.annotations.get("definition", "absent"))

    def id_list(self, record: Record) -> None:
        ids = [other.id for other in self.command.sample.records if self.rng.random() < 0.4]
        self.command.files["ids"] = "\n".join([*ids, record.id, "absent\n"])
        self.add("--id-list", "ids")

    def has_attribute(self, record: Record) -> None:
        self.add("-A", self.rng.choice([*record.annotations, "absent"]))

    def attribute(self, record: Record) -> None:
        key, value = self.rng.choice(list(record.annotations.items()) or [("absent", "a")])
        text = self.rng.choice([*value, "map"]) if isinstance(value, dict) else json.dumps(value)
        self.add("-a", key + "=" + patterns.regex(self.rng, text.strip('"')))

    def pattern(self, record: Record) -> None:
        self.add("--approx-pattern", patterns.approximate(self.rng, record.sequence))
        self.sometimes(0.8, "--pattern-error", str(self.rng.randint(1, 3)))
        self.sometimes(0.4, "--allows-indels")
        self.sometimes(0.3, "--only-forward")

    def expression(self, record: Record) -> None:
        self.add("--predicate=" + Expressions(self.rng, record).condition())

    def taxon(self, record: Record) -> None:
        self.add("-t", str(self.taxonomy))
        clade = self.rng.choice([str(record.annotations.get("taxid", 1)), "40674", "33208", "2759"])
        rank = self.rng.choice(RANKS)
        choices = [["-r", clade], ["-i", clade], ["--require-rank", rank], ["--valid-taxid"]]
        self.add(*self.rng.choice(choices))
        self.sometimes(0.2, "--raw-taxid")

    def add_regex(self, flag: str, text: str) -> None:
        text = text.swapcase() if self.rng.random() < 0.2 else text
        self.add(f"{flag}={patterns.regex(self.rng, text)}")

    def sometimes(self, chance: float, *option: str) -> None:
        if self.rng.random() < chance:
            self.add(*option)

    def add(self, *option: str) -> None:
        if list(option) not in self.command.options:
            self.command.options.append(list(option))
