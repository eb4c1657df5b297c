#!/usr/bin/env bash
# One process on one thread and on two, beside SciPy and MKL, for docs/performance.md. It takes about ten minutes.
# common.sh lists further variables.
#
#   ORDER  default 4000
#   MKL    the file libmkl_rt; default: that of PyPI's package, on x86-64
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"
use_python_tools

MPI=none install_python_package "$results"
if [[ -z ${MKL:-} && $(uname -m) == x86_64 ]]; then
  [[ -d $results/mkl ]] || pip install --quiet --disable-pip-version-check --no-deps --prefix "$results/mkl" mkl
  MKL=$(echo "$results"/mkl/lib/libmkl_rt.so.*)
fi
env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE PYTHONPATH="$results" PYTHONDONTWRITEBYTECODE=1 MKL="${MKL:-}" \
  ORDER="${ORDER:-4000}" python "$root/benchmarks/cores.py" "$results" "$DOCS"
