"""Results against SciPy where it is accurate, and against exact arithmetic where it is not."""

import copy
import pickle
import re
import runpy
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.linalg

import scajac

ORDER = 37


def assert_close(found, expected):
    assert found.shape == expected.shape
    allowed = 50 * ORDER * np.finfo(found.dtype).eps * max(abs(expected).max(initial=0), 1)
    assert abs(found - expected).max(initial=0) <= allowed


@pytest.mark.parametrize("kind", [None, 1, 2, 3])
@pytest.mark.parametrize("lower", [True, False])
@pytest.mark.parametrize("subset", [{}, {"subset_by_index": (2, 8)}, {"subset_by_value": (-np.inf, 0.1)}])
def test_arguments_mean_what_they_mean_in_scipy(random, kind, lower, subset):
    # The two triangles differ, so the wrong one would show.
    a, b = random(ORDER, ORDER), random(ORDER, ORDER) / ORDER
    np.fill_diagonal(a, a.diagonal().real)
    np.fill_diagonal(b, 2)
    options = {"lower": lower, **subset, **({"b": b, "type": kind} if kind else {})}
    kept = a.copy(), b.copy()

    w, z = scajac.eigh(a, **options)

    expected_w, expected_z = scipy.linalg.eigh(a, **options)
    assert (w.dtype, z.dtype) == (expected_w.dtype, expected_z.dtype)
    assert_close(w, expected_w)
    phases = np.sum(expected_z.conj() * z, axis=0)
    assert_close(z, expected_z * (phases / abs(phases)))
    assert (scajac.eigvalsh(a, **options) == w).all()
    assert (a == kept[0]).all() and (b == kept[1]).all()


@pytest.mark.parametrize("shape", [(ORDER, 11), (11, ORDER), (1, 1), (0, 3), (3, 0)])
def test_svd_is_thin(random, shape):
    a, count = random(*shape), min(shape)
    u, s, vh = result = scajac.svd(a)
    assert result.U is u and result.S is s and result.Vh is vh and result.bounds.shape == (count,)
    assert_close(s, np.linalg.svd(a, compute_uv=False) if count else s[:0])
    assert_close((u * s) @ vh, a)
    assert_close(u.conj().T @ u, np.eye(count))
    assert_close(vh @ vh.conj().T, np.eye(count))


@pytest.mark.parametrize("shape", [(ORDER, 11), (11, ORDER), (5, 5), (0, 3), (3, 0)])
@pytest.mark.parametrize("rank", [0, 2, 11])
def test_full_matrices_are_unitary(random, shape, rank):
    a, count = random(shape[0], rank) @ random(rank, shape[1]), min(shape)
    u, s, vh = scajac.svd(a, full_matrices=True)
    assert_close((u[:, :count] * s) @ vh[:count], a)
    assert_close(u.conj().T @ u, np.eye(shape[0]))
    assert_close(vh @ vh.conj().T, np.eye(shape[1]))


def test_a_factorization_and_its_hyperbolic_svd(random):
    a = random(ORDER, ORDER)
    a = a + a.conj().T
    a[3] = a[:, 3] = 0
    g, signs = scajac.factorize(np.triu(a), lower=False)
    assert g.shape == (ORDER, ORDER - 1)
    assert_close((g * signs.astype("f")) @ g.conj().T, a)
    u, s, v, new_signs = scajac.hyperbolic_svd(g, signs)
    assert_close(u * s, g @ v)
    assert_close((v.conj().T * signs.astype("f")) @ v, np.diag(new_signs))
    assert_close(np.sort(np.append(s**2 * new_signs, 0)).astype(s.dtype), np.linalg.eigvalsh(a))


@pytest.mark.parametrize("form", ["hermitian", "symmetric", "sum_and_difference"])
def test_bosons_in_blocks_and_whole(random, dtype, form):
    a, b = random(ORDER, ORDER) / ORDER, random(ORDER, ORDER) / ORDER
    a, b = a + a.conj().T + 2 * np.eye(ORDER, dtype=dtype), b + (b.T if form == "symmetric" else b.conj().T)
    h = np.block([[a, b], [b.conj(), a.conj()] if form == "symmetric" else [b, a]])
    signs = np.repeat(np.float32([1, -1]), ORDER)
    expected = np.sort(np.linalg.eigvals(signs[:, None] * h.astype(complex)).real)

    w, x, y = scajac.bethe_salpeter(*((a + b, a - b) if form == "sum_and_difference" else (a, b)), form=form)
    energies, z = scajac.bogoliubov(h)

    for values, vectors in (w, np.vstack([x, y])), (energies, z):
        assert_close(values, expected[-len(values) :])
        assert_close(signs[:, None] * vectors * values, h @ vectors)
        assert_close((vectors.conj().T * signs) @ vectors, np.diag(np.sign(values)))


def test_tol_decides_what_is_null():
    nearly_singular = np.array([[1, 1 - 1e-9], [1 - 1e-9, 1]])
    for tol, count in (None, 2), (1e-11, 2), (1e-7, 1):
        assert len(scajac.eigvalsh(np.ones((2, 2)), nearly_singular, semidefinite=True, tol=tol)) == count
        assert scajac.bogoliubov(nearly_singular, tol=tol).report["zero_modes"] == 4 - 2 * count


