# shellcheck shell=bash disable=SC2154 # run.sh sets the variables.
# Failures of MPI, and grids on a part of the ranks.

# build_with_mocks TEST MOCK...: prints the name of the program.
build_with_mocks() {
  local program linking sources=("${@:2}")
  program=$(IFS=+ && echo "$*")
  sources=("${sources[@]/#/$here/mocks/}")
  read -ra linking < <(flags "$prefix" scajac --libs)
  # The last -o holds.
  [[ -f $program ]] || build_c_test "$1" "${sources[@]/%/.c}" "${linking[@]}" -ldl -o "$program" >&2 || return
  echo "./$program"
}

# run_with_mocks RANKS 'TEST MOCK...' ARGUMENT...
run_with_mocks() {
  local program parts
  read -ra parts <<<"$2"
  program=$(build_with_mocks "${parts[@]}")
  launch "$1" "$program" "${@:3}"
}

# ends_the_job PROGRAM RANKS MEMBERS TARGET MESSAGE
ends_the_job() {
  local status=0 output
  # Launchers that start together must not share a folder.
  output=$(TMPDIR=$(mktemp -d -p "$scratch") launch "$2" "$1" "$4" "$3" 2>&1) || status=$?
  # The time limit gives 124.
  if ((status == 0 || status == 124)) || [[ $output != *"failing $4"*"$5"* || $output == *"INFO = 0"* ]]; then
    printf '%s: status %d\n%s\n' "$4" "$status" "$output"
    return 1
  fi
}

# These jobs spend their time waiting to end, so they run side by side.
failed_messages_end_the_job() {
  local program with_parent target job jobs=() status=0
  program=$(build_with_mocks mpi_failures failing_mpi)
  with_parent=$(build_with_mocks mpi_failures failing_mpi parent_blacs)
  for target in Bcast Allreduce Alltoallv Isend Irecv Iprobe Waitall Comm_free; do
    ends_the_job "$program" 2 2 "$target" "scajac: an MPI call failed" &
    jobs+=($!)
  done
  for target in "BLACS creation" "BLACS message"; do
    ends_the_job "$program" 2 2 "$target" "" &
    jobs+=($!)
  done
  ends_the_job "$program" 4 4 Allgatherv "scajac: an MPI call failed" || status=1
  ends_the_job "$with_parent" 3 2 "BLACS message" "scajac: a message of BLACS failed" || status=1
  for job in "${jobs[@]}"; do wait "$job" || status=1; done
  return "$status"
}

suite_mpi() {
  local failing="mpi_failures failing_mpi"
  check "each new communicator fails in turn" run_with_mocks 4 "$failing" creation
  check "the same on a sub-grid whose BLACS gives the parent's" run_with_mocks 5 "$failing parent_blacs" creation 4
  check "the same on a permuted grid whose BLACS gives the parent's" run_with_mocks 4 "$failing parent_blacs" creation
  check "communicators are exhausted" run_with_mocks 4 "$failing" exhaustion
  check "errors under BLACS are fatal" run_with_mocks 4 "$failing" none
  check "a failed message ends the job" failed_messages_end_the_job
}

suite_subgrids() {
  check "sub-grids" run_with_mocks 5 subgrids
  check "sub-grids when BLACS gives the parent's communicator" run_with_mocks 5 "subgrids parent_blacs"
}
