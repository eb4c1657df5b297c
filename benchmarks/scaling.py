"""The model of an ordinary call with all vectors in real double precision: its check, and its projection.

On P x Q ranks, a rank receives these multiples of n^2 / P and of n^2 / Q numbers:

    the reduction             2     1.5   four sums a column, the panel, and its vectors w
    divide and conquer        1.5         the old vectors; the last merge runs for the test too
    the back-transformation   1     1     the reflectors, for the test too, and their products

Besides, A comes in twice and Z goes out, and a few hundred numbers a column go to all.
Each field of `Machine` can be set by the variable of its name in capitals.
"""

import math
import os
import sys
from dataclasses import dataclass, fields

from pages import Row, figure, folders, publish, read_cases, table

SCALAR_BYTES = 8
MESSAGES_PER_COLUMN = 4.4
# The panels' triangles twice, the scalars of the reduction, and the roots of the secular equations.
NUMBERS_PER_COLUMN = 2 * 128 + 130 + 70
MODEL_TOLERANCE = 0.15
PROJECTED_RANKS = [64, 256, 1024, 4096]
PROJECTED_ORDERS = [10_000, 30_000, 100_000]


@dataclass(frozen=True)
class Machine:
    blas_gflops: float = 28
    memory_gigabytes_per_second: float = 10
    latency_microseconds: float = 2
    gigabytes_per_second: float = 1

    @staticmethod
    def from_environment() -> "Machine":
        return Machine(*(float(os.environ.get(field.name.upper()) or str(field.default)) for field in fields(Machine)))

    def describe(self) -> str:
        return (
            f"Assumed for each rank: {self.blas_gflops:g} Gflop/s in BLAS, {self.memory_gigabytes_per_second:g} GB/s "
            f"from memory, {self.gigabytes_per_second:g} GB/s from the network, {self.latency_microseconds:g} µs for "
            "each level of a collective call's tree, no congestion, and no communication hidden."
        )


@dataclass(frozen=True)
class Call:
    """What the busiest rank of a near-square grid does."""

    order: int
    ranks: int

    def grid(self) -> tuple[int, int]:
        rows = max(rows for rows in range(1, math.isqrt(self.ranks) + 1) if self.ranks % rows == 0)
        return rows, self.ranks // rows

    def messages(self) -> float:
        return MESSAGES_PER_COLUMN * self.order

    def bytes(self) -> float:
        rows, columns = self.grid()
        squares = 4.5 / rows + 2.5 / columns + 2 / self.ranks
        return SCALAR_BYTES * self.order * (squares * self.order + NUMBERS_PER_COLUMN)

    def computation(self, machine: Machine) -> float:
        # Half of the reduction's 4/3 n^3 flops read a sixth of n^3 numbers from memory.
        products = (2 / 3 + 4 / 3 + 2) / machine.blas_gflops
        reading = SCALAR_BYTES / 6 / machine.memory_gigabytes_per_second
        return (products + reading) * self.order**3 / self.ranks / 1e9

    def communication(self, machine: Machine) -> float:
        latencies = self.messages() * math.log2(self.grid()[1]) * machine.latency_microseconds / 1e6
        return latencies + self.bytes() / machine.gigabytes_per_second / 1e9


def counts(row: Row) -> tuple[float, float]:
    return float(row["scajac_messages"]), float(row["scajac_received_bytes"])


def check(ordinary: Row, graded: Row) -> tuple[list[object], bool]:
    """A row of counts beside the model's, and whether they agree."""
    model = Call(int(ordinary["n"]), int(ordinary["scajac_ranks"]))
    (messages, received), (graded_messages, graded_received) = counts(ordinary), counts(graded)
    ratios = messages / model.messages(), received / model.bytes()
    cells: list[object] = [
        model.order,
        "{} x {}".format(*model.grid()),
        f"{messages:.0f} / {model.messages():.0f}",
        f"{figure(received / 1e6)} / {figure(model.bytes() / 1e6)}",
        f"{graded_messages:.0f}",
        figure(graded_received / 1e6),
    ]
    return cells, all(abs(ratio - 1) <= MODEL_TOLERANCE for ratio in ratios)


def project(order: int, machine: Machine) -> list[object]:
    cells: list[object] = [order]
    for call in (Call(order, ranks) for ranks in PROJECTED_RANKS):
        seconds = call.computation(machine) + call.communication(machine)
        cells.append(f"{figure(seconds)} s, {100 * call.computation(machine) / seconds:.0f} %")
    return cells


def main() -> None:
    results, docs = folders()
    cases = {name: rows[0] for name, rows in read_cases(results).items()}
    sizes = sorted(int(name.removeprefix("paper-")) for name in cases if name.startswith("paper-"))
    checked = [check(cases[f"paper-{ranks}"], cases[f"graded-{ranks}"]) for ranks in sizes]
    header = ["n", "Grid", "Messages, counted / model", "MB, counted / model", "Graded: messages", "Graded: MB"]
    counted = table(header, (cells for cells, _ in checked), labels=0)
    if not all(agrees for _, agrees in checked):
        sys.exit(f"{counted}\nerror: the counts disagree with the model")

    machine = Machine.from_environment()
    header = ["n", *(f"{ranks} ranks" for ranks in PROJECTED_RANKS)]
    projection = table(header, (project(order, machine) for order in PROJECTED_ORDERS), labels=0)
    projection = f"{projection}\n\n{machine.describe()}"
    publish(docs / "performance.md", {"scaling-counts": counted, "scaling-projection": projection})


if __name__ == "__main__":
    main()