@pytest.mark.parametrize("tol", [1e-11, 1e-7, 1e-3])
def test_a_truncated_basis_has_the_values_and_bounds_of_the_functions_that_were_kept(tol):
    exponents = 0.1 * 1.3 ** np.arange(40)
    sums, products = np.add.outer(exponents, exponents), np.outer(exponents, exponents)
    b = (2 * np.sqrt(products) / sums) ** 1.5
    a = b * (3 * products / sums - 4 * np.sqrt(sums / np.pi))
    w, z = result = scajac.eigh(a, b, semidefinite=True, tol=tol)
    kept = np.flatnonzero(z.any(axis=1))
    exact = scajac.eigh(a[np.ix_(kept, kept)], b[np.ix_(kept, kept)], accuracy="full", bounds="proved")
    assert len(w) == len(kept) < 40 and (abs(w - exact.eigenvalues) + exact.bounds <= result.bounds).all()
    assert result.bounds[0] < 1e-8


def test_a_bound_above_all_values_gives_a_warning_at_the_callers_line():
    laplacian = np.array([[1, -1, 0], [-1, 3, -2], [0, -2, 2]]) / 3
    with pytest.warns(scajac.AccuracyWarning, match=r"index \(1,\).*accuracy='full'") as caught:
        scajac.eigvalsh([np.eye(3), laplacian], subset_by_index=(0, 0))
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(scajac.AccuracyWarning, match="semidefinite=True and a tol"):
        scajac.eigvalsh(np.eye(3), 1 + np.diag([0, 1, 2]) * 2.0**-52 * 4, accuracy="normwise")


@pytest.mark.parametrize("columns", [0, 11, 50])
def test_a_factor_of_any_shape(random, columns):
    g, signs = random(ORDER, columns), np.resize([1.0, -1.0, 1.0], columns)
    a = (g * signs) @ g.conj().T
    w, z = scajac.eigh_factor(g, signs)
    assert_close(w, np.linalg.eigvalsh(a))
    assert_close(z * w, a @ z)
    assert (w == 0).sum() == max(ORDER - columns, 0)
    assert (scajac.eigh_factor(g, signs, subset_by_index=(1, 3)).eigenvalues == w[1:4]).all()


def test_a_singular_b_has_fewer_eigenvalues(dtype):
    k, m = np.array([[2, -1, 0], [-1, 2, -1], [0, -1, 2]], dtype), np.diag([1, 0, 1]).astype(dtype)
    w, z = scajac.eigh(k, m, semidefinite=True)
    assert_close(w, np.array([1, 2]))
    assert_close(m @ z * w, k @ z)
    assert_close(scajac.eigvalsh(k, m, semidefinite=True, subset_by_index=(1, 2)), np.array([2]))


def count_below(a, shift):
    """By Sylvester's law of inertia, in rational arithmetic."""
    rest = np.array([[Fraction(entry) for entry in row] for row in a]) - shift * np.eye(len(a), dtype=int)
    count = 0
    while len(rest):
        count += rest[0, 0] < 0
        rest = rest[1:, 1:] - np.outer(rest[1:, 0], rest[0, 1:]) / rest[0, 0]
    return count


@pytest.mark.parametrize("accuracy", ["relative", "full"])
def test_the_bounds_of_a_graded_matrix_are_true_and_tight(accuracy):
    generator = np.random.default_rng(3)
    a, scales = generator.uniform(-1, 1, (9, 9)), 2.0 ** (-12 * generator.permutation(9))
    a = (a + a.T + 6 * np.eye(9)) * np.outer(scales, scales)
    result = scajac.eigh(a, accuracy=accuracy)
    assert result.report["accuracy"] == accuracy and result.report["unresolved"] == 0
    assert (result.bounds < 1e-11 * abs(result.eigenvalues)).all()
    for place, (value, bound) in enumerate(zip(result.eigenvalues, result.bounds, strict=True)):
        assert [count_below(a, Fraction(value) + side * Fraction(bound)) for side in (-1, 1)] == [place, place + 1]


def test_the_example_of_the_readme(tmp_path):
    readme = (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")
    (tmp_path / "example.py").write_text(re.search(r"```python\n(.*?)```", readme, re.DOTALL)[1])
    names = runpy.run_path(str(tmp_path / "example.py"))
    value, bound = Fraction(names["w"][0]), Fraction(names["bounds"][0])
    assert [count_below(names["a"], value + side * bound) for side in (-1, 1)] == [0, 1] and bound < value / 10**10


def test_an_interval_is_not_rounded_to_single_precision():
    a = np.diag(np.float32([1, 2, 3]))
    cases = {(1 - 1e-12, 2 - 1e-12): [1], (1, 2): [2], (2 + 1e-12, 2 + 2e-12): [], (-1e300, 1e300): [1, 2, 3]}
    for interval, expected in cases.items():
        w, z = scajac.eigh(a, subset_by_value=interval)
        assert w.tolist() == expected and z.shape == (3, len(expected))


def test_results_are_tuples_that_keep_their_fields():
    a = [[2.0]]
    for result in scajac.eigh(a), scajac.bethe_salpeter(a, [[1]]), scajac.hyperbolic_svd(a, [1]), scajac.svd(a):
        assert f"bounds={result.bounds!r}" in repr(result)
        for other in pickle.loads(pickle.dumps(result)), copy.deepcopy(result):
            assert type(other) is type(result) and other == result
            assert other.bounds == result.bounds and other.report == result.report
    assert isinstance(result.report["n"], int) and result.report["routine"] == "pdgesvd"
