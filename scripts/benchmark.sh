#!/usr/bin/env bash
# Builds the harness, and runs one of the scripts in benchmarks/ in the environment of the Python tools.
# Usage: benchmark.sh bench|cores|survey|memory|phases|experiments|scaling|applications
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

has_mpi || fail "the benchmarks need an MPI."
[[ $1 != applications || $(mpi_flavour) == openmpi ]] ||
  fail "Debian builds these programs with Open MPI, so ScaJAC must use it too"
bash "$root/scripts/prerequisites.sh" bench
[[ $1 != applications ]] || bash "$root/scripts/prerequisites.sh" applications
bash "$root/scripts/build.sh"

cd "$root"
use_python_tools
prepare_to_launch
# The tables describe the defaults, whatever the calling shell has set. BLAS picks its own kernels, as ScaJAC does.
unset SCAJAC_{ACCURACY,BOUNDS,METHOD,START,BLOCK,MAX_SWEEPS,INNER_SWEEPS,STAGES,MEMORY_CHECK,THREADS,RANKS,VERBOSE}
unset OPENBLAS_CORETYPE OPENBLAS_L2_SIZE
export MPICC PYTHONDONTWRITEBYTECODE=1 STAGE=$stage SCAJAC_COMPARE=${SCAJAC_COMPARE:-$stage/bin/scajac-compare}
export RESULTS=${RESULTS:-$CARGO_TARGET_DIR/benchmarks}
[[ $1 != bench ]] || pip install --quiet --disable-pip-version-check matplotlib
exec python "benchmarks/$1.py"
