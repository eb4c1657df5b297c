#!/usr/bin/env bash
# Builds the harness and runs one of the scripts in benchmarks/.
# Usage: benchmark.sh bench|cores|survey|memory|phases|experiments|scaling|applications
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

has_mpi || fail "the benchmarks need an MPI."
case $1 in
  applications | bench) bash "$root/scripts/prerequisites.sh" "$1" ;;
esac
bash "$root/scripts/build.sh"

cd "$root"
prepare_to_launch
SCAJAC_COMPARE=$stage/bin/scajac-compare exec bash "benchmarks/$1.sh"
