"""Singular value decompositions."""

from typing import TYPE_CHECKING, Any, Literal, TypedDict, overload

from numpy.typing import ArrayLike

from ._arguments import Accuracy, Bounds, request, signs_for
from ._arrays import Array
from ._operands import Operand, operands
from ._results import HyperbolicSVDResult, SVDResult, described

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _Options(TypedDict, total=False):
    """The keywords that do not decide the type of the result."""

    accuracy: Accuracy
    bounds: Bounds | None
    check_finite: bool
    overwrite_a: bool
    lapack_driver: str | None


@overload
def svd(
    a: Operand, full_matrices: bool = False, compute_uv: Literal[True] = True, **options: "Unpack[_Options]"
) -> SVDResult[Any]: ...
@overload
def svd(
    a: Operand, full_matrices: bool = False, *, compute_uv: Literal[False], **options: "Unpack[_Options]"
) -> Array: ...
@overload
def svd(
    a: Operand, full_matrices: bool = False, compute_uv: bool = True, **options: "Unpack[_Options]"
) -> SVDResult[Any] | Array: ...
def svd(
    a: Operand,
    full_matrices: bool = False,
    compute_uv: bool = True,
    *,
    accuracy: Accuracy = "relative",
    bounds: Bounds | None = None,
    check_finite: bool = True,
    overwrite_a: bool = False,
    lapack_driver: str | None = None,
) -> SVDResult[Any] | Array:
    """The singular value decomposition a = u diag(s) vh, of any shape and rank.

    Args:
        a: An array, a stack of shape (..., m, n), or a `Matrix`.
        full_matrices: Makes u and vh square. Unlike SciPy's, they are thin by default.
        compute_uv: False returns s alone.

    Returns:
        `u, s, vh`, with `bounds` and `report`. The other arguments and the errors are as in `eigh`.
    """
    if not compute_uv:
        return svdvals(a, accuracy=accuracy, bounds=bounds, check_finite=check_finite)
    given = operands("a", a)
    (rows, columns), count = given.shapes[0], min(given.shapes[0])
    shapes = [(rows, rows), (columns, columns)] if full_matrices else [(rows, count), (count, columns)]
    outcome = given.solve(request("svd", accuracy, bounds, check_finite), count, shapes)
    u, vh = (given.identity(rows), given.identity(columns)) if full_matrices and count == 0 else outcome.vectors
    return described(SVDResult((u, outcome.values, vh)), outcome)


@overload
def svdvals(a: Operand, *, return_bounds: Literal[False] = False, **options: "Unpack[_Options]") -> Array: ...
@overload
def svdvals(a: Operand, *, return_bounds: Literal[True], **options: "Unpack[_Options]") -> tuple[Array, Array]: ...
def svdvals(
    a: Operand,
    *,
    return_bounds: bool = False,
    accuracy: Accuracy = "relative",
    bounds: Bounds | None = None,
    check_finite: bool = True,
    overwrite_a: bool = False,
    lapack_driver: str | None = None,
) -> Array | tuple[Array, Array]:
    """The singular values, descending. With `return_bounds`, `s, bounds`."""
    given = operands("a", a)
    outcome = given.solve(request("svd", accuracy, bounds, check_finite), min(given.shapes[0]), [])
    return (outcome.values, outcome.bounds) if return_bounds else outcome.values


def hyperbolic_svd(
    g: Operand, signs: ArrayLike, *, accuracy: Accuracy = "relative", bounds: Bounds | None = None
) -> HyperbolicSVDResult[Any]:
    """g v = u diag(s), where u has orthonormal columns and v^H diag(signs) v is a diagonal of signs again.

    g has independent columns, and `signs` holds +1 or -1 for each.
    Returns `u, s, v, signs`, with `bounds` and `report`.
    """
    given = operands("g", g)
    rows, columns = given.shapes[0]
    if columns > rows:
        raise ValueError(f"g must not have more columns than rows, but its shape is {given.shapes[0]}")
    asked, signs = (
        request("hyperbolic svd", accuracy, bounds, True),
        signs_for(signs, given.stack, columns, "columns of g"),
    )
    outcome = given.solve(asked, columns, [(rows, columns), (columns, columns)], signs, True)
    return described(
        HyperbolicSVDResult((outcome.vectors[0], outcome.values, outcome.vectors[1], outcome.signs)), outcome
    )
