"""The modes of bosons: H z = w J z, for a positive semidefinite H and a diagonal J of signs."""

from collections.abc import Sequence
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Accuracy, Bounds, request, require_among, signs_for
from ._operands import Operand, operands
from ._results import BetheSalpeterResult, EighResult, described

Form = Literal["hermitian", "symmetric", "sum_and_difference"]


def bogoliubov(
    h: Operand,
    signs: ArrayLike | None = None,
    *,
    tol: float | None = None,
    lower: bool = True,
    subset_by_index: Sequence[int] | None = None,
    subset_by_value: Sequence[float] | None = None,
    accuracy: Accuracy = "relative",
    bounds: Bounds | None = None,
) -> EighResult[Any]:
    """The energies and modes of h z = w diag(signs) z.

    Args:
        h: Hermitian and positive semidefinite. An array, a stack of shape (..., n, n), or a `Matrix`.
        signs: +1 or -1 for each row. By default the first half is positive, and the second negative.
        tol: With h scaled to a unit diagonal, the pivots below this count as zero. The default is 8 n eps.

    Returns:
        `w, z`, with `bounds` and `report`. w ascends, and zero modes are exact zeros in it. z^H diag(signs) z is
        diagonal, with the sign of each w. The other arguments are as in `eigh`.

    Raises:
        numpy.linalg.LinAlgError: h is indefinite beyond `tol`, so the state is unstable.
    """
    given = operands("h", h)
    order = given.order()
    if signs is None and order % 2:
        raise ValueError(f"without signs the order of h must be even, not {order}")
    signs = signs_for(np.repeat([1, -1], order // 2) if signs is None else signs, given.stack, order, "rows of h")
    asked = request("bosonic", accuracy, bounds, True, lower, (order, subset_by_index, subset_by_value), tol)
    outcome = given.solve(asked, asked.most(order), [(order, asked.most(order))], signs)
    return described(EighResult((outcome.values, outcome.vectors[0])), outcome)


def bethe_salpeter(
    a: Operand,
    b: Operand,
    *,
    form: Form = "hermitian",
    tol: float | None = None,
    lower: bool = True,
    subset_by_index: Sequence[int] | None = None,
    subset_by_value: Sequence[float] | None = None,
    accuracy: Accuracy = "relative",
    bounds: Bounds | None = None,
) -> BetheSalpeterResult[Any]:
    """As `bogoliubov` for an H that is made of two blocks, of which the energies that are not negative are returned.

    Args:
        form: "hermitian" for H = [a, b; b, a], as in Casida's equation. "symmetric" for [a, b; conj(b), conj(a)] with a
            complex symmetric b. "sum_and_difference" if the arguments are a + b and a - b of the first form.

    Returns:
        `w, x, y`, with `bounds` and `report`. The modes are the columns of [x; y], and x^H x - y^H y = I.
    """
    require_among("form", form, get_args(Form))
    given = operands("ab", a, b)
    order = given.order()
    asked = request(form, accuracy, bounds, True, lower, (order, subset_by_index, subset_by_value), tol)
    outcome = given.solve(asked, asked.most(order), [(order, asked.most(order))] * 2)
    return described(BetheSalpeterResult((outcome.values, *outcome.vectors)), outcome)
