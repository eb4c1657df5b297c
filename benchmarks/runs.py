"""Runs the cases of a benchmark. Each leaves one CSV file, so a part can be run again alone.

Every benchmark is started by `make NAME`, and takes these variables besides its own:

    SCAJAC_COMPARE  the harness; default: the one that `make` has built
    RESULTS         the folder that keeps the cases; default: target/benchmarks
    DOCS            the folder of the pages that get the tables; default: docs. README.md lies beside it
    RESUME=1        run only the cases that have no result yet
"""

import os
import shlex
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path

ROOT: Path = Path(__file__).resolve().parents[1]
DOCS: Path = Path(os.environ.get("DOCS") or ROOT / "docs").resolve()
STARTED: float = time.monotonic()


def setting(name: str, default: int) -> int:
    return int(os.environ.get(name) or default)


def listed(name: str, default: Sequence[object]) -> list[str]:
    """An empty variable is an empty list, with which a benchmark only draws its tables again."""
    return os.environ.get(name, " ".join(map(str, default))).split()


def results_folder(*names: object) -> Path:
    folder = Path(os.environ["RESULTS"], *map(str, names)).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def on_ranks(ranks: int, command: Sequence[object], variables: Mapping[str, str] | None = None) -> list[str]:
    """The command that launches a job, with further variables for the launcher."""
    assignments = (f"{name}={value}" for name, value in (variables or {}).items())
    return ["env", *assignments, *shlex.split(os.environ["MPIEXEC"]), "-n", *map(str, (ranks, *command))]


def install_package(folder: Path, variables: Mapping[str, str] | None = None) -> None:
    """Builds the Python package into a folder, where this process and those that it starts will find it."""
    options = ["--quiet", "--disable-pip-version-check", "--no-build-isolation", "--no-deps", "--upgrade"]
    command = [sys.executable, "-m", "pip", "install", *options, "--target", str(folder), str(ROOT)]
    subprocess.run(command, env={**os.environ, **(variables or {})}, check=True)
    sys.path.insert(0, str(folder))
    os.environ["PYTHONPATH"] = str(folder)


class Cases:
    """A failed case is left out of the tables, and the others go on."""

    def __init__(self, *names: object) -> None:
        self.folder: Path = results_folder(*names)
        self.failed: list[str] = []

    def run(self, file: str, command: Sequence[str], errors: str | None = None) -> None:
        """Keeps what a command prints in a file, and its errors in another if that is named."""
        kept, partial = self.folder / file, self.folder / f"{file}.part"
        if os.environ.get("RESUME") and kept.exists():
            return
        print(f"==> [{time.monotonic() - STARTED:.0f} s] {kept.stem}", file=sys.stderr)
        kept.unlink(missing_ok=True)
        with partial.open("wb") as output, (self.folder / errors).open("wb") if errors else nullcontext() as messages:
            done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=output, stderr=messages, check=False)
        if done.returncode == 0:
            partial.rename(kept)
        else:
            self.failed.append(kept.stem)

    def compare(self, name: str, ranks: int, options: str, variables: Mapping[str, str] | None = None) -> None:
        """Runs the harness."""
        command = [os.environ["SCAJAC_COMPARE"], "--csv", "--quiet", *shlex.split(options)]
        self.run(f"{name}.csv", on_ranks(ranks, command, variables))

    def exit_if_any_failed(self) -> None:
        if self.failed:
            sys.exit(f"error: these cases failed: {' '.join(self.failed)}; see {self.folder}")
