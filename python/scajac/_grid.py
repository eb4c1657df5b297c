"""The processes that hold a matrix, and the part that each of them holds."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from mpi4py.MPI import Intracomm

BLOCK: int = 32


class Grid:
    """The ranks of a communicator, row by row in a near-square grid."""

    def __init__(self, comm: Intracomm) -> None:
        self.comm: Intracomm = comm
        self.require_alive()
        self.rank: int = comm.Get_rank()
        self.size: int = comm.Get_size()
        rows = max(rows for rows in range(1, math.isqrt(self.size) + 1) if self.size % rows == 0)
        self.shape: tuple[int, int] = rows, self.size // rows

    def require_alive(self) -> None:
        try:
            from ._parallel import is_mpi_running
        except ModuleNotFoundError:
            advice = "where there is one, run pip install '.[mpi]' in its source"
            raise ImportError(f"Matrix needs MPI, and this scajac was built without; {advice}") from None
        from mpi4py import MPI

        if not isinstance(self.comm, MPI.Intracomm) or self.comm == MPI.COMM_NULL:
            raise ValueError(f"comm must be an mpi4py intracommunicator that has not been freed, not {self.comm!r}")
        if not is_mpi_running():
            raise ValueError("MPI is not running, or mpi4py uses another MPI than scajac was built with")

    def indices(self, shape: tuple[int, int], rank: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The global rows and columns of a rank's part."""
        rows, columns = (
            np.flatnonzero(np.arange(extent) // BLOCK % processes == process)
            for extent, processes, process in zip(shape, self.shape, divmod(rank, self.shape[1]), strict=True)
        )
        rows.flags.writeable = columns.flags.writeable = False
        return rows, columns

    def all(self, holds: bool) -> bool:
        """Collective."""
        return not self.comm.allreduce(int(not holds))

    def layout(self, shapes: Sequence[tuple[int, ...]]) -> tuple[Any, ...]:
        """As src/python/parallel.rs reads it, for matrices of these shapes."""
        return self.comm.py2f(), self.shape[1], BLOCK, shapes
