"""A simulated study of two libraries, held to its planted truth."""

import csv
import json
import os
import re
import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path

import pytest

from spreadsheet import SheetError
from study import read_study
from summary import from_text

ROOT = Path(__file__).parents[2]
SETTINGS = "fixtures/study/study.yaml"
# Each script would give the page another title, which its own text does not hold.
HOSTILE = {
    "forest": "<img src=x onerror=document.title='RAN'+1>",
    "meadow": '=1+1 & "$(touch ran)" {wildcard}',
    "ridge": "</script><script>document.title='RAN'+1</script>.fastq",
}


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def rename(path: Path, column: str, names: Mapping[str, str]) -> None:
    rows = [row | {column: names.get(row[column], row[column])} for row in table(path)]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def snakemake(folder: Path, *options: str) -> str:
    command = ["snakemake", "-s", str(ROOT / "workflow/Snakefile"), "--configfile", SETTINGS]
    run = subprocess.run(
        [*command, "--cores", "2", *options],
        cwd=folder,
        capture_output=True,
        text=True,
        check=False,
    )
    assert run.returncode == 0, run.stdout + run.stderr
    return run.stdout + run.stderr


@pytest.fixture(scope="module")
def study(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("a study")
    inputs = shutil.copytree(ROOT / "fixtures", folder / "fixtures") / "study"
    for name in ("spring_samples.csv", "autumn_samples.csv", "truth.csv"):
        rename(inputs / name, "sample", HOSTILE)
    rename(inputs / "libraries.csv", "library", {"spring": "../" + HOSTILE["forest"]})
    snakemake(folder)
    return folder


def test_the_table_of_taxa_is_the_planted_truth(study: Path) -> None:
    truth = table(study / "fixtures/study/truth.csv")
    found = {
        (from_text(sample), row["scientific_name"]): int(count)
        for row in table(study / "results/taxa.csv")
        for sample, count in list(row.items())[3:]
        if count != "0"
    }
    assert found == {(row["sample"], row["species"]): int(row["reads"]) for row in truth}
    assert "'" + HOSTILE["meadow"] in table(study / "results/taxa.csv")[0]
    assert len(table(study / "results/barcodes.csv")) == 6
    assert not list(study.rglob("ran"))


def test_the_report_accounts_for_every_read(study: Path) -> None:
    def section(name: str) -> dict[str, dict[str, int]]:
        data = json.loads((study / f"results/steps/report/{name}_mqc.json").read_text())["data"]
        return dict(data)

    def total(name: str) -> int:
        return sum(sum(bar.values()) for bar in section(name).values())

    left = [bar["Reads"] for bar in section("reads_left").values()]
    planted = sum(int(row["reads"]) for row in table(study / "fixtures/study/truth.csv"))
    assert left == sorted(left, reverse=True)
    assert (total("libraries"), total("samples")) == (left[0], left[2])
    assert left[-1] == total("lengths") == total("taxa") == planted


def test_names_stay_text_in_a_browser(study: Path, tmp_path: Path) -> None:
    browser = shutil.which("chromium") or pytest.skip("Chromium is not installed")
    quiet = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
    flags = ["--headless", "--disable-gpu", f"--user-data-dir={tmp_path}", *quiet]
    if os.geteuid() == 0:
        flags.append("--no-sandbox")  # Chromium does not start as root without it.
    page = (study / "results/report.html").as_uri()
    command = [browser, *flags, "--virtual-time-budget=20000", "--dump-dom", page]
    drawn = subprocess.run(command, capture_output=True, text=True, check=True, timeout=300).stdout
    assert "RAN1" not in drawn
    labels = re.findall(r"<text [^>]*>([^<]*)</text>", drawn)
    assert "&lt;img src=x onerror=document.title='RAN'+1&gt;" in labels


def test_the_cluster_profile_makes_a_job_of_each_library(study: Path) -> None:
    plan = snakemake(study, "--profile", str(ROOT / "workflow/profiles/slurm"), "-n", "--forceall")
    assert re.search(r"^library +2$", plan, re.MULTILINE), plan


@pytest.mark.parametrize(
    ("row", "settings", "message"),
    [
        ("b,1.fq,3.fq,s.csv", {}, "line 3: .*1.fq stands twice"),
        ("a,3.fq,4.fq,s.csv", {}, "line 3: 'a' stands twice"),
        ("b,3.fq,,s.csv", {}, "line 3: the cell under 'reverse' is empty"),
        ("", {"taxonomy": None}, "needs its taxonomy"),
        ("", {"options": {"obigrap": "-l 9"}}, "options for 'obigrap'"),
    ],
)
def test_a_wrong_setting_is_named_before_any_job(
    tmp_path: Path, row: str, settings: dict[str, object], message: str
) -> None:
    for name in ("1.fq", "2.fq", "3.fq", "4.fq", "s.csv"):
        (tmp_path / name).touch()
    sheet = tmp_path / "libraries.csv"
    sheet.write_text(f"Library,Forward,Reverse,Sample_sheet\na,1.fq,2.fq,s.csv\n{row}\n")
    with pytest.raises(SheetError, match=message):
        read_study({"libraries": sheet, "references": sheet, "taxonomy": sheet} | settings)
