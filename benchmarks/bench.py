"""ScaJAC beside ScaLAPACK and ELPA, for docs/performance.md and README.md. It takes about twenty minutes on two cores.

runs.py lists further variables.

    PROBLEMS  default: all that are listed below
    ORDERS    default "32 200 1000 2000 4000", ascending
    RANKS     default 2
    ROUNDS    default 3: how often the leading problems are measured at the largest order
    FULL=1    every problem at every order
    ELPA      the shared library of an ELPA with vector kernels; default: the system's
"""

import os
import platform
import re
import shlex
import sys
from dataclasses import dataclass
from pathlib import Path

from matplotlib.figure import Figure

from pages import Row, figure, power, publish, read_cases, save_rows, share, table
from runs import DOCS, Cases, listed, setting


@dataclass(frozen=True)
class Problem:
    title: str
    # For the harness.
    options: str
    peers: str = "evd,evr,elpa1,elpa2"
    # If it is not 1, only one eigenvalue in so many is wanted.
    one_in: int = 1
    # Of a default run, unless it is a leading problem.
    largest_order: int = 2000
    is_on_one_rank: bool = False


FOR_SUBSET: str = "evr,elpa1,elpa2"
FOR_PAIR: str = "fast,elpa1,elpa2"
# In the order of the table.
LEADING: dict[str, Problem] = {
    "matrix": Problem("Matrix", "--form matrix"),
    "lowest": Problem("Matrix, the lowest tenth", "--form matrix", FOR_SUBSET, one_in=10),
    "values": Problem("Matrix, values only", "--form matrix --values-only", FOR_SUBSET),
    "basis": Problem("Pair in a Gaussian basis", "--generate basis", FOR_PAIR),
    "basis-lowest": Problem("Pair in a basis, the lowest fifth", "--generate basis", FOR_PAIR, one_in=5),
    "graded": Problem("Matrix graded to 1e-40", "--form matrix --generate graded"),
}
PROBLEMS: dict[str, Problem] = LEADING | {
    "pair": Problem("Pair, B well conditioned", "--form pair", FOR_PAIR),
    "pair-lowest": Problem("That pair, the lowest tenth", "--form pair", FOR_PAIR, one_in=10),
    "graded-pair": Problem("Pair graded to 1e-40", "--form pair --generate graded", f"expert,{FOR_PAIR}"),
    "kernel": Problem("Kernel matrix of low rank", "--generate kernel"),
    "chain": Problem("Chain with edge states at 1e-38", "--generate chain"),
    "arrowhead": Problem("Arrowhead of many scales", "--generate arrowhead"),
    "saddle": Problem("Saddle point of many scales", "--generate saddle"),
    "complex": Problem("Complex matrix", "--form matrix --complex"),
    "single": Problem("Matrix in single precision", "--form matrix --precision single", "evd,evr"),
    "full": Problem("Matrix with `SCAJAC_ACCURACY=full`", "--form matrix --set accuracy=full"),
    "threads": Problem("Matrix on one rank with two threads", "--form matrix --threads 2", is_on_one_rank=True),
    "factor": Problem("Factor (the peer gets its product)", "--form factor"),
    "svd": Problem("SVD", "--form svd", "expert"),
    "graded-svd": Problem(
        "SVD graded to 1e-20, on one rank",
        "--form svd --generate graded",
        "expert,gejsv",
        largest_order=1000,
        is_on_one_rank=True,
    ),
    "massless": Problem("Pair, a third of the unknowns massless", "--singular massless", "none"),
    "singular": Problem("Pair, B dense and of rank 2n/3", "--singular dense", "none"),
    "bosons": Problem("Bosons, H z = w J z", "--form bosons", "fast"),
    "casida": Problem("Casida's equation, by blocks", "--blocks hermitian", "fast"),
    "bethe-salpeter": Problem(
        "Complex Bethe-Salpeter equation, by blocks", "--blocks symmetric --complex", "fast", largest_order=1000
    ),
}
# Open MPI would bind a single rank, with all its threads, to one core.
UNBOUND: dict[str, str] = {
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "PRTE_MCA_hwloc_default_binding_policy": "none",
}
# README.md shows these.
FEATURED: tuple[str, ...] = ("matrix", "lowest", "basis", "graded", "svd")
# No peer takes these, so they are set against ScaJAC's own time on a definite pair, and may take so much longer.
SINGULAR: tuple[str, ...] = ("massless", "singular")
SINGULAR_TARGET: float = 1.5
# The table also shows the plain matrix at the orders below this. Their memory is too little to measure.
SMALL_ORDER: int = 256
# A phase that stays below this percentage in every case counts as "other".
SMALLEST_SHARE: float = 3
# A larger residual or loss of orthogonality is a wrong answer, whose time means nothing.
LARGEST_DEFECT: dict[str, float] = {"single": 1e-2, "double": 1e-7}


