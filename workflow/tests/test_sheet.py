"""Sample sheets as people save them, and bad ones."""

from pathlib import Path

import pytest

from sheet import Sample, read_sheet
from spreadsheet import SheetError

HEADER = "sample,task,input,mates,options\n"
CLEAN = HEADER + "Étang 1,filter,a.fq,b.fq,-l 5\nphage,wfa,a.fq,,\n"


def read(folder: Path, content: str | bytes, **options: str) -> list[Sample]:
    for name in ("a.fq", "b.fq", "{c}.fq"):
        (folder / name).touch()
    sheet = folder / "sheet.csv"
    sheet.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_sheet(sheet, options)


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", ";").replace("\n", "\r\n").encode("cp1252"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace("\n", "\r").rstrip(),
        "sep=;\nRun 12, spring;;;;\n;;;;\n" + CLEAN.replace(",", ";") + ";;;;\n\n",
        CLEAN.replace(HEADER, "Sample , TASK,Input,Mates,Options,Notes\n").replace("wfa", " WFA "),
        CLEAN.replace("\n", ",,\n").replace("phage", '"phage"'),
        "input,options,task,sample,mates\na.fq,-l 5,filter,Étang 1,b.fq\na.fq,,wfa,phage\n",
    ],
)
def test_every_way_of_saving_reads_alike(saved: str | bytes, tmp_path: Path) -> None:
    samples = read(tmp_path, saved)
    assert [sample.name for sample in samples] == ["Étang 1", "phage"]
    assert samples == read(tmp_path, CLEAN)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"PK\x03\x04", "save it as CSV"),
        (b"\x81\x8d", "unknown encoding"),
        ("name,file\nx,a.fq\n", "no header"),
        ("sample,task,input,Input\n", "two columns named 'input'"),
        (HEADER, "no samples"),
        (HEADER + ",filter,a.fq\n", "line 2: the cell under 'sample' is empty"),
        (HEADER + "\nx,cut,a.fq\n", "line 3: 'cut' is not a task"),
        (HEADER + "x,filter,c.fq\n", "c.fq is not a file"),
        (HEADER + "x,filter,{c}.fq\n", "braces in .* for a wildcard"),
        (HEADER + "x,wfa,a.fq,b.fq\n", "only the task 'filter' takes mates"),
        (HEADER + "x,wfa,a.fq\nx,wfa,b.fq\n", "line 3: 'x' has this task twice"),
        (HEADER + "x,filter,a.fq,,-s 'ac\n", "cannot split the options"),
        (HEADER + "x,filter,a.fq,,-s ‘ac’\n", "plain quotes"),
        (HEADER + "x,filter,a.fq,,-s a{1,2}\n", "more cells than the header"),
        (HEADER + 'x,filter,a.fq,,"-l 5\ny,filter,b.fq\n', "line 2: unexpected end"),
    ],
)
def test_a_bad_sheet_is_refused(content: str | bytes, message: str, tmp_path: Path) -> None:
    with pytest.raises(SheetError, match=message):
        read(tmp_path, content)


def test_a_row_s_options_replace_its_task_s(tmp_path: Path) -> None:
    samples = read(tmp_path, CLEAN, filter="-l 9", wfa="-g 7")
    assert [sample.options for sample in samples] == [("-l", "5"), ("-g", "7")]
    with pytest.raises(SheetError, match="options for 'filters'"):
        read(tmp_path, CLEAN, filters="-l 9")


def test_similar_names_get_folders_of_their_own(tmp_path: Path) -> None:
    names = ["A1", "a1", "a 1", "a/1", "a_1", "..", "池", "沼", "x" * 300, "x" * 301]
    samples = read(tmp_path, HEADER + "".join(f"{name},wfa,a.fq\n" for name in names))
    folders = {sample.folder.lower() for sample in samples}
    assert len(folders) == len(names)
    assert "a_1" in folders
    assert all(folder.isascii() and folder[0].isalnum() and len(folder) < 65 for folder in folders)
