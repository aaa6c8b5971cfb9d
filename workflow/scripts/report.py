"""Writes the sections of a study's report, as custom content for MultiQC."""

import csv
import gzip
import html
import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from summary import from_text

# A bar with more colours than this cannot be read.
MOST_TAXA = 20
OUTCOMES = {
    "assigned": "Given to a sample",
    "unknown_tags": "Unknown tags",
    "no_amplicon": "No barcode between two primers",
    "no_primer": "No primer",
    "short_overlap": "Mates overlap too little",
    "low_identity": "Mates disagree",
}

Counts = Mapping[str, Mapping[str, int]]


def write_sections(
    libraries: Mapping[str, Path], denoised: Path, barcodes: Path, out: Path
) -> None:
    outcomes: dict[str, Counter[str]] = {name: Counter() for name in libraries}
    assigned: Counter[str] = Counter()
    for name, folder in libraries.items():
        for row in _rows(folder / "pairing.csv"):
            outcomes[name][row["outcome"]] += int(row["pairs"])
        for row in _rows(folder / "samples.csv"):
            outcomes[name][row["outcome"]] += int(row["records"])
            if row["outcome"] == "assigned":
                assigned[from_text(row["sample"])] += int(row["records"])

    lengths: Counter[int] = Counter()
    taxa: dict[str, Counter[str]] = defaultdict(Counter)
    for annotations, length in _records(barcodes):
        lengths[length] += annotations["count"]
        for sample, count in annotations["merged_sample"].items():
            taxa[sample][annotations["scientific_name"]] += count

    total = sum(outcomes.values(), Counter())
    steps = {
        "Sequenced": total["merged"] + total["short_overlap"] + total["low_identity"],
        "Merged": total["merged"],
        "Given to a sample": total["assigned"],
        "Denoised": sum(annotations["count"] for annotations, _ in _records(denoised)),
        "Kept": lengths.total(),
    }
    kept = {sample: counts.total() for sample, counts in taxa.items()}
    sections = {
        "reads_left": _bars(
            "Reads left at each step",
            "A pair of mates counts as one read. Denoising drops PCR errors and chimeras.",
            {step: {"Reads": count} for step, count in steps.items()},
        ),
        "libraries": _bars(
            "Reads by library",
            "What became of each library's pairs in merging and in sorting by sample.",
            {
                name: {label: counts[outcome] for outcome, label in OUTCOMES.items()}
                for name, counts in outcomes.items()
            },
        ),
        "samples": _bars(
            "Reads by sample",
            "The reads that carry each sample's tags, in all libraries.",
            {
                sample: {"Kept": kept.get(sample, 0), "Dropped": count - kept.get(sample, 0)}
                for sample, count in assigned.items()
            },
        ),
        "lengths": _bars(
            "Barcode lengths",
            "The reads that were kept, by the length of their barcode.",
            {f"{length} bases": {"Reads": lengths[length]} for length in sorted(lengths)},
        ),
        "taxa": _bars(
            "Taxa by sample",
            f"The {MOST_TAXA} taxa with the most reads are shown; taxa.csv has them all.",
            _with_rare_taxa_pooled(taxa),
        ),
    }
    out.mkdir(parents=True, exist_ok=True)
    for name, section in sections.items():
        if "pconfig" in section:
            section["pconfig"]["id"] = f"{name}_plot"
        (out / f"{name}_mqc.json").write_text(json.dumps({"id": name} | section))


def _bars(title: str, description: str, counts: Counts) -> dict[str, Any]:
    section = {"section_name": title, "description": description}
    if not any(count for bar in counts.values() for count in bar.values()):
        return section | {"plot_type": "html", "data": "<p>There are no reads to show.</p>"}
    # MultiQC puts names into the page as they are, so here they are made text.
    data = {
        html.escape(name, quote=False): {
            html.escape(part, quote=False): count for part, count in bar.items()
        }
        for name, bar in counts.items()
    }
    settings = {"title": title, "ylab": "Reads", "sort_samples": False, "tt_decimals": 0}
    return section | {"plot_type": "bargraph", "pconfig": settings, "data": data}


def _with_rare_taxa_pooled(taxa: Mapping[str, Counter[str]]) -> Counts:
    common = dict(sum(taxa.values(), Counter()).most_common(MOST_TAXA))
    pooled: dict[str, Counter[str]] = {sample: Counter() for sample in sorted(taxa)}
    for sample, counts in taxa.items():
        for taxon, count in counts.items():
            pooled[sample][taxon if taxon in common else "Other taxa"] += count
    return pooled


def _rows(table: Path) -> Iterator[dict[str, str]]:
    with table.open(encoding="utf-8", newline="") as file:
        yield from csv.DictReader(file)


def _records(fasta: Path) -> Iterator[tuple[dict[str, Any], int]]:
    """The annotations and length of each record that our commands wrote."""
    title, length = b"", 0
    with gzip.open(fasta) if fasta.suffix == ".gz" else fasta.open("rb") as lines:
        for line in lines:
            if not line.startswith(b">"):
                length += len(line.rstrip())
                continue
            if title:
                yield json.loads(title), length
            title, length = line.partition(b" ")[2], 0
    if title:
        yield json.loads(title), length
