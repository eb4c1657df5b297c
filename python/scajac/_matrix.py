"""A matrix in the block-cyclic layout that the library reads."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arrays import LARGEST_SIDE, REAL_TYPES, Array, as_array, working_dtype
from ._grid import Grid

if TYPE_CHECKING:
    from mpi4py.MPI import Intracomm


class Matrix:
    """A matrix of zeros that is spread over the ranks of an mpi4py communicator.

    Each rank fills `local`, which holds the entries at the global indices `rows` and `columns`:

        a = scajac.Matrix((n, n), float, MPI.COMM_WORLD)
        a.local[...] = entry(a.rows[:, None], a.columns)

    `dtype` is float32, float64, complex64 or complex128.
    """

    def __init__(self, shape: tuple[int, int], dtype: DTypeLike, comm: Intracomm | Grid) -> None:
        try:
            (height, width), dtype = map(operator.index, shape), np.dtype(dtype)
        except (TypeError, ValueError) as error:
            raise ValueError(f"shape must be two integers, and dtype a type: {error}") from None
        if not 0 <= min(height, width) <= max(height, width) <= LARGEST_SIDE:
            raise ValueError(f"the sides of a matrix must be from 0 to {LARGEST_SIDE}, not {shape}")
        if dtype not in REAL_TYPES:
            raise ValueError(f"dtype must be float32, float64, complex64 or complex128, not {dtype}")
        self._grid: Grid = comm if isinstance(comm, Grid) else Grid(comm)
        self._shape: tuple[int, int] = height, width
        self._rows, self._columns = self._grid.indices(self._shape, self._grid.rank)
        self._local: Array = np.zeros((len(self._rows), len(self._columns)), dtype, order="F")

    @classmethod
    def from_array(cls, a: ArrayLike, comm: Intracomm) -> Matrix:
        """Copies this rank's part of an array that every rank holds."""
        array = as_array(a, "a")
        if array.ndim > 2:
            raise ValueError(f"a must be a matrix, but its shape is {array.shape}")
        matrix = cls((array.shape[0], array.shape[1]), working_dtype(array.dtype), comm)
        matrix.local[...] = array[np.ix_(matrix.rows, matrix.columns)]
        return matrix

    def to_array(self) -> Array:
        """Gives every rank the whole matrix. Collective."""
        self._grid.require_alive()
        whole = np.empty(self.shape, self.dtype, order="F")
        for rank in range(self._grid.size):
            rows, columns = self._grid.indices(self.shape, rank)
            part = self._local if rank == self._grid.rank else np.empty((len(rows), len(columns)), self.dtype, "F")
            self.comm.Bcast(part.T, root=rank)
            whole[np.ix_(rows, columns)] = part
        return whole

    @property
    def local(self) -> Array:
        """This rank's entries, which may be written in place."""
        return self._local.view()

    @local.setter
    def local(self, entries: ArrayLike) -> None:
        self._local[...] = entries

    @property
    def rows(self) -> NDArray[np.intp]:
        """The global index of each row of `local`."""
        return self._rows

    @property
    def columns(self) -> NDArray[np.intp]:
        """The global index of each column of `local`."""
        return self._columns

    @property
    def shape(self) -> tuple[int, int]:
        """That of the whole matrix."""
        return self._shape

    @property
    def dtype(self) -> np.dtype[Any]:
        return self._local.dtype

    @property
    def comm(self) -> Intracomm:
        return self._grid.comm

    def __repr__(self) -> str:
        return f"<scajac.Matrix of shape {self.shape} and type {self.dtype} on {self._grid.size} ranks>"
