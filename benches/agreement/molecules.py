"""Simulated sample sheets, reads and templates, with the command lines that take them.

They keep clear of the documented departures from OBITools, so that any difference is a finding.
"""

import json
from dataclasses import dataclass
from pathlib import Path
from random import Random

from .commands import Command
from .samples import Sample

RECORDS = 150
SIDES = ("forward", "reverse")
# V and its complement B are left out: with indels OBITools takes V for D.
CODES = {"r": "ag", "y": "ct", "m": "ac", "k": "gt", "s": "cg", "w": "at", "h": "act", "n": "acgt"}
COMPLEMENT = str.maketrans("acgtrymkswhdn", "tgcayrkmswdhn")


def turned(bases: str) -> str:
    return bases.translate(COMPLEMENT)[::-1]


def dna(rng: Random, shortest: int, longest: int, letters: str = "acgt") -> str:
    return "".join(rng.choices(letters, k=rng.randint(shortest, longest)))


def primer(rng: Random, shortest: int, longest: int) -> str:
    return dna(rng, shortest, longest, "acgt" * 12 + "".join(CODES) * rng.randint(0, 1))


def site(rng: Random, pattern: str) -> str:
    return "".join(rng.choice(CODES.get(code, code)) for code in pattern)


def damaged(rng: Random, bases: str, rate: float, letters: str) -> str:
    """Substitutions, deletions and insertions, as 2 to 1 to 1."""

    def change(base: str) -> str:
        other = rng.choice(letters)
        return rng.choice([other, other, "", base + other])

    return "".join(change(base) if rng.random() < rate else base for base in bases)


def sequence_file(rng: Random, sequences: list[str]) -> str:
    """FASTA or FASTQ, with the annotations that cutting and turning must treat."""
    has_qualities = rng.random() < 0.5
    records = []
    for number, bases in enumerate(sequences):
        places = {f"(T:{q:02})->(G:30)": rng.randint(1, len(bases)) for q in range(number % 3)}
        title = json.dumps({"count": 2, "pairing_mismatches": places}) if places else ""
        qualities = dna(rng, len(bases), len(bases), "5?AFI")
        record = f"r{number} {title}\n{bases}\n"
        records.append(f"@{record}+\n{qualities}\n" if has_qualities else f">{record}")
    return "".join(records)


@dataclass(frozen=True)
class Layout:
    """How the tags of one side stand before their primers."""

    length: int
    spacer: int
    delimiter: str

    def tag(self, rng: Random) -> str:
        return dna(rng, self.length, self.length, "acgt".replace(self.delimiter, ""))

    def flank(self, rng: Random, tag: str) -> str:
        if self.delimiter == "0":
            return tag + dna(rng, self.spacer, self.spacer)
        return self.delimiter * self.spacer + tag + self.delimiter * self.spacer


def settings(rng: Random) -> tuple[list[str], list[Layout]]:
    """The @param rows of a sheet, and the layout that they give each side."""
    rows = [f"@param,matching,{rng.choice(['strict', 'hamming', 'indel'])}"]
    rows += ["@param,indels,true"] * rng.randint(0, 1)
    layouts = []
    for side in SIDES:
        delimiter = rng.choice("0000acgt")
        length = 0 if side == "reverse" and rng.random() < 0.15 else rng.randint(4, 16)
        layouts.append(Layout(length, rng.randint(delimiter != "0", 4), delimiter))
        rows += [
            f"@param,{side}_spacer,{layouts[-1].spacer}",
            f"@param,{side}_tag_delimiter,{delimiter}",
            f"@param,{side}_tag_indels,{rng.choice([0, 0, 1, 2, 3])}",
        ]
    return rows, layouts


def multiplex_command(rng: Random) -> Command:
    rows, layouts = settings(rng)
    rows.append("experiment,sample,sample_tag,forward_primer,reverse_primer,well")
    molecules = []
    for _ in range(rng.randint(1, 3)):
        primers = [primer(rng, 18, 34) for _ in SIDES]
        tags = [[layout.tag(rng) for _ in range(rng.randint(1, 40))] for layout in layouts]
        for pair in sorted({tuple(map(rng.choice, tags)) for _ in range(rng.randint(1, 60))}):
            names = f"{pair[0]}:{pair[1] or '-'}"
            rows.append(f"run,s{len(rows)},{names},{','.join(primers)},{rng.randint(1, 96)}")
            molecules.append(list(zip(layouts, pair, primers, strict=True)))

    def amplicon() -> str:
        first, second = (
            dna(rng, 0, 6) + layout.flank(rng, tag) + site(rng, pattern)
            for layout, tag, pattern in rng.choice(molecules)
        )
        bases = first + dna(rng, 0, rng.choice([3, 80, 600])) + turned(second)
        return rng.choice([bases, turned(bases)])

    def read() -> str:
        bases = "".join(amplicon() for _ in range(rng.choice([1, 1, 1, 2, 4])))
        bases = damaged(rng, bases, rng.choice([0, 0.01, 0.05]), "acgt" * 6 + "nry.")
        start, end = (rng.choice([0, 0, rng.randint(0, 15)]) for _ in SIDES)
        return bases[start : len(bases) - end]

    reads = sequence_file(rng, [read() for _ in range(RECORDS)])
    options = [["-s", "sheet.csv"], ["--keep-errors"], ["-e", str(rng.randint(1, 3))]]
    files = {"sheet.csv": "\n".join(rows) + "\n", "input": reads}
    return Command(Sample(Path("input"), [], None), options, files)


def pcr_command(rng: Random) -> Command:
    is_circular = rng.random() < 0.3
    forward = primer(rng, 8, 30)
    # On a ring OBITools mismeasures inserts between primers of unequal length.
    reverse = primer(rng, len(forward), len(forward)) if is_circular else primer(rng, 8, 30)
    options = [["--forward", forward.upper()], ["--reverse", reverse]]
    options += [["-e", str(rng.randint(0, min(len(forward), len(reverse)) // 6))]]
    options += [["-l", str(rng.choice([0, 1, 20]))], ["-L", str(rng.choice([0, 30, 200]))]]
    if is_circular:
        options.append(["-c"])
    elif rng.random() < 0.6:
        options.append(["-D", str(rng.choice([0, 1, 10, 100]))])
        options += [["--only-complete-flanking"]] * rng.randint(0, 1)

    def template() -> str:
        parts = [dna(rng, 70, 100) if is_circular else dna(rng, 0, 2)]
        for _ in range(rng.randint(1, 6)):
            bases = damaged(rng, site(rng, rng.choice([forward, reverse])), 0.04, "acgtacgtnr")
            parts += [rng.choice([bases, turned(bases)]), dna(rng, 0, rng.choice([2, 40, 250]))]
        bases = "".join(parts)
        origin = rng.randrange(len(bases)) if is_circular else 0
        return bases[origin:] + bases[:origin]

    files = {"input": sequence_file(rng, [template() for _ in range(RECORDS)])}
    return Command(Sample(Path("input"), [], None), options, files)
