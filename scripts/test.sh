#!/usr/bin/env bash
# Runs the Rust tests, then the tests of the installed libraries. One release build serves both;
# only the unit tests, which are compiled by themselves anyway, get overflow checks and less optimization.
# Usage: test.sh [--no-run], where the option only compiles the tests.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"
prepare_to_test
read -ra suites <<<"${SUITES:-}"
# The Rust tests launch ranks. The Python tests take every routine through the same back end as this build has.
has_mpi || exec bash ffi-tests/run.sh "${suites[@]}"
status=0
run_tests() { cargo test --release --locked --features compare --no-fail-fast "$@"; }
unit_tests=(--lib --config=profile.release.package.scajac.{overflow-checks=true,opt-level=1})

if [[ ${1:-} == --no-run ]]; then
  run_tests --no-run --bins --test solver --test compare
  run_tests --no-run "${unit_tests[@]}"
  exit
fi

# Plain loops sum in another order than tuned kernels do. These trials are others than those of the first BLAS.
run_on_reference_blas() {
  local libraries failed=0
  libraries=$(reference_blas) || { say "Skipping the reference BLAS, which is not installed" && return; }
  [[ $(nm -Du "$stage/bin/scajac-compare") == *dgemm_* ]] ||
    { say "Skipping the reference BLAS, which cannot replace a static one" && return; }
  say "Testing with $libraries"
  SCAJAC_TEST_BLAS=$libraries SCAJAC_TEST_FIRST_TRIAL=100000 SCAJAC_TEST_TRIALS=300 \
    run_tests --test solver on_one_rank || failed=1
  SCAJAC_TEST_BLAS=$libraries run_tests --test solver -- hold_across_ranks smooth:: || failed=1
  return "$failed"
}

# The other tests have run on the best kernels. Each of the others rounds in its own way.
run_on_other_kernels() {
  local kernel kernels=(portable) failed=0
  ! grep -qw avx512f /proc/cpuinfo || kernels+=(avx2)
  for kernel in "${kernels[@]}"; do
    say "Testing with the $kernel kernels"
    SCAJAC_TEST_KERNEL=$kernel SCAJAC_TEST_FIRST_TRIAL=200000 SCAJAC_TEST_TRIALS=300 \
      run_tests --test solver -- on_one_rank structured:: || failed=1
  done
  return "$failed"
}

# With a tiny grain, small problems are cut up in every way that large ones are.
run_on_threads() {
  say "Testing with three threads a rank"
  SCAJAC_TEST_THREADS=3 SCAJAC_TEST_GRAIN=64 SCAJAC_TEST_FIRST_TRIAL=300000 SCAJAC_TEST_TRIALS=100 \
    run_tests --test solver -- on_one_rank structured::
}

for part in ${RUST_TESTS-unit solver reference kernels threads compare}; do
  case $part in
    unit) run_tests "${unit_tests[@]}" ;;
    solver) run_tests --test solver ;;
    reference) run_on_reference_blas ;;
    kernels) run_on_other_kernels ;;
    threads) run_on_threads ;;
    compare) run_tests --bins --test compare ;;
    *) fail "RUST_TESTS holds the unknown name $part" ;;
  esac || status=1
done
bash ffi-tests/run.sh "${suites[@]}" || status=1
((status == 0)) || fail "some tests failed; see above"
