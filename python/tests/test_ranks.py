"""The package that was built with MPI, beside mpi4py."""

from pathlib import Path

import pytest

SOLVE = "assert abs(scajac.eigvalsh([[2, 1], [1, 2]], [[1, 0], [0, 1]]) - [1, 3]).max() < 1e-14"
MPI4PY = "from mpi4py import MPI"


def test_arrays_do_not_load_mpi(python):
    python("-c", f"import scajac; {SOLVE}; assert 'libmpi' not in open('/proc/self/maps').read()")


def test_one_rank_may_call_without_the_others(python):
    script = (
        f"import os, scajac\nif '1' in map(os.getenv, ['OMPI_COMM_WORLD_RANK', 'PMI_RANK']): {SOLVE}; print('done')"
    )
    assert python("-c", script, ranks=2) == "done\n"


@pytest.mark.parametrize("ranks", [0, 2])
@pytest.mark.parametrize("start", [f"{MPI4PY}; import scajac", f"import scajac; {SOLVE}; {MPI4PY}"])
def test_mpi4py_comes_before_or_after(python, start, ranks):
    spread = "assert scajac.eigvalsh(scajac.Matrix.from_array([[5]], MPI.COMM_WORLD)) == 5"
    python("-c", f"{start}; {SOLVE}; {spread}; MPI.Finalize(); {SOLVE}", ranks=ranks)


def test_a_matrix_on_several_ranks(python):
    script = str(Path(__file__).with_name("on_ranks.py"))
    assert python("-m", "mpi4py", script, ranks=4, SCAJAC_RANKS="4").count("passed") == 4
