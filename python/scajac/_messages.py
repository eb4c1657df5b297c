"""The exceptions and the warning that tell what went wrong in the library, and what to try."""

import inspect
import warnings
from typing import Any

import numpy as np

from ._arguments import Request


class AccuracyWarning(RuntimeWarning):
    """An error bound exceeds the modulus of every value that a problem has returned."""


# By the report's field `failure`. The others have the library's own words.
_CAUSES: dict[str, str] = {
    "no_convergence": "the Jacobi sweeps did not converge within SCAJAC_MAX_SWEEPS",
    "out_of_memory": "there is not enough memory",
    "bad_setting": "a SCAJAC_ variable in the environment has a bad value ({detail})",
    "not_definite": "b is not positive definite, but singular or nearly so; {singular}",
    "not_semidefinite": "b is not positive {kind}definite: it has a negative eigenvalue; {indefinite}",
    "dependent_columns": "the columns of g are dependent, so it has no hyperbolic SVD",
    "unstable": "H is indefinite, so the state is unstable; if that is only noise in its entries, raise tol above it",
}


def _usual_tolerance(dtype: np.dtype[Any]) -> str:
    return "1e-7" if np.finfo(dtype).bits == 64 else "1e-3"


def place(index: tuple[int, ...]) -> str:
    """The start of a message about a member."""
    return f"at index {index} of the stack: " if index else ""


def failure(request: Request, dtype: np.dtype[Any], index: tuple[int, ...], word: str, detail: str) -> Exception:
    if word == "unlike_counts":
        what = "rank" if request.problem == "factorization" else "number of eigenvalues"
        return ValueError(f"{place(index)}the {what} is {detail}; solve such members one by one")
    singular = f"pass semidefinite=True, and for a nearly dependent basis also a tol such as {_usual_tolerance(dtype)}"
    indefinite = "if a is definite, swap the pair"
    if request.problem in ("type 1", "semidefinite"):
        indefinite += ": eigh(b, a) has the reciprocal eigenvalues"
    else:
        singular, indefinite = "only type=1 takes such a b", indefinite + " and the types 2 and 3"
    if request.problem == "semidefinite":
        indefinite += "; if that is only noise in its entries, raise tol above it"
    kind = "semi" if request.problem == "semidefinite" else ""
    cause = _CAUSES.get(word, "{detail}").format(detail=detail, singular=singular, indefinite=indefinite, kind=kind)
    return np.linalg.LinAlgError(place(index) + cause)


def warn(request: Request, index: tuple[int, ...], values: Any, bounds: Any, was_rounded: bool) -> None:
    """Of a member whose bounds exceed all its values."""
    tol = _usual_tolerance(values.dtype)
    if was_rounded:
        advice = f"The input has lost digits on its way to {values.dtype}: scale it, or convert it yourself"
    elif request.problem == "type 1":
        advice = f"If b is nearly singular, drop its weakest directions with semidefinite=True and a tol such as {tol}"
    elif request.problem == "semidefinite":
        advice = f"If the basis is nearly dependent, drop more of its directions with a larger tol, such as {tol}"
    elif request.accuracy == "full":
        advice = "A value that is zero by cancellation cannot be told from a tiny one"
    else:
        advice = "If the entries are exact, try accuracy='full'"
    message = (
        f"{place(index)}an error bound of {bounds.max():.1e} exceeds the largest modulus, {abs(values).max():.1e}, "
        f"so a value may have no correct digit. {advice}."
    )
    warnings.warn(message, AccuracyWarning, stacklevel=_depth_in_package())


def _depth_in_package() -> int:
    """The `stacklevel` at which a warning names the caller's line."""
    frame, depth = inspect.currentframe(), 0
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, depth = frame.f_back, depth + 1
    return depth
