"""The package as a guest: among threads, after a fork, in a signal's handler, and over many calls."""

import os
import re
import resource
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import scajac


def test_threads_get_their_own_settings_and_bounds():
    def solve(order):
        accuracy = ["relative", "full", "normwise"][order % 3]
        bounds = ["estimated", "proved"][order % 2]
        result = scajac.eigh(np.diag(np.arange(order) + 1.0), 2 * np.eye(order), accuracy=accuracy, bounds=bounds)
        assert result.report["bounds"] == bounds
        assert (result.report["accuracy"], result.report["n"], len(result.bounds)) == (accuracy, order, order)
        return result.eigenvalues[-1]

    orders = np.tile(np.arange(1, 100), 2)
    with ThreadPoolExecutor(8) as threads:
        np.testing.assert_allclose(list(threads.map(solve, orders)), orders / 2, rtol=1e-14)


def test_thousands_of_calls_leak_nothing():
    def use_after(rounds):
        for _ in range(rounds):
            scajac.eigh(np.eye(20), np.eye(20))
            scajac.svd(np.eye(20))
            with pytest.raises(np.linalg.LinAlgError):
                scajac.eigh(np.eye(20), -np.eye(20))
        pages = int(Path("/proc/self/statm").read_text().split()[1])
        return pages * resource.getpagesize(), len(os.listdir("/proc/self/fd"))

    (memory, files), (later_memory, later_files) = use_after(200), use_after(1500)
    # One lost matrix in each round would be 4.8 MB.
    assert later_memory - memory < 500_000 and later_files == files


def test_a_short_call_does_not_wait_for_a_long_one():
    started, ended = threading.Event(), threading.Event()
    stack = np.broadcast_to(np.random.default_rng(1).random((400, 400)), (60, 400, 400))

    def long_call():
        started.set()
        scajac.eigh(stack)
        ended.set()

    with ThreadPoolExecutor(1) as threads:
        threads.submit(long_call)
        started.wait()
        # Each pause hands the interpreter to the other thread. Calls that took turns would let one or two pass.
        for order in range(1, 20):
            time.sleep(0)
            assert scajac.eigvalsh([[order]]) == order
        assert not ended.is_set()


def test_a_handler_may_call_and_fork_while_other_threads_solve(python):
    python(str(Path(__file__).with_name("in_a_handler.py")), OPENBLAS_NUM_THREADS="1")


def test_a_child_solves_after_the_threads_of_blas_have_worked(python):
    solve = "assert abs(scajac.eigvalsh(a, a)[0] - 1) < 1e-9"
    child = f"pid = os.fork(); {solve}; assert not pid or os.waitpid(pid, 0)[1] == 0"
    python("-c", f"import os, numpy, scajac; a = numpy.eye(700) + 1; {solve}; {child}", OPENBLAS_NUM_THREADS="2")


def test_nothing_is_loaded_from_outside_the_environment(python):
    maps = python("-c", "import scajac; scajac.svd([[1]]); print(open('/proc/self/maps').read())")
    numerical = {word for word in maps.split() if re.search(r"/lib[^/]*(mpi|blas|lapack|fortran)[^/]*$", word)}
    assert numerical and all(path.startswith(sys.prefix) for path in numerical)


def test_a_matrix_asks_for_a_build_with_mpi():
    with pytest.raises(ImportError, match="built without"):
        scajac.Matrix((2, 2), float, None)
