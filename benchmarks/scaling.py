"""The model of one sweep of cold HFSC in real double precision: its check, and its projection.

The n columns form 2q blocks of b. A sweep has 2q steps. In each, a rank treats q / p pivot blocks
and sends one block of (n + b + 2) b numbers. A pivot block costs 2 n b^2 flops for its Gram matrix
and 8 n b^2 for the update, 5 n^3 in a sweep, and about 14 (2b)^3 for two inner sweeps.

Each field of `Machine` can be set by the variable of its name in capitals.
"""

import math
import os
import sys
from dataclasses import dataclass, fields

from pages import Row, figure, folders, publish, read_cases, table

SCALAR_BYTES = 8
# Up to 7 rows fill the last cache line of the data, and up to 15 make the number of lines odd.
MOST_PADDING_ROWS = 7 + 15
PROJECTED_RANKS = [64, 256, 1024, 4096]
PROJECTED_ORDERS = [10_000, 30_000, 100_000]


@dataclass(frozen=True)
class Machine:
    # The library's default width.
    widest_block: float = 32
    blas_gflops: float = 35
    half_rate_width: float = 8
    pivot_gflops: float = 10
    latency_microseconds: float = 2
    gigabytes_per_second: float = 1

    @staticmethod
    def from_environment() -> "Machine":
        return Machine(*(float(os.environ.get(field.name.upper()) or field.default) for field in fields(Machine)))

    def describe(self) -> str:
        return (
            f"Assumed for each rank: {self.blas_gflops:g} Gflop/s in BLAS, times b / (b + {self.half_rate_width:g}) "
            f"for blocks of b columns; {self.pivot_gflops:g} Gflop/s in the pivot blocks; a latency of "
            f"{self.latency_microseconds:g} µs and {self.gigabytes_per_second:g} GB/s; "
            "every rank used, no pair skipped, and no communication hidden."
        )


@dataclass(frozen=True)
class Sweep:
    """What one rank does in one sweep."""

    order: int
    ranks: int
    positions: int
    width: int

    @staticmethod
    def planned(order: int, ranks: int, machine: Machine) -> "Sweep":
        positions = ranks * math.ceil(order / (2 * machine.widest_block * ranks))
        return Sweep(order, ranks, positions, math.ceil(order / (2 * positions)))

    def messages(self) -> int:
        return 2 * self.positions if self.ranks > 1 else 0

    def pivots(self) -> int:
        return 2 * self.positions**2 // self.ranks

    def bytes(self, padding_rows: int = 0) -> int:
        return self.messages() * (self.order + self.width + 2 + padding_rows) * self.width * SCALAR_BYTES

    def computation(self, machine: Machine) -> float:
        blas_gflops = machine.blas_gflops * self.width / (self.width + machine.half_rate_width)
        tall = 10 * self.order * self.width**2 / blas_gflops
        square = 14 * (2 * self.width) ** 3 / machine.pivot_gflops
        return self.pivots() * (tall + square) / 1e9

    def communication(self, machine: Machine) -> float:
        # One reduction a sweep decides on convergence.
        latencies = self.messages() + 2 * math.log2(self.ranks)
        return latencies * machine.latency_microseconds / 1e6 + self.bytes() / machine.gigabytes_per_second / 1e9


def check(row: Row) -> tuple[list[object], bool]:
    """A row of counts for one sweep, each beside the model's, and whether all agree."""
    sweeps, messages, sent, pivots = (
        int(row[f"scajac_{name}"]) for name in ("sweeps", "ring_messages", "ring_bytes", "pivots")
    )
    model = Sweep(int(row["n"]), int(row["ranks"]), int(row["scajac_positions"]), int(row["scajac_block"]))
    agrees = (
        sweeps > 0
        and messages == sweeps * model.messages()
        and pivots == sweeps * model.pivots()
        and sweeps * model.bytes() <= sent <= sweeps * model.bytes(MOST_PADDING_ROWS)
    )
    counts = [(messages, model.messages()), (sent, model.bytes()), (pivots, model.pivots())]
    cells = [f"{counted / max(sweeps, 1):.10g} / {expected}" for counted, expected in counts]
    return [model.order, model.ranks, model.positions, model.width, sweeps, *cells], agrees


def project(order: int, ranks: int, machine: Machine) -> list[object]:
    sweep = Sweep.planned(order, ranks, machine)
    communication = sweep.communication(machine)
    seconds = sweep.computation(machine) + communication
    efficiency = Sweep.planned(order, 1, machine).computation(machine) / (ranks * seconds)
    shares = [f"{100 * fraction:.0f} %" for fraction in (efficiency, communication / seconds)]
    return [order, ranks, sweep.width, figure(seconds), *shares]


def main() -> None:
    results, docs = folders()
    rows = sorted((case[0] for case in read_cases(results).values()), key=lambda row: int(row["ranks"]))
    checked = [check(row) for row in rows]
    header = ["n", "Ranks", "q", "b", "Sweeps"]
    header += [f"{count} a sweep and rank, counted / model" for count in ("Messages", "Bytes", "Pivot blocks")]
    counts = table(header, (cells for cells, _ in checked), labels=0)
    if not all(agrees for _, agrees in checked):
        sys.exit(f"{counts}\nerror: the counts disagree with the model")

    machine = Machine.from_environment()
    projection = table(
        ["n", "Ranks", "b", "Seconds a sweep", "Efficiency", "Communication"],
        (project(order, ranks, machine) for order in PROJECTED_ORDERS for ranks in PROJECTED_RANKS),
        labels=0,
    )
    projection = f"A projection, not a measurement. {machine.describe()}\n\n{projection}"
    padding = f"The counted bytes include the padding of each column, at most {MOST_PADDING_ROWS} rows."
    publish(docs / "performance.md", {"scaling-counts": f"{counts}\n\n{padding}", "scaling-projection": projection})


if __name__ == "__main__":
    main()