@dataclass
class Case:
    problem: str
    order: int
    ours: Row
    # The fastest other solver that solved the problem; for a singular B, ScaJAC on a definite pair.
    peer: Row | None

    @staticmethod
    def parse(name: str, kept: dict[str, list[Row]]) -> "Case":
        rows = kept[name]
        problem, order = name.rsplit("-", 1)
        if not is_solved(rows[0]):
            sys.exit(f"error: ScaJAC's vectors in {name} are wrong; see performance.csv")
        if problem in SINGULAR and (definite := kept.get(f"pair-{order}")):
            return Case(problem, int(order), rows[0], definite[0] | {"solver": "scajac_pdsygvx"})
        return Case(problem, int(order), rows[0], min(filter(is_solved, rows[1:]), key=seconds, default=None))

    @property
    def title(self) -> str:
        return PROBLEMS[self.problem].title

    @property
    def ratio(self) -> float | None:
        """ScaJAC's time over the peer's."""
        return seconds(self.ours) / seconds(self.peer) if self.peer else None

    @property
    def is_loss(self) -> bool:
        return round(self.ratio or 0, 2) > (SINGULAR_TARGET if self.problem in SINGULAR else 1)


def is_solved(row: Row) -> bool:
    limit = LARGEST_DEFECT[row["precision"].split()[1]]
    return row["status"] == "solved" and all(float(row[name] or 0) <= limit for name in ("residual", "orthogonality"))


def seconds(row: Row) -> float:
    return float(row["seconds"])


def local_matrices(row: Row) -> str:
    is_measured = row["peak_bytes"] and int(row["n"]) >= SMALL_ORDER
    return f"{float(row['peak_bytes']) / float(row['local_bytes']):.1f}" if is_measured else "-"


def headline_cases(cases: list[Case]) -> list[Case]:
    """Each problem at its largest order, and then the small matrices."""
    largest = list({case.problem: case for case in cases}.values())
    small = [case for case in cases if case.problem == "matrix" and case.order < SMALL_ORDER]
    return largest + [case for case in reversed(small) if case not in largest]


def headline_row(case: Case) -> list[object]:
    ours, peer = case.ours, case.peer
    start: list[object] = [case.title, case.order, figure(seconds(ours))]
    if not peer:
        return start + ["-", "-", "-", local_matrices(ours), power(ours["relative_error"])]
    return start + [
        f"`{peer['solver']}`",
        figure(seconds(peer)),
        f"**{case.ratio:.2f}**" if case.is_loss else f"{case.ratio:.2f}",
        f"{local_matrices(ours)} / {local_matrices(peer)}" if case.order >= SMALL_ORDER else "-",
        f"{power(ours['relative_error'])} / {power(peer['relative_error'])}" if ours["relative_error"] else "-",
    ]


def headline(cases: list[Case]) -> str:
    header = ["Problem", "n", "ScaJAC, s", "Best peer", "Peer, s", "Ratio", "Local matrices", "Relative error"]
    legend = (
        "The ratio is ScaJAC's time over the peer's, in **bold** where ScaJAC loses. "
        "The extra memory, in local matrices, and the largest relative error are given as ScaJAC / peer."
    )
    if any(case.problem in SINGULAR for case in cases):
        legend += (
            " No peer takes a singular B, so `scajac_pdsygvs` is set against `scajac_pdsygvx` on a definite pair"
            f" of the same order, in bold above {SINGULAR_TARGET}."
        )
    return f"{table(header, map(headline_row, cases))}\n\n{legend}"


def short_headline(cases: list[Case]) -> str:
    def row(case: Case) -> list[object]:
        title, order, *_, ratio, _, errors = headline_row(case)
        return [title, order, ratio, errors]

    return table(["Problem", "n", "Our time over theirs", "Largest relative error, ours / theirs"], map(row, cases))


def phases(cases: list[Case]) -> str:
    names = [match[1] for column in cases[0].ours if (match := re.fullmatch(r"scajac_(.+)_seconds", column))]
    shares = {name.replace("_", " "): [share(case.ours, name) for case in cases] for name in names}
    communication = shares.pop("communication")
    shown = {name: values for name, values in shares.items() if max(values) >= SMALLEST_SHARE}
    shown["other"] = [100 - sum(values[index] for values in shown.values()) for index in range(len(cases))]
    shown["communication, within the above"] = communication
    rows = [[name] + [f"{value:.0f}" if value > 0 else "-" for value in values] for name, values in shown.items()]
    rows.append(["total, in seconds"] + [figure(seconds(case.ours)) for case in cases])
    return table(["Per cent of the time"] + [case.title for case in cases], rows)


