"""The checks must notice a wrong answer, and our binaries must not pass for OBITools."""

import gzip
from pathlib import Path

import pytest

from . import answers
from .errors import BenchmarkError
from .tools import OURS, SUITES, find_tools

FASTQ = '@a {"count":1}\nacgt\n+\nIIII\n@b \ntt\n+\nAB\n'
HITS = "Start\tEnd\tArm-Length\tMismatches\n4\t9\t3\t1\n"
IIRS = "start_n,end_n,start_ir,end_ir,matching\n5,7,10,8,101\n"
ADAPTERS = "Ref name\tScore\na\t20\nb\t20\n"


def judge(check: answers.Check, ours: str, peer: str | bytes, folder: Path) -> str:
    (folder / "ours").write_text(ours)
    (folder / "peer").write_bytes(peer.encode() if isinstance(peer, str) else peer)
    return check(folder / "ours", folder / "peer")


@pytest.mark.parametrize(
    ("check", "ours", "peer", "verdict"),
    [
        (answers.same_records, FASTQ, "@b\nTT\n+\nAB\n@a\nACGT\n+\nIIII\n", "the same 2 records"),
        (answers.same_records, FASTQ, gzip.compress(FASTQ.encode(), mtime=0), "the same 2 records"),
        (answers.same_records, ">a \nac\ngt\n", ">a\nACGT\n", "the same 1 record"),
        (answers.same_hits_as_iirs, HITS, IIRS, "the same 1 hits"),
        (answers.same_reads_as_cutadapt, ADAPTERS, FASTQ, "with 2 of the peer's 2"),
    ],
)
def test_layout_does_not_count(
    check: answers.Check, ours: str, peer: str | bytes, verdict: str, tmp_path: Path
) -> None:
    assert judge(check, ours, peer, tmp_path).endswith(verdict)


@pytest.mark.parametrize(
    ("check", "ours", "peer"),
    [
        (answers.same_records, FASTQ, FASTQ.replace("acgt", "acga")),
        (answers.same_records, FASTQ, FASTQ.replace("AB", "BA")),
        (answers.same_records, FASTQ, FASTQ * 2),
        (answers.same_records, "", ""),
        (answers.same_hits_as_iirs, HITS, IIRS.replace("101", "111")),
        (answers.related_to_einverted, HITS, "\n"),
        (answers.same_reads_as_cutadapt, ADAPTERS, FASTQ.replace("@b", "@c")),
    ],
)
def test_a_wrong_answer_is_refused(
    check: answers.Check, ours: str, peer: str, tmp_path: Path
) -> None:
    with pytest.raises(BenchmarkError):
        judge(check, ours, peer, tmp_path)


def test_our_binaries_on_the_path_are_not_obitools(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    for folder, version in [(ours, "obigrep 0.1.0"), (theirs, "OBITools Release 4.4.45")]:
        folder.mkdir()
        for name in SUITES[OURS].programs:
            (folder / name).write_text(f"#!/bin/sh\necho {version}\n")
            (folder / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(ours))
    assert list(find_tools(ours, [])) == [OURS]
    monkeypatch.setenv("PATH", f"{ours}:{theirs}")
    assert find_tools(ours, [])["OBITools"].programs["obigrep"] == str(theirs / "obigrep")
