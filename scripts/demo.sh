#!/usr/bin/env bash
# Runs two Fortran programs and the comparison harness on what build.sh has made; without MPI, two for one process.
source "$(dirname "$0")/common.sh"

ranks=${RANKS:-2}
mkdir -p "$CARGO_TARGET_DIR/demo"
cd "$CARGO_TARGET_DIR/demo"
if ! has_mpi; then
  run_one_process_examples "$stage"
  exit
fi
for example in graded_factor vibration_modes; do
  say "fortran-examples/$example.f90 on $ranks ranks"
  build_example "$stage" "$example"
  launch "$ranks" "./$example"
done
say "scajac-compare on $ranks ranks"
launch "$ranks" "$stage/bin/scajac-compare"
