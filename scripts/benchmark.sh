#!/usr/bin/env bash
# Builds the harness and runs one of the scripts in benchmarks/.
# Usage: benchmark.sh bench|phases|experiments|scaling|applications
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

features=()
[[ $1 != applications ]] || bash "$root/scripts/prerequisites.sh" applications
if [[ $1 == bench ]]; then
  bash "$root/scripts/prerequisites.sh" bench
  # Debian builds ELPA for Open MPI only.
  if [[ $(mpi_flavour) == openmpi ]] && has_library elpa; then
    features=(--features elpa)
  fi
fi
bash "$root/scripts/build.sh" "${features[@]}"

cd "$root"
prepare_to_launch
SCAJAC_COMPARE=$stage/bin/scajac-compare exec bash "benchmarks/$1.sh"
