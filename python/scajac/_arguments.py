"""The arguments that are no matrices. Whatever is wrong raises ValueError."""

import math
import numbers
import operator
from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array

Accuracy = Literal["relative", "full", "normwise"]
Bounds = Literal["estimated", "proved"]

# Asks the library for its own.
DEFAULT_TOL: float = -1.0


class Request(NamedTuple):
    """What all members of a stack have in common. src/python/request.rs reads the fields in this order."""

    problem: str
    lower: bool
    by_index: tuple[int, int] | None
    by_value: tuple[float, float] | None
    tol: float
    check_finite: bool
    accuracy: str
    bounds: str | None

    def most(self, order: int) -> int:
        """The most values that it can select of so many."""
        return order if self.by_index is None else self.by_index[1] + 1 - self.by_index[0]


def request(
    problem: str,
    accuracy: Accuracy,
    bounds: Bounds | None,
    check_finite: bool,
    lower: bool = True,
    subsets: tuple[int, Sequence[int] | None, Sequence[float] | None] = (0, None, None),
    tol: float | None = None,
) -> Request:
    """`subsets` has the number of values to select from, and the two ways to do so."""
    require_among("accuracy", accuracy, ("relative", "full", "normwise"))
    if bounds is not None:
        require_among("bounds", bounds, ("estimated", "proved"))
    # Any text is true, so "U" would read the lower triangle.
    if isinstance(lower, str | bytes) and lower not in ("L", "l"):
        raise ValueError(f"lower must be True or False, not {lower!r}; for the upper triangle pass lower=False")
    order, by_index, by_value = subsets
    if by_index is not None and by_value is not None:
        raise ValueError("give either subset_by_index or subset_by_value, not both")
    indices = None if by_index is None else _indices(by_index, order)
    interval = None if by_value is None else _interval(by_value)
    tolerance = DEFAULT_TOL if tol is None else _tolerance(tol)
    return Request(problem, bool(lower), indices, interval, tolerance, bool(check_finite), accuracy, bounds)


def require_among(name: str, given: object, choices: Collection[str]) -> None:
    if not isinstance(given, str) or given not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {given!r}")


def is_lower(lower: bool, uplo: str) -> bool:
    """From SciPy's `lower` and NumPy's `UPLO`."""
    require_among("UPLO", uplo, ("L", "U", "l", "u"))
    if not lower and uplo in "Ll":
        raise ValueError("lower=False and UPLO='L' name different triangles")
    return uplo in "Ll"


def signs_for(signs: ArrayLike, stack: tuple[int, ...], count: int, of_what: str) -> Array:
    """The same for all members, or a stack of their own."""
    array = np.asarray(signs)
    if array.shape[-1:] != (count,) or array.dtype.kind not in "iuf" or not (abs(array) == 1).all():
        raise ValueError(f"signs must hold +1 or -1 for each of the {count} {of_what}")
    try:
        return np.broadcast_to(array.astype(np.intc), (*stack, count))
    except ValueError:
        raise ValueError(f"signs of shape {array.shape} do not broadcast to {(*stack, count)}") from None


def _indices(ends: Sequence[int], order: int) -> tuple[int, int]:
    try:
        first, last = map(operator.index, ends)
    except (TypeError, ValueError):
        raise ValueError(f"subset_by_index must be two integers, not {ends!r}") from None
    if not 0 <= first <= last < order:
        raise ValueError(f"subset_by_index must have 0 <= first <= last < {order}, not {ends!r}")
    return first, last


def _interval(ends: Sequence[float]) -> tuple[float, float]:
    try:
        lower, upper = map(float, ends)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"subset_by_value must be two real numbers, not {ends!r}") from None
    if not lower < upper:
        raise ValueError(f"subset_by_value must have lower < upper, not {ends!r}")
    return lower, upper


def _tolerance(tol: object) -> float:
    if not isinstance(tol, numbers.Real) or not 0 <= float(tol) < math.inf:
        raise ValueError(f"tol must be a finite number that is not negative, or None, not {tol!r}")
    return float(tol)
