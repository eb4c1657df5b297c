"""The tables and the plot of docs/performance.md, from the cases that bench.sh has kept."""

import os
import platform
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pages import Row, figure, folders, power, publish, read_cases, save_rows, share, table

PROBLEMS = ["plain", "graded", "pair", "plain-svd", "graded-svd"]
SOLVERS = ["ScaJAC", "p?sygvx", "p?syevd", "ELPA"]
SVD_SOLVERS = ["ScaJAC", "?gejsv"]
FAMILIES = {"ScaJAC": "ScaJAC", "gvx": "p?sygvx", "evd": "p?syevd", "elpa": "ELPA", "gejsv": "?gejsv"}
LABELS = ["Problem", "Arithmetic", "Ranks", "n"]


@dataclass
class Case:
    problem: str
    arithmetic: str
    ranks: int
    order: int
    # By family; of ELPA's two solvers, the faster.
    rows: dict[str, Row]

    @staticmethod
    def parse(name: str, rows: list[Row]) -> "Case":
        problem, arithmetic, ranks, order = name.rsplit("-", 3)
        attempted = [row for row in rows if row["info"]]
        attempted.sort(key=lambda row: float(row["seconds"] or "inf"), reverse=True)
        families = {family(row["solver"]): row for row in attempted}
        return Case(problem, arithmetic, int(ranks), int(order), families)

    @property
    def ours(self) -> Row:
        return self.rows["ScaJAC"]

    def labels(self) -> list[object]:
        return [self.problem, self.arithmetic, self.ranks, self.order]

    def cells(self, solvers: list[str], cell: Callable[[Row], str]) -> list[str]:
        def text(row: Row) -> str:
            warning = "" if row["info"] == "0" else f" (INFO = {row['info']})"
            return (cell(row) if row["seconds"] else "failed") + warning

        return [text(self.rows[solver]) if solver in self.rows else "-" for solver in solvers]


def family(solver: str) -> str:
    return next(name for part, name in FAMILIES.items() if part in solver)


def largest_orders(cases: list[Case]) -> list[Case]:
    return list({(case.problem, case.arithmetic, case.ranks): case for case in cases}.values())


def by_solver(cases: list[Case], solvers: list[str], cell: Callable[[Row], str]) -> str:
    return table(LABELS + solvers, (case.labels() + case.cells(solvers, cell) for case in cases), labels=2)


def time(row: Row) -> str:
    """Seconds, and for another solver its time over ScaJAC's, in bold where ScaJAC loses."""
    seconds, ratio = figure(float(row["seconds"])), float(row["ratio"])
    if row["solver"] == "ScaJAC":
        return f"{seconds} ({row['scajac_start']}, {row['scajac_sweeps']})"
    text = f"{seconds} ({ratio:.2f})"
    return f"**{text}**" if ratio < 1 else text


def quality(row: Row) -> str:
    return f"{power(row['residual'])} / {power(row['orthogonality'])}"


def error(row: Row) -> str:
    return power(row["relative_error"])


def memory(row: Row) -> str:
    return f"{float(row['peak_bytes']) / 1e6:.0f}" if row["peak_bytes"] else "-"


def phases(cases: list[Case]) -> str:
    names = [match[1] for column in cases[0].ours if (match := re.fullmatch(r"scajac_(.+)_seconds", column))]
    names.remove("communication")
    rows: list[list[str]] = []
    for name in names + ["communication"]:
        shares = [share(case.ours, name) for case in cases]
        label = "communication, within the above" if name == "communication" else name.replace("_", " ")
        if any(shares):
            rows.append([label] + [f"{value:.0f}" if value else "-" for value in shares])
    rows.append(["total, in seconds"] + [figure(float(case.ours["seconds"])) for case in cases])
    titles = [f"{case.problem} {case.arithmetic}, p = {case.ranks}, n = {case.order}" for case in cases]
    return table(["Per cent of the time"] + titles, rows)


def machine(case: Case) -> str:
    description = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", description.read_text()) if description.exists() else None
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, one BLAS thread a rank, "
        f"double precision, blocks of {case.ours['block']}, ScaJAC's `{case.ours['scajac_kernel']}` kernels."
    )


def draw(axes: Axes, cases: list[Case], column: str, title: str) -> None:
    for solver, marker, colour in zip(SOLVERS, "os^x", ["#d55e00", "#0072b2", "#009e73", "#555555"]):
        points = [(case.order, float(value)) for case in cases if (value := case.rows.get(solver, {}).get(column))]
        if points:
            axes.plot(*zip(*points), marker=marker, color=colour, label=solver)
    orders = [case.order for case in cases]
    axes.set(xscale="log", yscale="log", xlabel="n", title=title)
    axes.set_xticks(orders, map(str, orders))
    axes.minorticks_off()
    axes.grid(alpha=0.3)


def plot(cases: list[Case], path: Path) -> None:
    """Shows one series: real arithmetic on the most ranks, if that was measured."""
    first = min(cases, key=lambda case: (case.arithmetic != "real", -case.ranks))
    series = [case for case in cases if (case.arithmetic, case.ranks) == (first.arithmetic, first.ranks)]
    panels = [
        ("plain", "seconds", "Seconds, the paper's matrix"),
        ("graded", "seconds", "Seconds, graded to 1e-40"),
        ("graded", "relative_error", "Largest relative error, graded"),
    ]
    picture = Figure(figsize=(11, 3.6), layout="constrained")
    for axes, (problem, column, title) in zip(picture.subplots(1, len(panels)), panels):
        draw(axes, [case for case in series if case.problem == problem], column, title)
    picture.axes[0].legend()
    picture.suptitle(f"{first.arithmetic.capitalize()} double precision, p = {first.ranks}; lower is better")
    picture.savefig(path, dpi=90)


def main() -> None:
    results, docs = folders()
    kept = read_cases(results)
    save_rows(docs / "performance.csv", kept)
    cases = [Case.parse(name, rows) for name, rows in kept.items()]
    cases.sort(key=lambda case: (PROBLEMS.index(case.problem), case.arithmetic != "real", -case.ranks, case.order))
    svd = [case for case in cases if case.problem.endswith("svd")]
    eigen = [case for case in cases if case not in svd]
    largest = largest_orders(eigen)
    svd_rows = (case.labels() + case.cells(SVD_SOLVERS, time) + case.cells(SVD_SOLVERS, error) for case in svd)
    sections = {
        "bench-machine": machine(cases[0]),
        "bench-time": by_solver(eigen, SOLVERS, time),
        "bench-error": by_solver([case for case in largest if case.problem == "graded"], SOLVERS, error),
        "bench-residual": by_solver(largest, SOLVERS, quality),
        "bench-memory": by_solver(largest, SOLVERS, memory),
        "bench-gejsv": table(LABELS + SVD_SOLVERS + [f"{name} error" for name in SVD_SOLVERS], svd_rows, labels=2),
    }
    if eigen:
        sections["bench-phases"] = phases([case for case in largest if case.arithmetic == "real" or case.ranks > 1])
        plot(eigen, docs / "performance.png")
    publish(docs / "performance.md", sections)


if __name__ == "__main__":
    main()
