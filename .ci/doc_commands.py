"""Runs the commands that the README and the docs show.

A page's ```sh blocks run in order, as one script, in a scratch folder that has fixtures/ and
workflow/. A block marked ```sh unchecked is left out. The tools are taken from PATH.

usage: doc_commands.py [PAGE...]
"""

import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BLOCK = re.compile(r"^ *```sh *\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
# Any failure in a pipeline ends the script, except that of a writer whose reader, such as
# `head`, has had enough.
PRELUDE = """set -o pipefail -o errtrace
trap 'status=$?; [ $status = 141 ] || { echo "failed: $BASH_COMMAND" >&2; exit $status; }' ERR
"""


def passes(page: Path) -> bool:
    blocks = [textwrap.dedent(block) for block in BLOCK.findall(page.read_text(encoding="utf-8"))]
    with tempfile.TemporaryDirectory() as scratch:
        for folder in ("fixtures", "workflow"):
            shutil.copytree(ROOT / folder, Path(scratch, folder))
        run = subprocess.run(
            ["bash", "-c", PRELUDE + "".join(blocks)],
            cwd=scratch,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            timeout=300,
            check=False,
        )
    print(f"{'FAIL' if run.returncode else 'ok  '} {page} ({len(blocks)} blocks)")
    if run.returncode:
        print(run.stderr.decode(errors="replace")[-3000:])
    return run.returncode == 0


if __name__ == "__main__":
    pages = list(map(Path, sys.argv[1:])) or [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]
    failures = [page for page in sorted(pages) if not passes(page)]
    sys.exit(1 if failures else 0)
