"""Hermitian matrices, pairs and factors. Vectors come back as a `Matrix` if one went in, so their type is left open."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, TypedDict, overload

from numpy.typing import ArrayLike

from ._arguments import Accuracy, Bounds, is_lower, request, signs_for
from ._arrays import Array
from ._operands import Operand, Outcome, operands
from ._results import EighResult, FactorizeResult, described

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _Options(TypedDict, total=False):
    """The keywords that do not decide the type of the result."""

    lower: bool
    UPLO: str | None
    type: int
    subset_by_index: Sequence[int] | None
    subset_by_value: Sequence[float] | None
    semidefinite: bool
    tol: float | None
    accuracy: Accuracy
    bounds: Bounds | None
    check_finite: bool
    overwrite_a: bool
    overwrite_b: bool
    driver: str | None


@overload
def eigh(
    a: Operand, b: Operand | None = None, *, eigvals_only: Literal[False] = False, **options: "Unpack[_Options]"
) -> EighResult[Any]: ...
@overload
def eigh(
    a: Operand, b: Operand | None = None, *, eigvals_only: Literal[True], **options: "Unpack[_Options]"
) -> Array: ...
@overload
def eigh(
    a: Operand, b: Operand | None = None, *, eigvals_only: bool, **options: "Unpack[_Options]"
) -> EighResult[Any] | Array: ...
def eigh(
    a: Operand,
    b: Operand | None = None,
    *,
    lower: bool = True,
    UPLO: str | None = None,
    eigvals_only: bool = False,
    type: int = 1,
    subset_by_index: Sequence[int] | None = None,
    subset_by_value: Sequence[float] | None = None,
    semidefinite: bool = False,
    tol: float | None = None,
    accuracy: Accuracy = "relative",
    bounds: Bounds | None = None,
    check_finite: bool = True,
    overwrite_a: bool = False,
    overwrite_b: bool = False,
    driver: str | None = None,
) -> EighResult[Any] | Array:
    """The eigenvalues and eigenvectors of a Hermitian matrix, or of a pair.

    Args:
        a: A square array, a stack of shape (..., n, n), or a `Matrix`.
        b: The same, and positive definite. Stacks broadcast.
        lower: Whether the lower triangles are read, or the upper ones.
        UPLO: "L" or "U", for the same as in NumPy.
        eigvals_only: Returns the eigenvalues alone, with the same bits.
        type: 1 for a z = w b z, 2 for a b z = w z, and 3 for b a z = w z.
        subset_by_index: The first and the last eigenvalue that are wanted, counted from 0 in ascending order.
        subset_by_value: Selects the eigenvalues above the first number and not above the second.
        semidefinite: Lets b be singular, for type 1. The finite eigenvalues are then the ones that count.
        tol: With b scaled to a unit diagonal, the pivots below this count as zero. The default is 8 n eps.
        accuracy: "relative" is as accurate as the entries determine, "full" takes the entries for exact, and
            "normwise" is accurate beside the largest eigenvalue only.
        bounds: "proved" makes the bounds theorems, for a matrix or a definite pair of type 1. The default is
            SCAJAC_BOUNDS, or "estimated".
        check_finite: False lets the triangle that is not read hold NaN and infinity.
        overwrite_a, overwrite_b, driver: SciPy's, which have no effect.

    Returns:
        `w, z`, with `bounds` and `report`. The columns of z are orthonormal: in b for types 1 and 2, and in its
        inverse for type 3.

    Raises:
        ValueError: An argument is wrong, or holds NaN or infinity.
        numpy.linalg.LinAlgError: b is not definite, or the solver has failed.

    Warns:
        AccuracyWarning: A bound exceeds the modulus of every eigenvalue that is returned.
    """
    subsets, settings = (subset_by_index, subset_by_value), (accuracy, bounds, check_finite)
    outcome = _hermitian(a, b, (lower, UPLO), (type, semidefinite, tol), subsets, settings, not eigvals_only)
    return outcome.values if eigvals_only else _eigenpairs(outcome)


@overload
def eigvalsh(
    a: Operand, b: Operand | None = None, *, return_bounds: Literal[False] = False, **options: "Unpack[_Options]"
) -> Array: ...
@overload
def eigvalsh(
    a: Operand, b: Operand | None = None, *, return_bounds: Literal[True], **options: "Unpack[_Options]"
) -> tuple[Array, Array]: ...
def eigvalsh(
    a: Operand,
    b: Operand | None = None,
    *,
    lower: bool = True,
    UPLO: str | None = None,
    return_bounds: bool = False,
    type: int = 1,
    subset_by_index: Sequence[int] | None = None,
    subset_by_value: Sequence[float] | None = None,
    semidefinite: bool = False,
    tol: float | None = None,
    accuracy: Accuracy = "relative",
    bounds: Bounds | None = None,
    check_finite: bool = True,
    overwrite_a: bool = False,
    overwrite_b: bool = False,
    driver: str | None = None,
) -> Array | tuple[Array, Array]:
    """The eigenvalues that `eigh` gives for the same arguments, bit for bit. With `return_bounds`, `w, bounds`."""
    subsets, settings = (subset_by_index, subset_by_value), (accuracy, bounds, check_finite)
    outcome = _hermitian(a, b, (lower, UPLO), (type, semidefinite, tol), subsets, settings, False)
    return (outcome.values, outcome.bounds) if return_bounds else outcome.values


def eigh_factor(
    g: Operand,
    signs: ArrayLike,
    *,
    subset_by_index: Sequence[int] | None = None,
    subset_by_value: Sequence[float] | None = None,
    accuracy: Accuracy = "relative",
    bounds: Bounds | None = None,
) -> EighResult[Any]:
    """As `eigh` for g diag(signs) g^H, which is never formed.

    g has any shape, and `signs` holds +1 or -1 for each of its columns.
    """
    given = operands("g", g)
    order, columns = given.shapes[0]
    asked = request("factor", accuracy, bounds, True, subsets=(order, subset_by_index, subset_by_value))
    most, signs = asked.most(order), signs_for(signs, given.stack, columns, "columns of g")
    return _eigenpairs(given.solve(asked, most, [(order, most)], signs))


def factorize(a: Operand, *, lower: bool = True) -> FactorizeResult[Any]:
    """The pivoted factorization a = g diag(signs) g^H of a Hermitian matrix, which may be indefinite.

    Returns `g, signs`, with `report`. g has as many columns as there were pivots that are not exactly zero.
    """
    given = operands("a", a)
    order = given.order()
    outcome = given.solve(request("factorization", "relative", None, True, lower), order, [(order, order)], None, True)
    result: FactorizeResult[Any] = FactorizeResult((outcome.vectors[0], outcome.signs))
    result._report = outcome.report
    return result


def _eigenpairs(outcome: Outcome) -> EighResult[Any]:
    return described(EighResult((outcome.values, outcome.vectors[0])), outcome)


def _hermitian(
    a: Operand,
    b: Operand | None,
    triangle: tuple[bool, str | None],
    pair: tuple[int, bool, float | None],
    subsets: tuple[Sequence[int] | None, Sequence[float] | None],
    settings: tuple[Accuracy, Bounds | None, bool],
    wants_vectors: bool,
) -> Outcome:
    (lower, uplo), (kind, semidefinite, tol) = triangle, pair
    # NumPy's second argument is UPLO.
    if isinstance(b, str) and uplo is None:
        b, uplo = None, b
    if kind not in (1, 2, 3):
        raise ValueError(f"type must be 1, 2 or 3, not {kind!r}")
    if semidefinite and b is not None and kind != 1:
        raise ValueError("semidefinite=True needs type=1")
    if tol is not None and not semidefinite:
        raise ValueError("tol needs semidefinite=True")
    given = operands("a", a) if b is None else operands("ab", a, b)
    problem = "standard" if b is None else "semidefinite" if semidefinite else f"type {int(kind)}"
    order = given.order()
    asked = request(problem, *settings, lower if uplo is None else is_lower(lower, uplo), (order, *subsets), tol)
    most = asked.most(order)
    return given.solve(asked, most, [(order, most)] if wants_vectors else [])
