"""From what callers pass as a matrix to an array that the library can read."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

LARGEST_SIDE: int = 2**31 - 1
# The four precisions, each with its real type.
REAL_TYPES: dict[np.dtype[Any], np.dtype[Any]] = {np.dtype(code): np.dtype(code.lower()) for code in "fdFD"}


def as_array(given: ArrayLike, name: str) -> Array:
    """A matrix of numbers, or a stack of them."""
    if type(given) is not np.ndarray:
        if hasattr(given, "toarray"):
            raise ValueError(f"{name} must be a dense array of numbers, but it is sparse; pass {name}.toarray()")
        if np.ma.is_masked(given):
            raise ValueError(f"{name} must not have masked entries")
    array = np.asarray(given)
    if array.dtype.kind not in "biufc":
        raise ValueError(f"{name} must be a dense array of numbers, but its entries have the type {array.dtype}")
    if array.ndim < 2:
        raise ValueError(f"{name} must be a matrix or a stack of matrices, but its shape is {array.shape}")
    if max(array.shape[-2:]) > LARGEST_SIDE:
        raise ValueError(f"the sides of a matrix must be from 0 to {LARGEST_SIDE}, not {array.shape[-2:]}")
    return array


def working_dtype(*dtypes: np.dtype[Any]) -> np.dtype[Any]:
    """As in SciPy: single precision if that holds every entry, and else double."""
    if dtypes[0] == dtypes[-1] and dtypes[0] in REAL_TYPES:
        return dtypes[0]
    common = np.result_type(np.float32, *dtypes)
    return common if common in REAL_TYPES else np.dtype(complex if common.kind == "c" else float)


def converted(array: Array, dtype: np.dtype[Any], name: str) -> tuple[Array, Array | None]:
    """The array in that type, and what it has lost, if anything."""
    if array.dtype == dtype and array.flags.aligned and (array.flags.forc or _has_whole_strides(array)):
        return array, None
    with np.errstate(all="ignore"):
        rounded = array.astype(dtype)
        is_wider = array.itemsize >= 8 if array.dtype.kind in "iu" else not np.can_cast(array.dtype, dtype)
        return rounded, _losses(array, rounded, name) if is_wider else None


def _has_whole_strides(array: Array) -> bool:
    return all(stride % array.itemsize == 0 for stride in array.strides)


def _losses(array: Array, rounded: Array, name: str) -> Array | None:
    """For each member, bounds on the norm of what underflow has taken, and of what rounding has taken in all."""
    if (np.isfinite(array) & ~np.isfinite(rounded)).any():
        raise ValueError(f"{name} has entries that become infinity in {rounded.dtype}; scale it")
    lost = np.nan_to_num(abs(array.astype(np.result_type(array.dtype, np.longdouble)) - rounded), nan=0)
    if not lost.any():
        return None
    by_underflow = np.where(abs(rounded) < np.finfo(rounded.dtype).tiny, lost, 0)
    # A Hermitian matrix is read from one triangle, so an entry may count twice.
    sums = 2 * np.stack([by_underflow.sum(axis=(-2, -1)), lost.sum(axis=(-2, -1))], axis=-1)
    return np.where(sums > 0, np.nextafter(sums.astype(float), np.inf), 0)
