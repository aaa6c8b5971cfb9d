"""What a measurement leaves: rows of a table, and bars of the chart."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Self


@dataclass(frozen=True)
class Bar:
    job: str
    peer: str
    ratio: float
    target: float | None


@dataclass
class Result:
    # Each row maps its columns' headings to its cells.
    rows: list[dict[str, str]] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    # Sentences on targets that were missed, and on peers that won.
    shortfalls: list[str] = field(default_factory=list)

    def save(self, path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(asdict(self)))

    @classmethod
    def load(cls, path: Path) -> Self:
        saved = json.loads(path.read_text())
        return cls(saved["rows"], [Bar(**bar) for bar in saved["bars"]], saved["shortfalls"])


def table(rows: Sequence[dict[str, str]]) -> str:
    """The rows in Markdown, under the first one's headings."""
    headings = list(rows[0])
    cells = ([row.get(heading, "") for heading in headings] for row in rows)
    lines = [headings, ["---"] * len(headings), *cells]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def seconds(value: float) -> str:
    return f"{value:.3f}" if value < 1 else f"{value:.2f}" if value < 10 else f"{value:.1f}"


def times(ratio: float) -> str:
    return f"{ratio:.2f}×" if ratio < 2 else f"{ratio:.1f}×" if ratio < 100 else f"{ratio:.0f}×"
