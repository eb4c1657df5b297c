"""Stacks of problems, against the calls on their members."""

import numpy as np
import pytest

import scajac

SIGNS = [1, -1, 1, 1, -1, -1]
FUNCTIONS = {
    "matrix": lambda a, b: scajac.eigh(a, lower=False),
    "pair": lambda a, b: scajac.eigh(a, b, type=3, subset_by_index=(1, 3)),
    "proved": lambda a, b: scajac.eigh(a, b, bounds="proved"),
    "interval": lambda a, b: scajac.eigh(b, subset_by_value=(0, 1e9)),
    "semidefinite": lambda a, b: scajac.eigh(a, b * np.outer(*[np.float32([1, 1, 0, 1, 0, 1])] * 2), semidefinite=True),
    "factor": lambda a, b: scajac.eigh_factor(a, SIGNS),
    "factorize": lambda a, b: scajac.factorize(a),
    "svd": lambda a, b: scajac.svd(a[..., :4, :]),
    "full svd": lambda a, b: scajac.svd(a[..., :4], full_matrices=True),
    "hyperbolic": lambda a, b: scajac.hyperbolic_svd(a[..., :4], SIGNS[:4]),
    "bogoliubov": lambda a, b: scajac.bogoliubov(b, SIGNS),
    "bethe_salpeter": lambda a, b: scajac.bethe_salpeter(b, a / 16, form="symmetric"),
}


@pytest.mark.parametrize("solve", FUNCTIONS.values(), ids=FUNCTIONS)
def test_each_member_gets_the_bits_of_its_own_call(random, dtype, solve):
    a, b = random(36, 6).reshape(2, 3, 6, 6), random(36, 6).reshape(2, 3, 6, 6) / 8 + 2 * np.eye(6, dtype=dtype)
    # These take other routes than their neighbours.
    scales = np.float32(2) ** -np.arange(0, 30, 5, dtype="f")
    a[0, 1] *= np.outer(scales, scales)
    b[1, 1] = 3 * np.eye(6)
    result, reports = solve(a[::-1, :, :, ::-1], b), []
    for index in np.ndindex(2, 3):
        own = solve(np.asfortranarray(a[::-1, :, :, ::-1][index]), b[index])
        for whole, part in zip(result, own, strict=True):
            assert whole.dtype == part.dtype and np.array_equal(whole[index], part)
        assert not hasattr(own, "bounds") or np.array_equal(result.bounds[index], own.bounds)
        reports.append(own.report)
    for name, combine in {"digits": min, "unresolved": sum, "refined": sum, "sweeps": max, "bounds": min}.items():
        assert result.report[name] == combine(report[name] for report in reports), name


@pytest.mark.parametrize("solve", FUNCTIONS.values(), ids=FUNCTIONS)
def test_a_stack_may_be_empty(solve):
    empty = np.zeros((2, 0, 6, 6))
    assert all(part.shape[:2] == (2, 0) for part in solve(empty, empty))


def test_stacks_and_signs_broadcast(random):
    a, b = random(12, 4).reshape(3, 1, 4, 4), np.float32([1, 2])[:, None, None] * np.eye(4, dtype="f")
    w = scajac.eigvalsh(a, b)
    np.testing.assert_allclose(w, np.linalg.eigvalsh(a) / [[1], [2]], atol=100 * np.finfo(w.dtype).eps)
    np.testing.assert_allclose(scajac.eigh_factor(*scajac.factorize(a))[0], w[:, :1], atol=200 * np.finfo(w.dtype).eps)


def members(odd_one):
    stack = np.tile(np.eye(2), (2, 3, 1, 1))
    stack[1, 2] = odd_one
    return stack


@pytest.mark.parametrize(
    ("kind", "words", "call"),
    [
        (ValueError, "b must not contain NaN", lambda: scajac.eigh(np.eye(2), members(np.nan))),
        (np.linalg.LinAlgError, "swap", lambda: scajac.eigh(np.eye(2), members(-np.eye(2)))),
        (np.linalg.LinAlgError, "unstable", lambda: scajac.bogoliubov(members(-np.eye(2)))),
        (ValueError, "eigenvalues is 1", lambda: scajac.eigh(members(1), subset_by_value=(0.5, 9))),
        (ValueError, "eigenvalues is 1", lambda: scajac.eigh(np.eye(2), members(1), semidefinite=True)),
        (ValueError, "rank is 1", lambda: scajac.factorize(members(1))),
    ],
)
def test_an_error_names_its_member(kind, words, call):
    with pytest.raises(kind, match=rf"index \(1, 2\).*{words}"):
        call()


def test_stacks_that_do_not_broadcast():
    with pytest.raises(ValueError, match="broadcast"):
        scajac.eigh(np.ones((2, 1, 1)), np.ones((3, 1, 1)))
