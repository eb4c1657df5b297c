#!/usr/bin/env bash
# Runs the Rust tests, then the tests of the installed libraries. One release build serves both;
# only the unit tests, which are compiled by themselves anyway, get overflow checks.
source "$(dirname "$0")/common.sh"
bash "$root/scripts/prerequisites.sh" test
bash "$root/scripts/build.sh"

cd "$root"
prepare_to_launch_locally
share_cores
status=0
run_tests() { cargo test --release --locked --features compare --no-fail-fast "$@"; }
for part in ${RUST_TESTS-unit solver compare}; do
  case $part in
    unit) run_tests --lib --config profile.release.package.scajac.overflow-checks=true ;;
    solver) run_tests --test solver ;;
    compare) run_tests --bins --test compare ;;
    *) fail "RUST_TESTS holds the unknown name $part" ;;
  esac || status=1
done
read -ra suites <<<"${SUITES:-}"
bash ffi-tests/run.sh "${suites[@]}" || status=1
((status == 0)) || fail "some tests failed; see above"
