"""The same module with MPI. A package that was built without MPI lacks it."""

from ._serial import solve as solve

def is_mpi_running() -> bool: ...
