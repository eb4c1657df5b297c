"""The model of an ordinary call in real double precision, in one stage and in two, for docs/performance.md.

It is checked against the messages and bytes of real ranks, and then projected to large machines. Nothing is timed, so
ranks may outnumber cores. runs.py lists further variables.

    ORDER  default 2048
    RANKS  default "4 16 36"

On P x Q ranks and with all vectors, a rank receives these multiples of n^2 / P and of n^2 / Q numbers:

    one stage                 2     1.5   four sums a column, the panel, and its vectors w
    the first of two          1.5   1.5   V, W and the sums of A V
    divide and conquer        1.5         the old vectors
    the back-transformation   1     1     the reflectors, for the test too, and their products

Besides, A comes in and Z goes out, and a few hundred numbers a column go to all. A second stage moves Z twice more,
and sends every rank all n^2 / 2 numbers of its reflectors. The times have the terms of src/normwise/stages.rs.
Each field of `Machine` can be set by the variable of its name in capitals.
"""

import math
import os
import sys
from dataclasses import dataclass, fields

from pages import Row, figure, publish, read_cases, table
from runs import DOCS, Cases, listed, setting

SCALAR_BYTES = 8
MESSAGES_PER_COLUMN = {1: 4.4, 2: 5.0}
BAND_EFFICIENCY = 0.85
# The panels' triangles twice, the scalars of the reduction, and the roots of the secular equations.
NUMBERS_PER_COLUMN = 2 * 128 + 130 + 70
MODEL_TOLERANCE = 0.15
COUNTED_CALLS: dict[str, str] = {"1": "--set stages=1", "2": "--set stages=2", "graded": "--generate graded"}
PROJECTED_RANKS = [64, 256, 1024, 4096]
PROJECTED_ORDERS = [10_000, 30_000, 100_000]
PROJECTED_SHARES = {"all": 1.0, "a fifth": 0.2}


@dataclass(frozen=True)
class Machine:
    blas_gflops: float = 40
    memory_gigabytes_per_second: float = 3
    cache_megabytes: float = 2
    latency_microseconds: float = 2
    gigabytes_per_second: float = 2

    @staticmethod
    def from_environment() -> "Machine":
        return Machine(*(float(os.environ.get(field.name.upper()) or str(field.default)) for field in fields(Machine)))

    def describe(self) -> str:
        return (
            f"Assumed for each rank: {self.blas_gflops:g} Gflop/s in BLAS, {self.memory_gigabytes_per_second:g} GB/s "
            f"from memory beyond {self.cache_megabytes:g} MB of cache, "
            f"{self.gigabytes_per_second:g} GB/s from the network, {self.latency_microseconds:g} µs for "
            "each level of a collective call's tree, no congestion, and no communication hidden."
        )


@dataclass(frozen=True)
class Call:
    """What the busiest rank of a near-square grid does. A share of the vectors is given the traffic of all."""

    order: int
    ranks: int
    stages: int
    share: float = 1.0

    def grid(self) -> tuple[int, int]:
        rows = max(rows for rows in range(1, math.isqrt(self.ranks) + 1) if self.ranks % rows == 0)
        return rows, self.ranks // rows

    def messages(self) -> float:
        return MESSAGES_PER_COLUMN[self.stages] * self.order

    def bytes(self) -> float:
        rows, columns = self.grid()
        squares = 4.5 / rows + 2.5 / columns + 2 / self.ranks
        if self.stages == 2:
            squares += 0.5 - 0.5 / rows + 2 / self.ranks
        return SCALAR_BYTES * self.order * (squares * self.order + NUMBERS_PER_COLUMN)

    def computation(self, machine: Machine) -> float:
        cube = self.order**3 / self.ranks / machine.blas_gflops / 1e9
        vectors = (4 / 3 + 2 * self.stages) * self.share * cube
        if self.stages == 2:
            return 4 / 3 / BAND_EFFICIENCY * cube + vectors
        # Half of the flops are products with a vector, which read a third of the first triangle on average.
        uncached = max(SCALAR_BYTES * self.order**2 / 2 / self.ranks - machine.cache_megabytes * 1e6, 0)
        return 2 / 3 * cube + self.order / 3 * uncached / machine.memory_gigabytes_per_second / 1e9 + vectors

    def communication(self, machine: Machine) -> float:
        latencies = self.messages() * math.log2(self.grid()[1]) * machine.latency_microseconds / 1e6
        return latencies + self.bytes() / machine.gigabytes_per_second / 1e9

    def seconds(self, machine: Machine) -> float:
        return self.computation(machine) + self.communication(machine)


def check(row: Row, is_modelled: bool) -> tuple[list[object], bool]:
    """A row of counts beside the model's, and whether they agree."""
    model = Call(int(row["n"]), int(row["scajac_ranks"]), int(row["scajac_stages"]))
    messages, received = float(row["scajac_messages"]), float(row["scajac_received_bytes"])
    cells: list[object] = [
        ["One stage", "Two stages"][model.stages - 1] if is_modelled else "Graded",
        "{} x {}".format(*model.grid()),
        f"{messages:.0f}" + f" / {model.messages():.0f}" * is_modelled,
        figure(received / 1e6) + f" / {figure(model.bytes() / 1e6)}" * is_modelled,
    ]
    ratios = messages / model.messages(), received / model.bytes()
    return cells, not is_modelled or all(abs(ratio - 1) <= MODEL_TOLERANCE for ratio in ratios)


def project(order: int, vectors: str, machine: Machine) -> list[object]:
    cells: list[object] = [order, vectors]
    for ranks in PROJECTED_RANKS:
        calls = (Call(order, ranks, stages, PROJECTED_SHARES[vectors]) for stages in (1, 2))
        cells.append(" / ".join(figure(call.seconds(machine)) for call in calls))
    return cells


def count(order: int) -> dict[str, Row]:
    runs, common = Cases("scaling", order), f"--form matrix --order {order} --against none --sample 16"
    for ranks in map(int, listed("RANKS", [4, 16, 36])):
        for kind, options in COUNTED_CALLS.items():
            runs.compare(f"{kind}-{ranks}", ranks, f"{common} {options}", {"OMPI_MCA_mpi_yield_when_idle": "1"})
    runs.exit_if_any_failed()
    return {name: rows[0] for name, rows in read_cases(runs.folder).items()}


def main() -> None:
    cases = count(setting("ORDER", 2048))
    sizes = sorted(int(name.removeprefix("1-")) for name in cases if name.startswith("1-"))
    checked = [check(cases[f"{kind}-{ranks}"], kind != "graded") for kind in COUNTED_CALLS for ranks in sizes]
    header = [f"n = {cases[f'1-{sizes[0]}']['n']}", "Grid", "Messages, counted / model", "MB, counted / model"]
    counted = table(header, (cells for cells, _ in checked))
    if not all(agrees for _, agrees in checked):
        sys.exit(f"{counted}\nerror: the counts disagree with the model")

    machine = Machine.from_environment()
    header = ["n", "Vectors", *(f"{ranks} ranks" for ranks in PROJECTED_RANKS)]
    rows = (project(order, vectors, machine) for order in PROJECTED_ORDERS for vectors in PROJECTED_SHARES)
    projection = f"{table(header, rows, labels=0)}\n\n{machine.describe()}"
    publish(DOCS / "performance.md", {"scaling-counts": counted, "scaling-projection": projection})


if __name__ == "__main__":
    main()
