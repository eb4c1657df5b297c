"""The input of the survey: structures that are hard to solve accurately, each from a generator and an order."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.linalg
from numpy.random import Generator
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass(frozen=True)
class Problem:
    routine: str
    a: Array
    b: Array | None = None


def hermitian(x: Array) -> Array:
    lower = np.tril(x, -1)
    return np.asarray(lower + lower.conj().T + np.diag(x.diagonal().real))


def dense(random: Generator, like: Problem) -> Problem:
    """An ordinary problem for the same routine, of the same shape and type."""

    def entries() -> Array:
        real, imaginary = random.uniform(-1, 1, (2, *like.a.shape))
        return np.asarray(real + 1j * imaginary if like.a.dtype.kind == "c" else real, like.a.dtype)

    if like.routine in ("svd", "factor"):
        return Problem(like.routine, entries())
    order = len(like.a)
    b = None if like.b is None else np.asarray(np.eye(order) + hermitian(entries()) / (4 * order**0.5), like.a.dtype)
    return Problem(like.routine, hermitian(entries()), b)


def sizes(random: Generator, count: int, decades: float) -> Array:
    return 10 ** -random.uniform(0, decades, count)


def graded(x: Array, scales: Array) -> Array:
    return np.asarray(scales[:, None] * x * scales)


def square(random: Generator, n: int) -> Array:
    return random.normal(size=(n, n))


def of_rank(random: Generator, n: int, rank: int) -> Array:
    return random.normal(size=(n, rank)) @ random.normal(size=(rank, n))


def decaying(random: Generator, n: int, decades: float) -> Array:
    left, right = (np.linalg.qr(square(random, n))[0] for _ in range(2))
    return np.asarray(left * np.logspace(0, -decades, n) @ right)


def twisted(random: Generator, x: Array) -> Array:
    """The same moduli and the same rank, with complex entries."""
    phases = np.exp(2j * np.pi * random.random(len(x)))
    return np.asarray(phases[:, None] * x * phases.conj())


def single(x: Array) -> Array:
    return x.astype(np.float32)


def distances(n: int) -> Array:
    return np.asarray(np.abs(np.arange(n)[:, None] - np.arange(n)))


def gaussians(n: int, width: float) -> Array:
    return np.asarray(np.exp(-0.5 * (distances(n) / width) ** 2))


def hilbert(n: int) -> Array:
    return np.asarray(scipy.linalg.hilbert(n))


def springs(n: int) -> Array:
    return np.asarray(2 * np.eye(n) - (distances(n) == 1))


def laplacian(weights: Array) -> Array:
    weights = hermitian(np.tril(weights, -1))
    return np.asarray(np.diag(weights.sum(axis=0)) - weights)


def sparse(random: Generator, n: int, degree: float) -> Array:
    return square(random, n) * (random.random((n, n)) < degree / n)


def blocks(random: Generator, n: int, block: Callable[[], Array]) -> Array:
    """A direct sum, with its indices shuffled."""
    whole = scipy.linalg.block_diag(*(block() for _ in range(n // len(block()))))
    order = random.permutation(len(whole))
    return np.asarray(whole[np.ix_(order, order)])


def seesaw(random: Generator) -> Array:
    """Three families of masses. The lightest go as the third scale times the squared ratio of the first two."""
    return hermitian(np.kron([[0, 0, 0], [1, 0, 0], [0, 1e4, 1e-9]], np.ones((3, 3))) * square(random, 9))


def bordered(corner: Array, border: Array, softness: float = 0) -> Array:
    return np.block([[corner, border.T], [border, -softness * np.eye(len(border))]])


def arrowhead(random: Generator, n: int, decades: float) -> Array:
    levels = sizes(random, n - 1, decades) * random.choice([-1, 1], n - 1)
    return bordered(np.diag(levels), sizes(random, n - 1, 2 * decades / 3)[None])


def point_cloud(random: Generator, n: int, dimensions: int) -> Array:
    points = 2 * random.normal(size=(n, dimensions))
    products = points @ points.T
    return laplacian(np.exp(2 * products - products.diagonal() - products.diagonal()[:, None]))


def tied(random: Generator, n: int, penalty: float) -> Array:
    ties = np.eye(n)[random.integers(n, size=n // 10)] - np.eye(n)[random.integers(n, size=n // 10)]
    return np.asarray(springs(n) + penalty * ties.T @ ties)


def dimerized(n: int) -> Array:
    return hermitian(np.diag(np.where(np.arange(n - 1) % 2, 1, 0.9), -1))


def constrained(random: Generator, n: int, softness: float) -> Problem:
    free = n - n // 10
    a = bordered(springs(free), random.normal(size=(n - free, free)), softness)
    return Problem("singular", a, np.diag(1.0 * (np.arange(n) < free)))


def with_massless(a: Array) -> Problem:
    return Problem("singular", a, np.diag(1.0 * (np.arange(len(a)) % 3 > 0)))


MATRICES: dict[str, Callable[[Generator, int], Array]] = {
    "of rank 20": lambda r, n: np.cov(r.normal(size=(n, 21))),
    "of rank 20 in many units": lambda r, n: graded(np.cov(r.normal(size=(n, 21))), sizes(r, n, 8)),
    "of ones": lambda r, n: np.ones((n, n)),
    "Hilbert": lambda r, n: hilbert(n),
    "concentration kernel": lambda r, n: np.sinc(0.2 * distances(n)),
    "Gaussian kernel": lambda r, n: gaussians(n, n / 20),
    "kernel with an envelope": lambda r, n: graded(gaussians(n, n / 20), gaussians(n, n / 16)[n // 2]),
    "kernel with an envelope, single": lambda r, n: single(graded(gaussians(n, n / 20), gaussians(n, n / 8)[n // 2])),
    "diagonal of many scales": lambda r, n: np.diag(sizes(r, n, 30)),
    "blocks of many scales": lambda r, n: blocks(r, n, lambda: hermitian(square(r, 40)) * sizes(r, 1, 8)),
    "many seesaws": lambda r, n: blocks(r, n, lambda: seesaw(r)),
    "graded": lambda r, n: graded(square(r, n), sizes(r, n, 15)),
    "graded and complex": lambda r, n: twisted(r, graded(hermitian(square(r, n)), sizes(r, n, 15))),
    "graded and sparse": lambda r, n: graded(np.eye(n) + sparse(r, n, 40), sizes(r, n, 15)),
    "graded and bipartite": lambda r, n: graded(bordered(np.zeros((n // 2,) * 2), square(r, n // 2)), sizes(r, n, 12)),
    "each entry in its own scale": lambda r, n: square(r, n) * sizes(r, n * n, 24).reshape(n, n),
    "tridiagonal of many scales": lambda r, n: np.diag(sizes(r, n, 18)) + np.diag(sizes(r, n - 1, 18), -1),
    "chain with edge states": lambda r, n: dimerized(n),
    "sparse graph": lambda r, n: 1.0 * (sparse(r, n, 2) != 0),
    "supports by penalty": lambda r, n: springs(n) + np.diag(1e20 * (r.random(n) < 0.1)),
    "ties by penalty": lambda r, n: tied(r, n, 1e12),
    "interior point": lambda r, n: bordered(
        np.diag(1e8 * sizes(r, 2 * n // 3, 16)), r.normal(size=(n // 3, 2 * n // 3))
    ),
    "saddle point of many scales": lambda r, n: bordered(
        np.zeros((n // 2,) * 2), square(r, n // 2) * sizes(r, n // 2, 18)
    ),
    "arrowhead of many scales": lambda r, n: arrowhead(r, n, 18),
    "arrowhead, complex": lambda r, n: twisted(r, arrowhead(r, n, 18)),
    "arrowhead, single": lambda r, n: single(arrowhead(r, n, 7)),
    "stiff rates": lambda r, n: laplacian((sparse(r, n, 10) != 0) * sizes(r, n * n, 16).reshape(n, n)),
    "Laplacian of points in 3 dimensions": lambda r, n: point_cloud(r, n, 3),
    "Laplacian of points in 30 dimensions": lambda r, n: point_cloud(r, n, 30),
}

RECTANGLES: dict[str, Callable[[Generator, int], Array]] = {
    "of rank 20": lambda r, n: of_rank(r, n, 20),
    "of rank 20, columns in many units": lambda r, n: of_rank(r, n, 20) * sizes(r, n, 6),
    "of rank 20, rows in many units": lambda r, n: of_rank(r, n, 20) * sizes(r, n, 6)[:, None],
    "of rank 20, both in many units": lambda r, n: of_rank(r, n, 20) * np.outer(sizes(r, n, 6), sizes(r, n, 6)),
    "of rank 20 in units, complex": lambda r, n: twisted(r, of_rank(r, n, 20) * sizes(r, n, 6)),
    "of rank 20 in units, single": lambda r, n: single(of_rank(r, n, 20) * sizes(r, n, 3)),
    "of rank 20 in units, tall": lambda r, n: (of_rank(r, n, 20) * sizes(r, n, 6))[:, : n // 2],
    "of rank 20 with noise": lambda r, n: of_rank(r, n, 20) + 1e-6 * square(r, n),
    "of half the rank": lambda r, n: of_rank(r, n, n // 2),
    "of rank n - 5": lambda r, n: of_rank(r, n, n - 5),
    "of ones": lambda r, n: np.ones((n, n)),
    "with repeated columns": lambda r, n: np.repeat(r.normal(size=(n, n // 3)), 3, axis=1),
    "picture of a ring": lambda r, n: 1.0 * (abs(np.hypot(*np.meshgrid(*[np.linspace(-1, 1, n)] * 2)) - 0.6) < 0.2),
    "values falling to 1e-30": lambda r, n: decaying(r, n, 30),
    "tensor-network block": lambda r, n: graded(square(r, n), np.tile(np.logspace(0, -7, n // 2), 2)),
    "tensor-network block, steep": lambda r, n: graded(square(r, n), np.tile(np.logspace(0, -15, n // 2), 2)),
    "Hilbert": lambda r, n: hilbert(n),
    "Vandermonde": lambda r, n: np.vander(np.linspace(-1, 1, n)),
    "sparse": lambda r, n: sparse(r, n, 3),
    "bidiagonal": lambda r, n: np.triu(np.tril(square(r, n), 1)),
    "triangular": lambda r, n: np.triu(square(r, n)),
}


def of_routine(routine: str, make: Callable[[Generator, int], Array]) -> Callable[[Generator, int], Problem]:
    return lambda random, n: Problem(routine, make(random, n))


KINDS: dict[str, Callable[[Generator, int], Problem]] = {
    **{f"Matrix, {name}": of_routine("matrix", make) for name, make in MATRICES.items()},
    "Pair, graded": lambda r, n: Problem("pair", graded(square(r, n), sizes(r, n, 10)), gaussians(n, 0.6)),
    "Pair, masses of many scales": lambda r, n: Problem("pair", springs(n), np.diag(sizes(r, n, 18))),
    "Pair, penalties": lambda r, n: Problem("pair", tied(r, n, 1e12), gaussians(n, 0.6)),
    "Pair, nearly dependent basis": lambda r, n: Problem("pair", springs(n), gaussians(n, 2.2)),
    "Pair, mass and stiffness of a beam": lambda r, n: Problem("pair", gaussians(n, 0.6), springs(n) @ springs(n)),
    "Singular B, constraints": lambda r, n: constrained(r, n, 0),
    "Singular B, soft constraints": lambda r, n: constrained(r, n, 1e-10),
    "Singular B, massless unknowns of a chain": lambda r, n: with_massless(springs(n)),
    "Singular B, massless unknowns of an indefinite A": lambda r, n: with_massless(square(r, n)),
    "Singular B, a kernel": lambda r, n: Problem("singular", springs(n), gaussians(n, n / 100)),
    **{f"Factor, {name}": of_routine("factor", make) for name, make in RECTANGLES.items()},
    **{f"SVD, {name}": of_routine("svd", make) for name, make in RECTANGLES.items()},
}


def lattice(n: int) -> Array:
    side = int(n**0.5)
    return np.kron(springs(side), np.eye(side)) + np.kron(np.eye(side), springs(side))


# Those whose proofs are timed.
PROVED: dict[str, Callable[[Generator, int], Problem]] = {
    "Dense matrix": of_routine("matrix", square),
    "Dense pair": lambda r, n: dense(r, Problem("pair", np.eye(n), np.eye(n))),
    "Graded matrix": KINDS["Matrix, graded"],
    "Square lattice, with many double values": of_routine("matrix", lambda r, n: lattice(n)),
    "Dense matrix in single precision": of_routine("matrix", lambda r, n: single(square(r, n))),
    "Matrix with one value n − 1 times": of_routine("matrix", lambda r, n: np.eye(n) + 1),
}
