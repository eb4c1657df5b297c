"""The threads of one call. Each test takes a new interpreter, since BLAS reads its count once."""

import os
import sys

import pytest

START = """
import os, resource, numpy as np, scajac
a = np.eye(500) + np.fromfunction(np.minimum, (500, 500))
def solve(threads):
    result = scajac.eigh(a)
    assert result.report["threads"] == threads, result.report["threads"]
    assert abs(a @ result.eigenvectors - result.eigenvectors * result.eigenvalues).max() < 1e-9
    return result.eigenvectors
"""
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it uses /proc and Linux's limits")


@on_linux
def test_auto_takes_as_many_as_blas_has_within_the_affinity_mask(python):
    narrowed = "os.sched_setaffinity(0, list(os.sched_getaffinity(0))[:1]); solve(1)"
    python("-c", f"{START}solve(min(2, len(os.sched_getaffinity(0)))); {narrowed}", OPENBLAS_NUM_THREADS="2")
    python("-c", f"{START}solve(1)", OPENBLAS_NUM_THREADS="1")


@on_linux
def test_no_thread_outlives_a_call(python):
    count = "len(os.listdir('/proc/self/task'))"
    wait = f"any({count} == before or __import__('time').sleep(0.01) for _ in range(500))"
    python("-c", f"{START}before = {count}; solve(4); assert {wait}", SCAJAC_THREADS="4")


@on_linux
def test_threads_that_cannot_start_change_no_bit(python):
    size = "int(open('/proc/self/statm').read().split()[0]) * resource.getpagesize()"
    limit = f"resource.setrlimit(resource.RLIMIT_AS, ({size} + (100 << 20), resource.RLIM_INFINITY))"
    again = "result = scajac.eigh(a); assert result.report['threads'] < 4 and (result.eigenvectors == first).all()"
    python("-c", f"{START}first = solve(4); {limit}; {again}", SCAJAC_THREADS="4", OPENBLAS_NUM_THREADS="1")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it forks")
def test_a_child_has_threads_of_its_own(python):
    child = "pid = os.fork(); assert (solve(3) == first).all(); assert not pid or os.waitpid(pid, 0)[1] == 0"
    python("-c", f"{START}first = solve(3); {child}", SCAJAC_THREADS="3")


def test_a_member_of_a_stack_has_the_bits_of_its_own_call(python):
    stack = "stack = np.random.default_rng(1).random((999, 5, 5)); whole = scajac.eigh(stack)"
    same = "all((scajac.eigh(member).eigenvectors == z).all() for member, z in zip(stack, whole.eigenvectors))"
    python("-c", f"{START}{stack}; assert whole.report['threads'] == 3 and {same}", SCAJAC_THREADS="3")
