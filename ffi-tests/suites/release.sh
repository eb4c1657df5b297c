# shellcheck shell=bash disable=SC2154 # run.sh sets the variables.
# The C tests and Fortran examples of version 0.1.0, with their own header and module, on today's libraries.

released_commit=8963fdc
released_soname=libscajac.so.0

# The programs are linked to an empty library with the released names, so they stand for binaries of that time.
unpack_release() {
  mkdir release
  git -C "$root" archive "$released_commit" ffi-tests fortran-examples c-examples include | tar -x -C release
  cd release || return
  sed -n 's/^[a-z].*\b\(scajac_[a-z_]*\)(.*/void \1(void) {}/p' include/scajac.h >names.c
  cc -shared -fPIC names.c -o names.so -Wl,-soname,"$released_soname"
  compile_c -Iinclude -c ffi-tests/support/*.c
  ar rcs support.a {call,problem,scajac_routines,scalapack_routines}.o
  compile_fortran -c include/scajac.f90 fortran-examples/process_grid.f90
}

# run_released SOURCE PACKAGE RANKS ARGUMENT...
run_released() {
  cd release || return
  local linking
  read -ra linking < <(flags "$prefix" "$2" --libs | sed 's/-lscajac /names.so /')
  case $1 in
    *.f90) compile_fortran "$1" process_grid.o -o program "${linking[@]}" ;;
    c-examples/*) compile_c -Iinclude "$1" -o program "${linking[@]}" -lm ;;
    *)
      [[ $1 != */resources.c ]] || linking+=("-Wl,--wrap="{malloc,calloc,realloc,posix_memalign,free})
      compile_c -Iinclude -DSCAJAC_EXPECTED_VERSION="\"$version\"" "$1" fixture.o support.a -o program \
        "${linking[@]}" -lm
      ;;
  esac
  launch "$3" ./program "${@:4}"
}

released_panic_ends_the_job() {
  local status=0 output
  output=$(run_released ffi-tests/panic.c scajac 2 2>&1) || status=$?
  echo "$output"
  [[ $output == *'scajac: pdsygvx met a bug'* ]]
  ((status != 0 && status != 124))
}

suite_release() {
  if ! git -C "$root" cat-file -e "$released_commit^{commit}" 2>/dev/null; then
    skip "the tests of version 0.1.0, which need the git history"
    return
  fi
  check "0.1.0: header, module and test support" unpack_release
  check "0.1.0: results.c" run_released ffi-tests/results.c scajac 4
  check "0.1.0: errors.c" run_released ffi-tests/errors.c scajac 4 scalapack
  check "0.1.0: control.c" run_released ffi-tests/control.c scajac 2
  check "0.1.0: resources.c" run_released ffi-tests/resources.c scajac-static 2
  check "0.1.0: unchanged.c" run_released ffi-tests/unchanged.c scajac-override 2
  check "0.1.0: panic.c" released_panic_ends_the_job
  local example
  for example in c-examples/vibration_modes.c fortran-examples/{graded_factor,bosonic_chain,vibration_modes}.f90; do
    check "0.1.0: $example" run_released "$example" scajac 4
  done
}
