"""The table of docs/applications.md, from the outputs that applications.sh has kept."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

from pages import figure, folders, power, publish, table

# Both programs print the energy to 12 digits or more, and take the same steps with any sound eigensolver.
ENERGY_TOLERANCE = 1e-9
SOLVERS = {"elpa": "ELPA", "scalapack": "ScaLAPACK", "scajac": "ScaJAC"}


@dataclass(frozen=True)
class Program:
    """The solvers that a program is run with, and the patterns that find each figure in its output."""

    name: str
    solvers: tuple[str, ...]
    version: str
    converged: str
    energy: str
    seconds: str
    solver_seconds: str


PROGRAMS = (
    Program(
        name="CP2K",
        solvers=("elpa", "scalapack", "scajac"),
        version=r"CP2K version (\S+)$",
        converged=r"SCF run converged in +(\d+) steps",
        energy=r"ENERGY\| Total FORCE_EVAL.* (\S+)$",
        seconds=r"^ CP2K  .* (\S+)$",
        solver_seconds=r"^ cp_fm_(?:syevd|diag_elpa) .* (\S+)$",
    ),
    Program(
        name="GPAW",
        solvers=("scalapack", "scajac"),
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


def cells(results: Path, program: Program, solver: str) -> list[str]:
    output, reference = (results / f"{program.name.lower()}-{name}.out" for name in (solver, "scalapack"))
    steps = int(find(output, program.converged))
    difference = abs(float(find(output, program.energy)) / float(find(reference, program.energy)) - 1)
    if not difference <= ENERGY_TOLERANCE:
        sys.exit(f"error: the energies in {output} and {reference} differ by {difference:.1e}")
    return [
        f"{program.name} {find(output, program.version)}",
        SOLVERS[solver],
        calls(output.with_suffix(".err"), steps) if solver == "scajac" else "-",
        figure(float(find(output, program.seconds))),
        figure(float(find(output, program.solver_seconds))),
        "-" if output == reference else power(str(difference)) if difference else "0",
    ]


def main() -> None:
    results, docs = folders()
    ranks = (results / "ranks").read_text(encoding="utf-8").strip()
    header = [f"On {ranks} ranks", "Solver", "Calls of ScaJAC", "Whole run, s", "Eigensolver, s", "Change of energy"]
    rows = [cells(results, program, solver) for program in PROGRAMS for solver in program.solvers]
    publish(docs / "applications.md", {"applications": table(header, rows, labels=3)})


if __name__ == "__main__":
    main()
