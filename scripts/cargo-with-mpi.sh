#!/usr/bin/env bash
# Runs Cargo with the MPI and ScaLAPACK that `make` would take, for the Python package.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"
bash "$root/scripts/prerequisites.sh" python

cd "$root"
forget_other_mpi
exec cargo "$@"
