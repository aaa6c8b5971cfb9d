"""Runs one program on one command line, and collects all that it writes."""

import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .commands import Command

TIMEOUT_SECONDS = 20


@dataclass(frozen=True)
class Outcome:
    succeeded: bool
    # Standard output and the files written, by name.
    outputs: dict[str, bytes]


def run(program: Path, command: Command) -> Outcome:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, text in command.files.items():
            (folder / file).write_text(text)
        try:
            done = subprocess.run(
                [program, *command.arguments()],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=TIMEOUT_SECONDS,
                check=False,
            )
        except subprocess.TimeoutExpired:
            return Outcome(False, {})
        written = [path for path in folder.iterdir() if path.name not in command.files]
        outputs = {"-": done.stdout} | {path.name: path.read_bytes() for path in written}
    return Outcome(done.returncode == 0, outputs)
