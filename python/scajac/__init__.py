"""Hermitian eigenvalues and singular values that are as accurate as their data, with error bounds.

Arrays, and stacks of them, are solved by the calling process without MPI. A `Matrix` is spread over an mpi4py
communicator, and calls on it are collective. No call changes its input.
"""

from ._bosons import bethe_salpeter, bogoliubov
from ._eigh import eigh, eigh_factor, eigvalsh, factorize
from ._matrix import Matrix
from ._messages import AccuracyWarning
from ._results import BetheSalpeterResult, EighResult, FactorizeResult, HyperbolicSVDResult, Report, SVDResult
from ._serial import version
from ._svd import hyperbolic_svd, svd, svdvals

__all__ = [
    "AccuracyWarning",
    "BetheSalpeterResult",
    "EighResult",
    "FactorizeResult",
    "HyperbolicSVDResult",
    "Matrix",
    "Report",
    "SVDResult",
    "bethe_salpeter",
    "bogoliubov",
    "eigh",
    "eigh_factor",
    "eigvalsh",
    "factorize",
    "hyperbolic_svd",
    "svd",
    "svdvals",
]
__version__: str = version
