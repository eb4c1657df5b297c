"""Input as people pass it, right and wrong."""

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse

import scajac

A = np.array([[4, 1, 0], [1, 3, 1], [0, 1, 2]])


def unaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


@pytest.mark.parametrize(
    "given",
    [
        A.tolist(),
        *(A.astype(code) for code in ["?", "i1", "u2", "i4", "u8", "f2", ">f4", ">c16", "g", "G"]),
        np.asfortranarray(A * 1.0),
        np.kron(A, np.ones((2, 3)))[::-2, ::-3],
        np.broadcast_to(2.0, (3, 3)),
        unaligned(A * 1.0),
        np.ma.array(A),
    ],
)
def test_input_is_taken_as_scipy_takes_it(given):
    w, z = scajac.eigh(given)
    plain = np.array(given, z.dtype)
    is_single = np.asarray(given).dtype.char in "?bHef"
    assert w.dtype == ("f4" if is_single else "f8") and np.iscomplexobj(z) == np.iscomplexobj(given)
    np.testing.assert_allclose(w, scipy.linalg.eigvalsh(plain), atol=100 * np.finfo(w.dtype).eps)


def test_a_pair_takes_the_type_that_holds_both():
    w, z = scajac.eigh(A.astype("c8"), 2 * np.eye(3))
    assert z.dtype == "c16"
    np.testing.assert_allclose(2 * w, np.linalg.eigvalsh(A), rtol=1e-14)


def test_the_keywords_of_scipy_and_numpy():
    w, upper = scajac.eigh(A).eigenvalues, np.triu(A) + np.tril(A * np.nan, -1)
    ignored = {"overwrite_a": True, "overwrite_b": True, "driver": "evd", "check_finite": False}
    for found in scajac.eigh(upper, lower=False, eigvals_only=True, **ignored), scajac.eigvalsh(np.triu(A), "U"):
        assert (found == w).all()
    assert (scajac.eigvalsh(upper, UPLO="U", **ignored) == w).all() and (scajac.eigvalsh(A, lower="L") == w).all()
    assert np.array_equal(scajac.eigvalsh(A, return_bounds=True), (w, scajac.eigh(A).bounds))
    result = scajac.svd(A, full_matrices=False, overwrite_a=True, check_finite=False, lapack_driver="gesvd")
    assert (scajac.svd(A, True, False) == result.S).all()
    assert np.array_equal(scajac.svdvals(A, return_bounds=True), (result.S, result.bounds))


@pytest.mark.skipif(np.finfo("g").maxexp <= 1024, reason="longdouble is double")
def test_the_bounds_cover_what_a_wider_type_loses():
    tiny, third = np.longdouble(10) ** -400, np.longdouble(1) / 3
    for solve in scajac.eigvalsh, scajac.svdvals:
        values, bounds = solve(np.diag([1, tiny]), return_bounds=True)
        assert values.min() == 0 and tiny <= bounds[values.argmin()] < 1e-300 and bounds.max() < 1e-13
    with pytest.warns(scajac.AccuracyWarning, match="lost digits"):
        assert np.isinf(scajac.eigh(np.diag([1, tiny]), np.diag([1, 1e-300])).bounds).all()
    # Rounding makes these singular.
    for a in np.diag([third / 2**58, 0]) + third, np.diag([1, 0]) + 2**60:
        for options in {"accuracy": "full"}, {"bounds": "proved"}:
            w, bounds = scajac.eigvalsh(a, return_bounds=True, **options)
            assert abs(w[0] - (a[0, 0] - a[1, 1]) / 2) <= bounds[0] < 1e-12 * w[1]
    with pytest.raises(ValueError, match="become infinity"):
        scajac.eigh([[1 / tiny]])


def test_an_empty_matrix():
    empty = np.zeros((0, 0))
    for more in {}, {"b": empty}, {"b": empty, "semidefinite": True}, {"subset_by_value": (0, 1)}:
        w, z = result = scajac.eigh(empty, **more)
        assert (w.shape, z.shape, result.bounds.shape) == ((0,), (0, 0), (0,))


