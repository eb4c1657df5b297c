"""The tables and the plot of docs/performance.md and README.md, from the cases that bench.sh has kept."""

import os
import platform
import re
import sys
from dataclasses import dataclass
from pathlib import Path

from matplotlib.figure import Figure

from pages import (
    Row,
    figure,
    folders,
    power,
    publish,
    read_cases,
    save_rows,
    share,
    table,
)

# The titles of bench.sh's problems, in the order of the table.
LEADING: dict[str, str] = {
    "matrix": "Matrix",
    "lowest": "Matrix, the lowest tenth",
    "values": "Matrix, values only",
    "basis": "Pair in a Gaussian basis",
    "basis-lowest": "Pair in a basis, the lowest fifth",
    "graded": "Matrix graded to 1e-40",
}
TITLES: dict[str, str] = LEADING | {
    "pair": "Pair, B well conditioned",
    "pair-lowest": "That pair, the lowest tenth",
    "graded-pair": "Pair graded to 1e-40",
    "kernel": "Kernel matrix of low rank",
    "chain": "Chain with edge states at 1e-38",
    "arrowhead": "Arrowhead of many scales",
    "saddle": "Saddle point of many scales",
    "complex": "Complex matrix",
    "single": "Matrix in single precision",
    "full": "Matrix with `SCAJAC_ACCURACY=full`",
    "threads": "Matrix on one rank with two threads",
    "factor": "Factor (the peer gets its product)",
    "svd": "SVD",
    "graded-svd": "SVD graded to 1e-20, on one rank",
    "massless": "Pair, a third of the unknowns massless",
    "singular": "Pair, B dense and of rank 2n/3",
    "bosons": "Bosons, H z = w J z",
    "casida": "Casida's equation, by blocks",
    "bethe-salpeter": "Complex Bethe-Salpeter equation, by blocks",
}
# README.md shows these after the leading problems.
FEATURED: tuple[str, ...] = ("svd", "massless")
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
    start: list[object] = [TITLES[case.problem], case.order, figure(seconds(ours))]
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


def short_headline(featured: list[Case], others: list[Case]) -> str:
    """The featured rows, and the losses among the others."""
    losses = [f"- {TITLES[case.problem]}, n = {case.order}: **{case.ratio:.2f}**" for case in others if case.is_loss]
    return "\n\n".join([headline(featured)] + (["ScaJAC also loses on:", "\n".join(losses)] if losses else []))


def phases(cases: list[Case]) -> str:
    names = [match[1] for column in cases[0].ours if (match := re.fullmatch(r"scajac_(.+)_seconds", column))]
    shares = {name.replace("_", " "): [share(case.ours, name) for case in cases] for name in names}
    communication = shares.pop("communication")
    shown = {name: values for name, values in shares.items() if max(values) >= SMALLEST_SHARE}
    shown["other"] = [100 - sum(values[index] for values in shown.values()) for index in range(len(cases))]
    shown["communication, within the above"] = communication
    rows = [[name] + [f"{value:.0f}" if value > 0 else "-" for value in values] for name, values in shown.items()]
    rows.append(["total, in seconds"] + [figure(seconds(case.ours)) for case in cases])
    return table(["Per cent of the time"] + [TITLES[case.problem] for case in cases], rows)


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
    for (problem, title), marker in zip(LEADING.items(), "osD^vx", strict=True):
        points = {case.order: case.ratio for case in cases if case.problem == problem and case.ratio}
        if points:
            axes.plot(list(points), list(points.values()), marker=marker, label=title)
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


def main() -> None:
    results, docs = folders()
    kept = fastest_of_rounds(read_cases(results))
    save_rows(docs / "performance.csv", kept)
    cases = [Case.parse(name, kept) for name in kept]
    cases.sort(key=lambda case: (list(TITLES).index(case.problem), case.order))
    shown = headline_cases(cases)
    leading = list({case.problem: case for case in cases if case.problem in LEADING}.values())
    sections = {"bench-headline": headline(shown)}
    if leading:
        sections |= {"bench-machine": machine(leading[0].ours), "bench-phases": phases(leading)}
        plot([case for case in cases if case.problem in LEADING], docs / "performance.png")
        featured = leading + [case for case in shown if case.problem in FEATURED]
        others = [case for case in shown if case not in featured]
        publish(docs.parent / "README.md", {"bench-headline": short_headline(featured, others)})
    publish(docs / "performance.md", sections)


if __name__ == "__main__":
    main()
