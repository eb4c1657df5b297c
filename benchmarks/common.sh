# shellcheck shell=bash
# Sourced by the benchmarks. Each case leaves one CSV file, so a part can be run again alone.
#
#   SCAJAC_COMPARE  the harness (default: the one that `make` built)
#   RESULTS         the folder that keeps the cases (default: target/benchmarks)
#   DOCS            the folder of the pages that get the tables (default: docs); README.md lies beside it
#   RESUME=1        run only the cases that have no result yet
#   PYTHON          default: the first Python 3 that has what the report needs
# shellcheck source-path=SCRIPTDIR source=../scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../scripts/common.sh"

: "${SCAJAC_COMPARE:=$stage/bin/scajac-compare}" "${DOCS:=$root/docs}"
[[ -x $SCAJAC_COMPARE ]] || fail "$SCAJAC_COMPARE is missing; run make, or set SCAJAC_COMPARE"
benchmark=$(basename "$0" .sh)
results=${RESULTS:-$CARGO_TARGET_DIR/benchmarks}/$benchmark
mkdir -p "$results"
read -ra launcher <<<"$MPIEXEC"
prepare_to_launch
# The tables describe the defaults, whatever the calling shell has set.
unset SCAJAC_{ACCURACY,BOUNDS,METHOD,START,BLOCK,MAX_SWEEPS,INNER_SWEEPS,STAGES,MEMORY_CHECK,THREADS,RANKS,VERBOSE}
failed=()

# choose_python MODULE: called first, so that a missing module does not waste a long run.
choose_python() {
  for python in ${PYTHON:-python3 /usr/bin/python3}; do
    ! "$python" -c "import $1" 2>/dev/null || return 0
  done
  fail "no Python 3 with $1 was found; install it, or set PYTHON"
}

# install_python_package FOLDER: builds the package with MPI, for the environment of use_python_tools.
install_python_package() {
  MPICC=$MPICC pip install --quiet --disable-pip-version-check --no-build-isolation --no-deps --upgrade --target "$1" "$root"
}

# run_case NAME RANKS ARGUMENT...: a failed case is left out of the tables, and the rest go on.
run_case() {
  local file=$results/$1.csv
  [[ -z ${RESUME:-} || ! -f $file ]] || return 0
  say "[${SECONDS} s] $1"
  rm -f "$file"
  if "${launcher[@]}" -n "$2" "$SCAJAC_COMPARE" --csv --quiet "${@:3}" </dev/null >"$file.part"; then
    mv "$file.part" "$file"
  else
    failed+=("$1")
  fi
}

# Prints the tables of all kept cases and puts them into the pages.
report() {
  "$python" "$root/benchmarks/$benchmark.py" "$results" "$DOCS"
  ((${#failed[@]} == 0)) || fail "these cases failed: ${failed[*]}"
}
