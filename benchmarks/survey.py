"""Times each structure against a dense problem of the same routine and type, and proofs against plain calls.

It writes to docs/performance.md, and takes about five minutes. runs.py lists further variables.

    ORDER  default 1200
    RANKS  default 2
"""

import subprocess
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from statistics import median
from typing import Any

import numpy as np

from pages import publish, table
from runs import DOCS, install_package, on_ranks, results_folder, setting
from structures import KINDS, PROVED, Problem, dense

Report = Mapping[str, Any]

AS_A_RANK: str = "--as-a-rank"
RUNS: int = 2
EDGES: tuple[float, ...] = (1.5, 2.5, 4, 8)
SLOW: float = 4
ROUTINES: dict[str, str] = {
    "matrix": "Matrices",
    "pair": "Pairs",
    "singular": "Singular B",
    "factor": "Factors",
    "svd": "SVDs",
}


@dataclass(frozen=True)
class Timing:
    name: str
    routine: str
    ratio: float
    report: Report


def solve(problem: Problem, is_proved: bool = False) -> Report:
    # Only the ranks import these: the package is not built before, and MPI must not start in their launcher.
    from mpi4py import MPI

    import scajac

    a, b = (x if x is None else scajac.Matrix.from_array(x, MPI.COMM_WORLD) for x in (problem.a, problem.b))
    assert a is not None
    MPI.COMM_WORLD.Barrier()
    if problem.routine == "svd":
        return scajac.svd(a).report
    if problem.routine == "factor":
        return scajac.eigh_factor(a, 1 - 2 * (np.arange(a.shape[1]) % 2)).report
    return scajac.eigh(a, b, semidefinite=problem.routine == "singular", bounds="proved" if is_proved else None).report


def ratio(first: Callable[[], Report], second: Callable[[], Report]) -> tuple[float, Report]:
    """The first call's best time over the second's, and its report."""
    # By turns, since the speed of a shared machine drifts.
    runs = [(first(), second()) for _ in range(RUNS)]
    above, below = (min((run[side] for run in runs), key=lambda report: float(report["seconds"])) for side in (0, 1))
    return float(above["seconds"]) / float(below["seconds"]), above


def measure(name: str, order: int) -> Timing:
    problem = KINDS[name](np.random.default_rng(1), order)
    plain = dense(np.random.default_rng(2), problem)
    return Timing(name, problem.routine, *ratio(lambda: solve(problem), lambda: solve(plain)))


def proofs(order: int) -> str:
    def row(name: str) -> list[object]:
        problem = PROVED[name](np.random.default_rng(1), order)
        return [name, f"{ratio(lambda: solve(problem, is_proved=True), lambda: solve(problem))[0]:.1f}"]

    header = [f"n = {order} on {setting('RANKS', 2)} ranks", "Time with a proof over that without"]
    return table(header, map(row, PROVED))


def distribution(timings: list[Timing], order: int) -> str:
    def row(title: str, ratios: list[float]) -> list[object]:
        counts = np.histogram(ratios, [0, *EDGES, np.inf])[0]
        return [title, len(ratios), *counts, f"{median(ratios):.1f}", f"{max(ratios):.1f}"]

    groups = [row(title, [t.ratio for t in timings if t.routine == routine]) for routine, title in ROUTINES.items()]
    classes = [f"Up to {edge}" for edge in EDGES]
    header = [f"n = {order} on {setting('RANKS', 2)} ranks", "Kinds", *classes, "More", "Median", "Worst"]
    return table(header, [*groups, row("All", [timing.ratio for timing in timings])])


def slowest(timings: list[Timing]) -> str:
    def row(timing: Timing) -> list[object]:
        report = timing.report
        share = 100 * float(report["extended_seconds"]) / float(report["seconds"])
        counts = (report[field] for field in ("sweeps", "passes", "projected", "unresolved"))
        return [timing.name, f"{timing.ratio:.1f}", *counts, f"{share:.0f}"]

    header = [f"Above {SLOW}", "Ratio", "`sweeps`", "`passes`", "`projected`", "`unresolved`", "Per cent in refinement"]
    return table(header, map(row, sorted((t for t in timings if t.ratio > SLOW), key=lambda t: -t.ratio)))


def survey() -> None:
    from mpi4py import MPI

    order, timings = setting("ORDER", 1200), []
    for name in KINDS:
        timings.append(measure(name, order))
        if MPI.COMM_WORLD.rank == 0:
            print(f"{timings[-1].ratio:5.1f} {name}", flush=True)
    sections = {"survey": distribution(timings, order), "survey-slowest": slowest(timings), "proofs": proofs(order)}
    if MPI.COMM_WORLD.rank == 0:
        publish(DOCS / "performance.md", sections)


def main() -> None:
    if AS_A_RANK in sys.argv:
        return survey()
    install_package(results_folder("survey"))
    command = on_ranks(setting("RANKS", 2), [sys.executable, __file__, AS_A_RANK])
    sys.exit(subprocess.run(command, stdin=subprocess.DEVNULL, check=False).returncode)


if __name__ == "__main__":
    main()
