"""Reads a table, and the cells that name files or options, as a spreadsheet saves them."""

import codecs
import csv
import hashlib
import io
import re
import shlex
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

# What a spreadsheet's autocorrection makes of quotes and of `--`.
TYPOGRAPHY = "‘’“”„«»–—"
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class SheetError(Exception):
    """The sheet cannot be used. The message says where, and what to do."""


def require(cells: Mapping[str, str], columns: Sequence[str]) -> None:
    for column in columns:
        if not cells.get(column):
            raise SheetError(f"the cell under {column!r} is empty; fill it in")


def file_in(base: Path, cell: str) -> Path:
    path = (base / cell).absolute()
    if not path.is_file():
        raise SheetError(f"{path} is not a file; give its path from the sheet's folder")
    if "{" in str(path):
        raise SheetError(f"Snakemake takes the braces in {path} for a wildcard; rename the file")
    return path


def words(options: str) -> tuple[str, ...]:
    if found := set(options) & set(TYPOGRAPHY):
        raise SheetError(f"the options hold {min(found)!r}; type plain quotes and hyphens")
    try:
        return tuple(shlex.split(options))
    except ValueError as error:
        raise SheetError(f"cannot split the options ({error}); check their quotes") from None


def folder_names(names: Sequence[str]) -> list[str]:
    """For each name, one that is safe in a path. Some file systems take `A1` and `a1` for one."""
    uses = Counter(name.lower() for name in names)
    plain = re.compile(r"[A-Za-z0-9][\w.-]{0,63}", re.ASCII)
    return [
        name if plain.fullmatch(name) and uses[name.lower()] == 1 else _coded(name)
        for name in names
    ]


def _coded(name: str) -> str:
    readable = "_".join(re.findall("[A-Za-z0-9]+", name))[:40] or "sample"
    return f"{readable}-{hashlib.sha256(name.encode()).hexdigest()[:12]}"


def rows(
    path: Path, required: Sequence[str], optional: Sequence[str] = ()
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row under the header that is not empty: its line, and its cells by column."""
    text = _decode(path)
    for delimiter in ",;\t":
        lines = io.StringIO(text, newline=None)
        for row in (above := csv.reader(lines, delimiter=delimiter)):
            header = [cell.strip().lower() for cell in row]
            if not set(required) <= set(header):
                continue
            for column in (*required, *optional):
                if header.count(column) > 1:
                    raise SheetError(f"{path} has two columns named {column!r}; remove one")
            yield from _body(path, lines, delimiter, header, above.line_num)
            return
    raise SheetError(f"{path} has no header; it needs the columns {', '.join(required)}")


def _body(
    path: Path, lines: Iterator[str], delimiter: str, header: list[str], header_line: int
) -> Iterator[tuple[int, dict[str, str]]]:
    reader = csv.reader(lines, delimiter=delimiter, strict=True)
    line = header_line + 1
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            if any(cells[len(header) :]):
                raise csv.Error("more cells than the header has")
            if any(cells):
                yield line, dict(zip(header, cells, strict=False))
            line = header_line + reader.line_num + 1
    except csv.Error as error:
        raise SheetError(f"{path}, line {line}: {error}; check the row's quotes") from None


def _decode(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        hint = "name it with --config samples=FILE or libraries=FILE"
        raise SheetError(f"cannot read {path} ({error.strerror}); {hint}") from None
    if data.startswith(WORKBOOKS):
        raise SheetError(f"{path} is a workbook; save it as CSV")
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ["utf-16"] if is_utf16 else ["utf-8-sig", "cp1252"]:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise SheetError(f"{path} is in an unknown encoding; save it as CSV in UTF-8")
