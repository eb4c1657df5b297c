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
run_tests --lib --config profile.release.package.scajac.overflow-checks=true || status=1
run_tests --bins --test '*' || status=1
read -ra suites <<<"${SUITES:-}"
bash ffi-tests/run.sh "${suites[@]}" || status=1
((status == 0)) || fail "some tests failed; see above"
