# The C tests of the exported routines, natively and under Valgrind.

# build_c_test NAME ARGUMENT...
build_c_test() {
  if [[ ! -f support.a ]]; then
    compile_c -I"$prefix/include" -c "$here"/support/*.c
    ar rcs support.a {call,problem,scajac_routines,scalapack_routines}.o
  fi
  compile_c -I"$prefix/include" -DSCAJAC_EXPECTED_VERSION="\"$version\"" \
    "$here/$1.c" fixture.o support.a -o "$1" "${@:2}" -lm
}

# run_c_test NAME RANKS ARGUMENT...
run_c_test() {
  [[ -f $1 ]] || build_c_test "$1" $(flags "$prefix" scajac --libs)
  launch "$2" "./$1" "${@:3}"
}

run_resource_test() {
  build_c_test resources $(flags "$prefix" scajac-static --libs) \
    -Wl,--wrap={malloc,calloc,realloc,posix_memalign,free}
  # Otherwise glibc gives each call's workspace back to the system, and takes it again page by page.
  MALLOC_TRIM_THRESHOLD_=$((1 << 30)) MALLOC_MMAP_THRESHOLD_=$((1 << 24)) launch 2 ./resources "$1"
}

panic_ends_the_job() {
  local status=0
  run_c_test panic 2 &>message || status=$?
  cat message
  grep -q 'scajac: pdsygvx met a bug' message
  # The time limit gives 124.
  ((status != 0 && status != 124))
}

# PXERBLA's name is longer than a letter, and errors.c checks its length. Only ELPA's callers reach ?trtri.
run_fortran_call_test() {
  local unchecked='p?.(getrf|trtri)_|blacs_(get|gridinfo|gridexit)_|pxerbla_|daxpy_' wrapped
  mapfile -t wrapped < <(nm -u "$prefix/lib/libscajac.a" | grep -Eo ' [a-z][a-z0-9_]*_$' |
    grep -Evx " ($unchecked)" | sed 's/ /-Wl,--wrap=/')
  build_c_test fortran_calls "$here/mocks/parent_blacs.c" $(flags "$prefix" scajac-static --libs) "${wrapped[@]}"
  launch 3 ./fortran_calls
}

run_under_valgrind() {
  build_c_test "$1" $(flags "$prefix" scajac --libs)
  launch 2 valgrind --quiet --error-exitcode=1 --suppressions="$here/valgrind.supp" "./$1"
}

suite_abi() {
  check "valid calls on one rank" run_c_test results 1
  check "valid calls on a 2 x 2 grid" run_c_test results 4
  check "error exits, and ScaLAPACK's own" run_c_test errors 4 scalapack
  check "settings, report and floating-point modes" run_c_test control 2
  check "thousands of calls leak nothing" run_resource_test leaks
  check "a panic on one rank ends the job" panic_ends_the_job
}

suite_allocations() {
  check "each large allocation fails in turn" run_resource_test allocations
}

suite_fortran_calls() {
  check "string lengths and padded vectors for BLAS" run_fortran_call_test
}

suite_memory() {
  check "valid calls under Valgrind" run_under_valgrind results
  check "error exits under Valgrind" run_under_valgrind errors
}
