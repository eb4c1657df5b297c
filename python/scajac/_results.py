"""Results that unpack as SciPy's do, and carry the bounds and the report besides."""

from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._library import Array, Report
from ._matrix import Matrix

Vectors = TypeVar("Vectors", Array, Matrix)


class _Account:
    bounds: NDArray[np.float64]
    """On the absolute error of each value. They are theorems if `report["bounds"]` is "proved"."""
    report: Report
    """What the call did. `report["unresolved"]` counts the values that are not known to be within the target."""


class EighResult(tuple[Array, Vectors], _Account, Generic[Vectors]):
    """Unpacks as `eigenvalues, eigenvectors`, and has `bounds` and `report`."""

    @property
    def eigenvalues(self) -> Array:
        """Ascending."""
        return self[0]

    @property
    def eigenvectors(self) -> Vectors:
        """A column for each eigenvalue."""
        return self[1]


class SVDResult(tuple[Vectors, Array, Vectors], _Account, Generic[Vectors]):
    """Unpacks as `U, S, Vh`, and has `bounds` and `report`."""

    @property
    def U(self) -> Vectors:
        """A column for each singular value."""
        return self[0]

    @property
    def S(self) -> Array:
        """The singular values, descending."""
        return self[1]

    @property
    def Vh(self) -> Vectors:
        """A row for each singular value."""
        return self[2]
