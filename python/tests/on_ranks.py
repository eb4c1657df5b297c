"""Run by test_ranks.py on four ranks."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import scipy.linalg
from mpi4py import MPI

import scajac
from scajac import Matrix


def assert_close(found, expected):
    assert found.shape == expected.shape
    assert abs(found - expected).max() <= 2000 * np.finfo(found.dtype).eps * abs(expected).max()


def solve(comm, order, dtype):
    real, imaginary = np.random.default_rng(order).uniform(-1, 1, (2, order, order))
    g = (real + 1j * imaginary if np.dtype(dtype).kind == "c" else real).astype(dtype)
    a, b = g + g.conj().T, (g @ g.conj().T / order + np.eye(order)).astype(dtype)
    spread = Matrix(a.shape, dtype, comm)
    spread.local = a[np.ix_(spread.rows, spread.columns)]
    spread_b = Matrix.from_array(b, comm)
    assert comm.allreduce(spread.local.size) == a.size

    for options in {"subset_by_value": (0, np.inf)}, {"subset_by_index": (1, 2), "semidefinite": True}:
        w, z = scajac.eigh(spread, spread_b, **options)
        options.pop("semidefinite", None)
        assert_close(w, scipy.linalg.eigvalsh(a, b, **options))
        assert_close(b @ z.to_array() * w, a @ z.to_array())
    assert (spread.to_array() == a).all() and (spread_b.to_array() == b).all()

    tall = g[:, : order // 2]
    u, s, vh = scajac.svd(Matrix.from_array(tall, comm))
    assert_close((u.to_array() * s) @ vh.to_array(), tall)
    w = scajac.eigh_factor(Matrix.from_array(tall, comm), [1] * len(s)).eigenvalues
    assert_close(w[: -len(s) - 1 : -1], s**2)
    u = scajac.svd(Matrix.from_array(tall, comm), full_matrices=True).U.to_array()
    assert_close(u.conj().T @ u, np.eye(order))
    factor, signs = scajac.factorize(spread)
    signs = signs.astype(np.int8)  # Wider integers would promote the products below to double precision.
    assert_close((factor.to_array() * signs) @ factor.to_array().conj().T, a)
    u, s, v, _ = scajac.hyperbolic_svd(factor, signs)
    assert_close(u.to_array() * s, factor.to_array() @ v.to_array())
    w, z = scajac.bogoliubov(spread_b, signs)
    assert_close(signs[:, None] * z.to_array() * w, b @ z.to_array())
    w, x, y = scajac.bethe_salpeter(spread_b, Matrix.from_array(b / 2, comm), subset_by_value=(0, 1.2))
    assert_close(x.to_array() * w, b @ (x.to_array() + y.to_array() / 2))


def on_threads(world):
    """The ranks start their calls in opposite orders. The second time, one of them makes its calls one by one."""
    pairs = []
    for scale, comm in enumerate([world.Dup() for _ in range(3)], 1):
        pairs.append([Matrix.from_array(np.eye(70) * entry, comm) for entry in (scale, 2)])

    def solve_pair(number):
        for _ in range(3):
            assert abs(scajac.eigvalsh(*pairs[number]) - (number + 1) / 2).max() < 1e-14

    for threads in 3, 1 if world.rank == 0 else 3:
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(solve_pair, range(3)[:: 1 if world.rank % 2 else -1]))


def refuse(world):
    good, bad, part = Matrix.from_array(np.eye(70), world), Matrix.from_array(np.eye(70), world), world.Dup()
    if world.rank == 3:
        bad.local[0, 0] = np.nan
    stale = Matrix((70, 70), float, part)
    for words, call in [
        ("NaN", lambda: scajac.eigh(bad)),
        ("both", lambda: scajac.eigh(good, np.eye(70))),
        ("same communicator", lambda: scajac.eigh(good, stale)),
        ("disagree", lambda: scajac.eigh(good, subset_by_index=(0, world.rank))),
        ("semidefinite=True", lambda: scajac.eigh(good, Matrix((70, 70), float, world))),
        ("swap", lambda: scajac.eigh(good, Matrix.from_array(-np.eye(70), world))),
        ("dtype", lambda: Matrix((2, 2), int, world)),
        ("shape", lambda: Matrix((2,), float, world)),
        ("intracommunicator", lambda: Matrix((2, 2), float, None)),
        ("freed", lambda: (part.Free(), scajac.eigh(stale))),
    ]:
        with pytest.raises((ValueError, np.linalg.LinAlgError), match=words):
            call()


world = MPI.COMM_WORLD
solve(world, 101, complex)
solve(world, 6, float)
solve(world.Split(world.rank > 0, -world.rank), 70, np.float32)
refuse(world)
on_threads(world)

# MPI numbers its communicators, and reuses the numbers of freed ones.
small, before = Matrix.from_array(np.eye(2), world), world.Dup()
number = before.py2f()
before.Free()
for _ in range(30):
    scajac.eigh(small, small)
assert world.Dup().py2f() == number

MPI.Finalize()
with pytest.raises(ValueError, match="not running"):
    scajac.eigh(small)
print("passed")