@pytest.mark.parametrize(
    ("words", "arguments"),
    [
        ("square", {"a": np.ones((2, 3))}),
        ("a must be a matrix", {"a": np.ones(3)}),
        ("numbers", {"a": None}),
        ("numbers", {"a": [["1"]]}),
        (r"sparse; pass b.toarray\(\)", {"b": scipy.sparse.eye(3)}),
        ("masked", {"a": np.ma.masked_equal(A, 0)}),
        ("sides", {"a": np.zeros((0, 2**31))}),
        ("a must not contain NaN", {"a": A * np.nan}),
        ("b must not contain NaN", {"b": np.diag([1, np.inf, 1])}),
        ("as large as a", {"b": np.eye(2)}),
        ("type must", {"b": A, "type": 4}),
        ("type=1", {"b": A, "type": 2, "semidefinite": True}),
        ("a must not contain NaN", {"a": np.triu(A * np.nan, 1)}),
        ("a must not contain NaN", {"a": A * np.nan, "check_finite": False}),
        ("lower=False", {"lower": "U"}),
        ("UPLO", {"UPLO": "upper"}),
        ("different triangles", {"lower": False, "UPLO": "L"}),
        ("semidefinite=True", {"b": A, "tol": 1e-7}),
        *(("tol must", {"b": A, "semidefinite": True, "tol": tol}) for tol in [-1, np.nan, np.inf, "1e-7", 1j]),
        ("bounds", {"bounds": True}),
        ("accuracy", {"accuracy": "best"}),
        ("accuracy", {"accuracy": None}),
        ("not both", {"subset_by_index": (0, 1), "subset_by_value": (0, 1)}),
        *(("subset_by_index", {"subset_by_index": ends}) for ends in [(0, 3), (-1, 1), (2, 1), (0.5, 1), (1,), 1]),
        *(("subset_by_value", {"subset_by_value": ends}) for ends in [(1, 1), (np.nan, 1), (1j, 2), (1, 2, 3), 1]),
    ],
)
def test_wrong_input_is_named(words, arguments):
    with pytest.raises(ValueError, match=words) as raised:
        scajac.eigh(**{"a": A, **arguments})
    assert raised.type is ValueError


@pytest.mark.parametrize("signs", [[1, 1], [1, 0, 1], [1, 1.5, 1], [1, 1j, 1], [[1, 1, 1]], "+-+", None])
def test_wrong_signs(signs):
    with pytest.raises(ValueError, match="signs"):
        scajac.eigh_factor(A, signs)


@pytest.mark.parametrize(
    ("words", "arguments", "variables"),
    [
        ("semidefinite=True", {"b": np.diag([1, 0, 1])}, {}),
        ("semidefinite=True", {"b": np.ones((3, 3)) - 1e-13 * np.eye(3)}, {}),
        ("^(?!.*semidefinite).*swap", {"b": np.ones((3, 3)) - 1e-3 * np.eye(3)}, {}),
        ("^(?!.*semidefinite).*swap", {"b": 1 - np.eye(3)}, {}),
        ("not positive semidefinite", {"b": -A, "semidefinite": True}, {}),
        ("out of range", {"a": np.full((3, 3), 1e308)}, {}),
        ("converge", {"a": scipy.linalg.hilbert(30)}, {"START": "cold", "MAX_SWEEPS": "1", "BLOCK": "2"}),
        ("environment.*SCAJAC_METHOD must", {}, {"METHOD": "guess"}),
    ],
)
def test_a_failure_is_told_in_words(words, arguments, variables, monkeypatch):
    for name, value in variables.items():
        monkeypatch.setenv(f"SCAJAC_{name}", value)
    with pytest.raises(np.linalg.LinAlgError, match=words):
        scajac.eigh(**{"a": A, **arguments})


@pytest.mark.filterwarnings("ignore::scajac.AccuracyWarning")
def test_extreme_entries_give_a_result_or_an_exception(dtype):
    generator, limits = np.random.default_rng(11), np.finfo(dtype)
    entries = np.array([0, 0, 1, 1, -1, limits.max, -limits.max, limits.tiny, limits.smallest_subnormal, limits.eps])
    solved = 0
    for _ in range(100):
        order = generator.integers(1, 6)
        a, b = generator.choice(entries, (2, order, order)).astype(dtype)
        b = np.diag(abs(b[0])).astype(dtype)
        for solve, arguments, options in [
            (scajac.eigh, [a], {}),
            (scajac.eigh, [a, b], {"type": generator.integers(1, 4)}),
            (scajac.eigh, [a, b], {"semidefinite": True}),
            (scajac.eigh_factor, [a, generator.choice([-1, 1], order)], {}),
            (scajac.svd, [a], {"full_matrices": True}),
            (scajac.bogoliubov, [b, generator.choice([-1, 1], order)], {}),
            (scajac.bethe_salpeter, [b, a], {}),
        ]:
            try:
                result = solve(*arguments, **options)
            except np.linalg.LinAlgError:
                continue
            assert all(np.isfinite(part).all() for part in result) and not np.isnan(result.bounds).any()
            solved += 1
    assert solved > 100
