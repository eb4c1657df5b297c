"""One process on one thread and on two, beside SciPy and MKL, for docs/performance.md.

It takes about ten minutes. runs.py lists further variables.

    ORDER  default 4000
    MKL    the file libmkl_rt; default: that of PyPI's package, on x86-64
"""

import ctypes
import math
import multiprocessing
import os
import platform
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
import scipy.linalg
from numpy.typing import NDArray

from pages import figure, publish, table
from runs import DOCS, install_package, results_folder, setting

Array = NDArray[np.float64]

ORDER: int = setting("ORDER", 4000)
THREADS: tuple[int, ...] = (1, 2)
ROUNDS: int = 2
PROJECTED_THREADS: int = 16
# The idle threads of a BLAS spin for a while, and would take a core from the next solver.
SETTLING_SECONDS: float = 0.3
COLUMN_MAJOR: int = 102


def lapacke(routine: str, *arguments: Array | bytes | float) -> None:
    """Calls MKL on copies of the arrays."""
    copies = [np.array(each, order="F") if isinstance(each, np.ndarray) else each for each in arguments]
    kinds: dict[type, Callable[[Any], object]] = {bytes: ctypes.c_char, int: ctypes.c_int, float: ctypes.c_double}
    passed = [each.ctypes if isinstance(each, np.ndarray) else kinds[type(each)](each) for each in copies]
    if info := getattr(ctypes.CDLL(os.environ["MKL"]), f"LAPACKE_{routine}")(COLUMN_MAJOR, *passed):
        raise RuntimeError(f"MKL's {routine} gave INFO = {info}")


def eigvalsh_with_report(a: Array) -> SimpleNamespace:
    """`scajac.eigvalsh` drops the report."""
    from scajac._eigh import _hermitian

    outcome = _hermitian(a, None, (True, None), (1, False, None), (None, None), ("relative", None, True), False)
    return SimpleNamespace(report=outcome.report.fields())


@dataclass
class Race:
    title: str
    ours: Callable[[], Any]
    scipy: Callable[[], object]
    mkl: Callable[[], None]


def races(n: int) -> list[Race]:
    # It has been built only since this script began.
    import scajac

    random, eigh = np.random.default_rng(n), scipy.linalg.eigh
    g, w, tenth = random.uniform(-1, 1, (n, n)), np.empty(n), n // 10
    a, b, scales = g + g.T, g @ g.T / n + np.eye(n), 10 ** random.uniform(-20, 0, n)
    graded, lowest, half = a * np.outer(scales, scales), (0, tenth - 1), g[: n // 2, : n // 2].copy()
    shape, selection = (len(half), len(half)), (0.0, 0.0, 1, tenth, 0.0, w)

    def whole(title: str, matrix: Array) -> Race:
        mkl = partial(lapacke, "dsyevd", b"V", b"L", n, matrix, n, w)
        return Race(title, partial(scajac.eigh, matrix), partial(eigh, matrix, driver="evd"), mkl)

    return [
        whole("Matrix", a),
        Race(
            "Matrix, the lowest tenth",
            partial(scajac.eigh, a, subset_by_index=lowest),
            partial(eigh, a, subset_by_index=lowest),
            partial(lapacke, "dsyevr", b"V", b"I", b"L", n, a, n, *selection, w, np.empty((n, tenth)), n, w),
        ),
        Race(
            "Matrix, values only",
            partial(eigvalsh_with_report, a),
            partial(scipy.linalg.eigvalsh, a),
            partial(lapacke, "dsyevd", b"N", b"L", n, a, n, w),
        ),
        Race(
            "Pair",
            partial(scajac.eigh, a, b),
            partial(eigh, a, b),
            partial(lapacke, "dsygvd", 1, b"V", b"L", n, a, n, b, n, w),
        ),
        whole("Matrix graded to 1e-40", graded),
        Race(
            "SVD of half the order",
            partial(scajac.svd, half),
            partial(scipy.linalg.svd, half),
            partial(lapacke, "dgesdd", b"S", *shape, half, len(half), w, half, len(half), half, len(half)),
        ),
    ]


@dataclass
class Times:
    """The best of each solver."""

    seconds: dict[str, float] = field(default_factory=dict)
    serial_share: float = math.nan


def measure(race: Race) -> Times:
    times = Times()
    solvers: dict[str, Callable[[], Any]] = {"ours": race.ours, "scipy": race.scipy}
    solvers |= {"mkl": race.mkl} if os.environ["MKL"] else {}
    for name, solve in list(solvers.items()) * ROUNDS:
        time.sleep(SETTLING_SECONDS)
        start, result = time.perf_counter(), solve()
        times.seconds[name] = min(time.perf_counter() - start, times.seconds.get(name, math.inf))
        if name == "ours":
            times.serial_share = result.report["serial_share"]
    return times


def measure_all() -> dict[str, Times]:
    return {race.title: measure(race) for race in races(ORDER)}


def on_threads(count: int) -> dict[str, Times]:
    """A BLAS reads its count when it is loaded, so each count gets a new process."""
    os.environ |= {f"{name}_NUM_THREADS": str(count) for name in ("OPENBLAS", "MKL", "OMP")}
    os.environ["MKL_THREADING_LAYER"] = "GNU"
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(measure_all).result()


def row(title: str, runs: list[Times]) -> list[object]:
    def over(peer: str) -> str:
        ratios = [f"{run.seconds['ours'] / run.seconds[peer]:.2f}" for run in runs if peer in run.seconds]
        return " / ".join(ratios) or "-"

    share, own = runs[-1].serial_share, " / ".join(figure(run.seconds["ours"]) for run in runs)
    gain = 1 / (share + (1 - share) / PROJECTED_THREADS)
    return [title, own, over("scipy"), over("mkl"), f"{100 * share:.0f}", f"{gain:.0f}"]


def fetch_mkl(folder: Path) -> str:
    if platform.machine() != "x86_64":
        return ""
    if not folder.exists():
        options = ["--quiet", "--disable-pip-version-check", "--no-deps", "--prefix", str(folder)]
        subprocess.run([sys.executable, "-m", "pip", "install", *options, "mkl"], check=True)
    return str(next(folder.glob("lib/libmkl_rt.so.*")))


def main() -> None:
    results = results_folder("cores")
    install_package(results, {"MPI": "none"})
    os.environ["MKL"] = os.environ.get("MKL") or fetch_mkl(results / "mkl")
    runs = [on_threads(count) for count in THREADS]
    header = [f"n = {ORDER}, one thread / two", "ScaJAC, s", "Over SciPy", "Over MKL", "Serial, per cent"]
    rows = [row(title, [run[title] for run in runs]) for title in runs[0]]
    publish(DOCS / "performance.md", {"cores": table([*header, f"Projected gain on {PROJECTED_THREADS}"], rows)})


if __name__ == "__main__":
    main()
