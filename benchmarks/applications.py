"""Runs Debian's CP2K and GPAW with and without libscajac_elpa.so preloaded, for docs/applications.md.

runs.py lists further variables.

    RANKS  default 2
"""

import os
import re
import sys
from dataclasses import dataclass
from pathlib import Path

from pages import figure, power, publish, table
from runs import DOCS, ROOT, Cases, on_ranks, setting

# Both programs print the energy to 12 digits or more, and take the same steps with any sound eigensolver.
ENERGY_TOLERANCE = 1e-9
LIBRARIES = {"elpa": "ELPA", "scalapack": "ScaLAPACK"}
INPUTS: Path = ROOT / "benchmarks" / "inputs"
TIME_LIMIT: tuple[str, ...] = ("timeout", "-k", "5", "1800")


@dataclass(frozen=True)
class Program:
    """A command with {} for the library that it is to call, and the patterns that find each figure in its output."""

    name: str
    command: tuple[str, ...]
    version: str
    converged: str
    energy: str
    seconds: str
    solver_seconds: str


PROGRAMS = (
    Program(
        name="CP2K",
        command=("cp2k.psmp", "-i", str(INPUTS / "cp2k_silicon.inp"), "-E", "LIBRARY={}"),
        version=r"CP2K version (\S+)$",
        converged=r"SCF run converged in +(\d+) steps",
        energy=r"ENERGY\| Total FORCE_EVAL.* (\S+)$",
        seconds=r"^ CP2K  .* (\S+)$",
        solver_seconds=r"^ cp_fm_(?:syevd|diag_elpa) .* (\S+)$",
    ),
    Program(
        name="GPAW",
        command=("gpaw", "python", str(INPUTS / "gpaw_silicon.py"), "{}"),
        version=r"^ \|__ \|.*\| +(\S+)$",
        converged=r"^Converged after (\d+) iterations",
        energy=r"^Total energy: (\S+)$",
        seconds=r"^Total: +(\S+) +100",
        solver_seconds=r"^ +General diagonalize: +(\S+)",
    ),
)


def find(output: Path, pattern: str) -> str:
    found = re.search(pattern, output.read_text(encoding="utf-8"), re.MULTILINE)
    if not found:
        sys.exit(f"error: nothing in {output} matches {pattern}")
    return found[1]


def calls(messages: Path, steps: int) -> str:
    """What reached ScaJAC, which must be a successful call for every step."""
    pattern = r"^scajac: routine=(\w+) n=(\d+) .* info=(-?\d+)"
    found = re.findall(pattern, messages.read_text(encoding="utf-8"), re.MULTILINE)
    if len(found) < steps or any(info != "0" for _, _, info in found):
        sys.exit(f"error: {messages} does not show {steps} successful calls of ScaJAC")
    routines = ", ".join(sorted({f"`{routine}`" for routine, _, _ in found}))
    return f"{len(found)} of {routines}, n = {max(int(order) for _, order, _ in found)}"


def cells(results: Path, program: Program, library: str) -> list[str]:
    outputs = plain, preloaded = [results / f"{program.name.lower()}-{library}{end}.out" for end in ("", "-preloaded")]
    steps = int(find(preloaded, program.converged))
    difference = abs(float(find(preloaded, program.energy)) / float(find(plain, program.energy)) - 1)
    if not difference <= ENERGY_TOLERANCE:
        sys.exit(f"error: the energies in {plain} and {preloaded} differ by {difference:.1e}")
    patterns = program.solver_seconds, program.seconds
    return [
        f"{program.name} {find(plain, program.version)}",
        LIBRARIES[library],
        calls(preloaded.with_suffix(".err"), steps),
        *(" → ".join(figure(float(find(output, pattern))) for output in outputs) for pattern in patterns),
        power(str(difference)) if difference else "0",
    ]


def measure(ranks: int) -> Path:
    """Returns the folder of the outputs. ScaJAC's lines go to the files that end in .err."""
    runs = Cases("applications", ranks)
    preloaded = ["env", "SCAJAC_VERBOSE=1", f"LD_PRELOAD={os.environ['STAGE']}/lib/libscajac_elpa.so"]
    os.chdir(runs.folder)
    for program in PROGRAMS:
        for library in LIBRARIES:
            name = f"{program.name.lower()}-{library}"
            command = [*TIME_LIMIT, *(word.replace("{}", library) for word in program.command)]
            runs.run(f"{name}.out", on_ranks(ranks, command))
            runs.run(f"{name}-preloaded.out", on_ranks(ranks, [*preloaded, *command]), f"{name}-preloaded.err")
    runs.exit_if_any_failed()
    return runs.folder


def main() -> None:
    ranks = setting("RANKS", 2)
    results = measure(ranks)
    header = [f"On {ranks} ranks", "Calls", "Served by ScaJAC", "Eigensolver, s", "Whole run, s", "Change of energy"]
    rows = [cells(results, program, library) for program in PROGRAMS for library in LIBRARIES]
    publish(DOCS / "applications.md", {"applications": table(header, rows, labels=3)})


if __name__ == "__main__":
    main()