def machine(row: Row) -> str:
    description = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", description.read_text()) if description.exists() else None
    blas = f"OpenBLAS picked its `{row['blas_kernel']}` kernels" if row["blas_kernel"] else "BLAS names no kernels"
    elpa = f"ELPA is {row['elpa']}." if row["elpa"] else "No ELPA took part."
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores. Unless a row says otherwise: "
        f"all vectors, {row['precision']} precision, a {row['grid']} grid with one BLAS thread a rank, "
        f"and blocks of {row['block']}. {blas}, and ScaJAC its `{row['scajac_kernel']}` ones. {elpa}"
    )


def plot(cases: list[Case], path: Path) -> None:
    picture = Figure(figsize=(8, 4), layout="constrained")
    axes = picture.add_subplot()
    for problem, marker in zip(LEADING, "osD^vx", strict=True):
        points = {case.order: case.ratio for case in cases if case.problem == problem and case.ratio}
        if points:
            axes.plot(list(points), list(points.values()), marker=marker, label=LEADING[problem].title)
    axes.axhline(1, color="black", linewidth=1)
    axes.set(xscale="log", yscale="log", xlabel="n", title="ScaJAC's time over the best peer's; lower is better")
    orders = sorted({case.order for case in cases})
    axes.set_xticks(orders, map(str, orders))
    low, high = axes.get_ylim()
    ratios = [ratio for ratio in (0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 10, 20) if low <= ratio <= high]
    axes.set_yticks(ratios, map(str, ratios))
    axes.minorticks_off()
    axes.grid(alpha=0.3)
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    picture.savefig(path, dpi=90)


def fastest_of_rounds(kept: dict[str, list[Row]]) -> dict[str, list[Row]]:
    """Each solver's best row. A later round has @ and its number after the name of the case."""
    cases: dict[str, dict[str, Row]] = {}
    for name, rows in kept.items():
        best = cases.setdefault(name.partition("@")[0], {})
        for row in rows:
            earlier = best.setdefault(row["solver"], row)
            if row["seconds"] and earlier["seconds"] and seconds(row) < seconds(earlier):
                best[row["solver"]] = row
    return {name: list(best.values()) for name, best in cases.items()}


def measure(runs: Cases, name: str, order: int, suffix: str = "") -> None:
    if name in SINGULAR and not (runs.folder / f"pair-{order}.csv").exists():
        measure(runs, "pair", order)
    problem = PROBLEMS[name]
    options = f"--order {order} --sample 64 --against {problem.peers} {problem.options}"
    # ELPA needs a block on every rank, and short times need many runs.
    options += " --block 16 --repeat 50" if order < SMALL_ORDER else " --repeat 3"
    options += f" --lowest {-(-order // problem.one_in)}" if problem.one_in > 1 else ""
    options += f" --elpa {shlex.quote(elpa)}" if (elpa := os.environ.get("ELPA")) else ""
    ranks, variables = (1, UNBOUND) if problem.is_on_one_rank else (setting("RANKS", 2), {})
    runs.compare(f"{name}-{order}{suffix}", ranks, options, variables)


def measure_all() -> Cases:
    runs, names = Cases("bench", setting("RANKS", 2)), listed("PROBLEMS", list(PROBLEMS))
    orders = [int(order) for order in listed("ORDERS", [32, 200, 1000, 2000, 4000])]
    if unknown := [name for name in names if name not in PROBLEMS]:
        sys.exit(f"error: PROBLEMS holds the unknown name {unknown[0]}")
    for name in names:
        fitting = [order for order in orders if order <= PROBLEMS[name].largest_order]
        for order in orders if name in LEADING or os.environ.get("FULL") else fitting[-1:] or orders[:1]:
            measure(runs, name, order)
    # These take too long to be repeated within a run.
    for number in range(2, setting("ROUNDS", 3) + 1):
        for name in filter(LEADING.__contains__, names):
            measure(runs, name, orders[-1], f"@{number}")
    return runs


def main() -> None:
    runs = measure_all()
    kept = fastest_of_rounds(read_cases(runs.folder))
    save_rows(DOCS / "performance.csv", kept)
    cases = [Case.parse(name, kept) for name in kept]
    cases.sort(key=lambda case: (list(PROBLEMS).index(case.problem), case.order))
    shown = headline_cases(cases)
    leading = list({case.problem: case for case in cases if case.problem in LEADING}.values())
    sections = {"bench-headline": headline(shown)}
    if leading:
        sections |= {"bench-machine": machine(leading[0].ours), "bench-phases": phases(leading)}
        plot([case for case in cases if case.problem in LEADING], DOCS / "performance.png")
        featured = list({case.problem: case for case in cases if case.problem in FEATURED}.values())
        publish(DOCS.parent / "README.md", {"bench-headline": short_headline(featured)})
    publish(DOCS / "performance.md", sections)
    runs.exit_if_any_failed()


if __name__ == "__main__":
    main()
