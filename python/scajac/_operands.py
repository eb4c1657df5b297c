"""The matrices of one call, which are all arrays or all a `Matrix`, and its way through the library."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _messages, _serial
from ._arguments import Request
from ._arrays import REAL_TYPES, Array, as_array, converted, working_dtype
from ._matrix import Matrix

Operand = ArrayLike | Matrix
Shape = tuple[int, ...]
Answer = tuple[int | None, _serial.Report, tuple[int, str, str] | None]


class Outcome(NamedTuple):
    values: Array
    bounds: Array
    vectors: list[Any]
    # None unless the problem gives signs.
    signs: Any
    report: _serial.Report


class Operands(ABC):
    names: Sequence[str]
    dtype: np.dtype[Any]
    # The leading axes, and the last two of each operand.
    stack: Shape = ()
    shapes: list[Shape]
    # What the library reads, and what that has lost on its way to `dtype`.
    inputs: list[Array]
    losses: Array | None = None

    def order(self) -> int:
        """That of square operands."""
        first, last = self.shapes[0], self.shapes[-1]
        if first[0] != first[1]:
            raise ValueError(f"{self.names[0]} must be square, but its shape is {first}")
        if last != first:
            raise ValueError(f"b must be square and as large as a, but the shapes are {last} and {first}")
        return first[0]

    def solve(
        self,
        request: Request,
        most: int,
        shapes: Sequence[Shape],
        signs: Array | None = None,
        gives_signs: bool = False,
    ) -> Outcome:
        """Finds at most so many values, and vectors of these shapes, whose columns are cut to the number found."""
        shape = (*self.stack, most)
        values, bounds = np.empty(shape, REAL_TYPES[self.dtype]), np.empty(shape)
        vectors, new_signs = [self.empty(*each) for each in shapes], np.empty(shape, np.intc) if gives_signs else None
        count, report, trouble = self._call(request, signs, vectors, (values, bounds, new_signs))
        if trouble is not None and trouble[1] != "doubt":
            raise self._failure(request, *trouble)
        if count is not None and count < most:
            values, bounds = values[..., :count].copy(), bounds[..., :count].copy()
            vectors = [self._first_columns(matrix, count) for matrix in vectors]
            new_signs = None if new_signs is None else new_signs[..., :count].copy()
        if trouble is not None:
            index = self._index(trouble[0])
            was_rounded = self.losses is not None and bool(self.losses[index].any())
            _messages.warn(request, index, values[index], bounds[index], was_rounded)
        return Outcome(values, bounds, vectors, new_signs, report)

    def _index(self, member: int) -> Shape:
        return tuple(map(int, np.unravel_index(member, self.stack)))

    def _failure(self, request: Request, member: int, word: str, detail: str) -> Exception:
        index = self._index(member)
        if word != "not_finite":
            return _messages.failure(request, self.dtype, index, word, detail)
        name = self.names[-1 if self._all(bool(np.isfinite(self.inputs[0][index]).all())) else 0]
        return ValueError(f"{_messages.place(index)}{name} must not contain NaN or infinity")

    @abstractmethod
    def empty(self, rows: int, columns: int) -> Any: ...

    @abstractmethod
    def identity(self, order: int) -> Any: ...

    @abstractmethod
    def _first_columns(self, matrix: Any, count: int) -> Any: ...

    @abstractmethod
    def _all(self, holds: bool) -> bool:
        """Whether it holds on every process."""

    @abstractmethod
    def _call(self, request: Request, signs: Array | None, vectors: list[Any], results: tuple[Any, ...]) -> Answer: ...


class _Arrays(Operands):
    def __init__(self, names: Sequence[str], given: Sequence[Any]) -> None:
        arrays = list(map(as_array, given, names))
        self.names, self.dtype = names, working_dtype(arrays[0].dtype, arrays[-1].dtype)
        self.stack, self.shapes, self.inputs = arrays[0].shape[:-2], [], []
        if arrays[-1].shape[:-2] != self.stack:
            try:
                self.stack = np.broadcast_shapes(self.stack, arrays[-1].shape[:-2])
            except ValueError:
                shapes = f"{arrays[0].shape} and {arrays[-1].shape}"
                raise ValueError(f"the stacks a and b do not broadcast: their shapes are {shapes}") from None
        for name, original in zip(names, arrays, strict=True):
            (array, losses), shape = converted(original, self.dtype, name), original.shape[-2:]
            self.shapes.append(shape)
            self.inputs.append(array if array.shape[:-2] == self.stack else np.broadcast_to(array, self.stack + shape))
            if losses is not None:
                self.losses = losses + (np.zeros((*self.stack, 2)) if self.losses is None else self.losses)

    def empty(self, rows: int, columns: int) -> Array:
        # A single matrix is laid out as by SciPy, and a stack as by NumPy.
        return np.empty((*self.stack, rows, columns), self.dtype, "C" if self.stack else "F")

    def identity(self, order: int) -> Array:
        return np.tile(np.eye(order, dtype=self.dtype), (*self.stack, 1, 1))

    def _first_columns(self, matrix: Array, count: int) -> Array:
        return matrix[..., :count].copy(order="K")

    def _all(self, holds: bool) -> bool:
        return holds

    def _call(self, request: Request, signs: Array | None, vectors: list[Any], results: tuple[Any, ...]) -> Answer:
        return _serial.solve(request, (self.inputs, signs, self.losses, vectors, *results), None)


class _Matrices(Operands):
    def __init__(self, names: Sequence[str], given: Sequence[Any]) -> None:
        if not all(isinstance(matrix, Matrix) for matrix in given) or given[0].comm != given[-1].comm:
            raise ValueError("a and b must both be arrays, or both a Matrix on the same communicator")
        self.grid = given[0]._grid
        self.grid.require_alive()
        self.names, self.dtype = names, working_dtype(given[0].dtype, given[-1].dtype)
        self.shapes = [matrix.shape for matrix in given]
        self.inputs = [np.asfortranarray(matrix.local, self.dtype) for matrix in given]

    def empty(self, rows: int, columns: int) -> Matrix:
        return Matrix((rows, columns), self.dtype, self.grid)

    def identity(self, order: int) -> Matrix:
        matrix = self.empty(order, order)
        matrix.local = matrix.rows[:, None] == matrix.columns
        return matrix

    def _first_columns(self, matrix: Matrix, count: int) -> Matrix:
        first = self.empty(matrix.shape[0], count)
        first.local = matrix.local[:, : len(first.columns)]
        return first

    def _all(self, holds: bool) -> bool:
        return bool(self.grid.all(holds))

    def _call(self, request: Request, signs: Array | None, vectors: list[Any], results: tuple[Any, ...]) -> Answer:
        from . import _parallel

        shapes = [*self.shapes, *(matrix.shape for matrix in vectors)]
        request = self._agreed(request, (self.dtype, shapes, None if signs is None else signs.tolist()))
        arrays = self.inputs, signs, None, [matrix.local for matrix in vectors], *results
        return _parallel.solve(request, arrays, self.grid.layout(shapes))

    def _agreed(self, own: Request, facts: object) -> Request:
        """The first rank's request. As in ScaLAPACK, the real numbers of the others may differ by a few roundings."""
        sent: tuple[Request, object] = self.grid.comm.bcast((own, facts))
        first, first_facts = sent
        exact = [(each.problem, each.lower, each.by_index, each.by_value is None) for each in (own, first)]
        reals = [(each.tol, *(each.by_value or (0, 0))) for each in (own, first)]
        are_close = np.allclose(reals[0], reals[1], rtol=5 * float(np.finfo(self.dtype).eps), atol=0)
        if not self.grid.all(facts == first_facts and exact[0] == exact[1] and are_close):
            raise ValueError("the ranks disagree on the arguments of this call")
        return first


def operands(names: Sequence[str], *given: Operand) -> Operands:
    """One or two matrices."""
    is_spread = isinstance(given[0], Matrix) or isinstance(given[-1], Matrix)
    return _Matrices(names, given) if is_spread else _Arrays(names, given)
