"""Results that unpack as SciPy's do, and carry the bounds and the report besides."""

import functools
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _serial
from ._arrays import Array
from ._matrix import Matrix
from ._operands import Outcome

Report = dict[str, str | int | float]
Vectors = TypeVar("Vectors", Array, Matrix)
Result = TypeVar("Result", bound="_Bounded")


class _Reported:
    # What `repr` shows.
    _shown: ClassVar[tuple[str, ...]]
    _report: _serial.Report

    @functools.cached_property
    def report(self) -> Report:
        """What the call did. `report["unresolved"]` counts the values that are not known to be within the target."""
        return self._report.fields()

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_report"} | {"report": self.report}

    def __repr__(self) -> str:
        lines = ((f"    {name}=", repr(getattr(self, name))) for name in self._shown)
        fields = "".join(start + text.replace("\n", "\n" + " " * len(start)) + ",\n" for start, text in lines)
        return f"{type(self).__name__}(\n{fields})"


class _Bounded(_Reported):
    bounds: NDArray[np.float64]
    """On the absolute error of each value. They are theorems if `report["bounds"]` is "proved"."""


def described(result: Result, outcome: Outcome) -> Result:
    result.bounds, result._report = outcome.bounds, outcome.report
    return result


class EighResult(_Bounded, tuple[Array, Vectors], Generic[Vectors]):
    """Unpacks as `eigenvalues, eigenvectors`, and has `bounds` and `report`."""

    _shown = "eigenvalues", "bounds", "eigenvectors"

    @property
    def eigenvalues(self) -> Array:
        """Ascending."""
        return self[0]

    @property
    def eigenvectors(self) -> Vectors:
        """A column for each eigenvalue."""
        return self[1]


class BetheSalpeterResult(_Bounded, tuple[Array, Vectors, Vectors], Generic[Vectors]):
    """Unpacks as `energies, X, Y`, and has `bounds` and `report`."""

    _shown = "energies", "bounds", "X", "Y"

    @property
    def energies(self) -> Array:
        """Ascending, and not negative."""
        return self[0]

    @property
    def X(self) -> Vectors:
        """The upper half of each mode."""
        return self[1]

    @property
    def Y(self) -> Vectors:
        """The lower half."""
        return self[2]


class SVDResult(_Bounded, tuple[Vectors, Array, Vectors], Generic[Vectors]):
    """Unpacks as `U, S, Vh`, and has `bounds` and `report`."""

    _shown = "S", "bounds", "U", "Vh"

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


class HyperbolicSVDResult(_Bounded, tuple[Vectors, Array, Vectors, Array], Generic[Vectors]):
    """Unpacks as `U, S, V, signs`, and has `bounds` and `report`."""

    _shown = "S", "bounds", "signs", "U", "V"

    @property
    def U(self) -> Vectors:
        """Orthonormal columns."""
        return self[0]

    @property
    def S(self) -> Array:
        """The singular values, descending within each sign."""
        return self[1]

    @property
    def V(self) -> Vectors:
        """Square, with g V = U diag(S)."""
        return self[2]

    @property
    def signs(self) -> Array:
        """The diagonal of V^H J V, with the positive ones first."""
        return self[3]


class FactorizeResult(_Reported, tuple[Vectors, Array], Generic[Vectors]):
    """Unpacks as `G, signs`, and has `report`."""

    _shown = "G", "signs"

    @property
    def G(self) -> Vectors:
        """As many columns as the rank."""
        return self[0]

    @property
    def signs(self) -> Array:
        """+1 or -1 for each column."""
        return self[1]
